package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.ClusterSums;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Grouping;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.solve.FirstStage;
import dev.panelkit.core.linear.internal.transform.UnitRows;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.GroupSums;
import dev.panelkit.core.toolkit.Leverage;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A linear function of each cluster's moments, Σ_b map_b · (X̂′e)_b over some blocks. Influences
 * and the paper's scores both have this form.
 */
record Scores(Basis basis, List<Part> parts) implements Serializable {
  /**
   * One block's part.
   *
   * @param residual the multipliers of the working columns that give e
   * @param normal the packed X̂′X̂, if a cluster's X̂′e is first to be inflated by its leverage
   * @param first the element of the value to which the map's first row adds
   */
  record Part(
      Block block,
      double[] residual,
      FirstStage firstStage,
      double @Nullable [] normal,
      double[][] map,
      int first)
      implements Serializable {}

  /** Receives a design row's share of its cluster's value. The array is reused. */
  private interface RowVisitor {
    void row(int cluster, int row, double[] share);
  }

  /** The map times the whole panel's X̂′e. */
  static Scores of(Basis basis, double[] residual, FirstStage firstStage, double[][] map) {
    return new Scores(basis, List.of(new Part(Block.WHOLE, residual, firstStage, null, map, 0)));
  }

  /** The influence on a weighted sum of the blocks' slopes. */
  static Scores combined(Basis basis, List<BlockFit> blocks, double[] weights, boolean leverage) {
    return influences(basis, blocks, weights, leverage, 0);
  }

  /** The influences on the slopes of one block after another. */
  static Scores sideBySide(Basis basis, List<BlockFit> blocks, boolean leverage) {
    return influences(basis, blocks, Matrices.ones(blocks.size()), leverage, basis.terms());
  }

  private static Scores influences(
      Basis basis, List<BlockFit> blocks, double[] weights, boolean leverage, int stride) {
    List<Part> parts = new ArrayList<>();
    for (BlockFit fit : blocks) {
      double[] residual = basis.residual(fit.slopes());
      double[] normal = leverage ? fit.firstStage().normal(fit.moments()) : null;
      double[][] map = Matrices.scaled(weights[parts.size()], fit.bread());
      parts.add(
          new Part(fit.block(), residual, fit.firstStage(), normal, map, parts.size() * stride));
    }
    return new Scores(basis, parts);
  }

  int size() {
    Part last = parts.get(parts.size() - 1);
    return last.first + last.map.length;
  }

  /** Σvv′ over the clusters, however the model defines them. */
  double[][] covariance(Shards shards) {
    return shards.parts().sum(this::covariance);
  }

  /** Two ways give V_a + V_b − V_ab (Cameron, Gelbach and Miller 2011), which may be indefinite. */
  private double[][] crossedCovariance(Shard shard) {
    List<Grouping> ways = shard.design.crossedClusters();
    Limits.requireMemory(
        8.0 * (size() + 5) * ways.stream().mapToLong(Grouping::levels).sum(),
        "The sums by cluster",
        "Use fewer terms.");
    List<GroupSums> sums =
        ways.stream().map(way -> GroupSums.ofLevels(way.levels(), size())).toList();
    forEachRow(
        shard,
        (cluster, row, share) -> {
          for (int w = 0; w < sums.size(); w++) {
            sums.get(w).add(ways.get(w).level(row), share);
          }
        });
    double[][] covariance = Matrices.zeros(size(), size());
    for (int w = 0; w < sums.size(); w++) {
      Matrices.add(covariance, w == 2 ? -1 : 1, sums.get(w).crossProduct());
    }
    return covariance;
  }

  private double[][] covariance(Shard shard) {
    return shard.design.crossedClusters().isEmpty()
        ? Packed.unpack(
            ClusterSums.of(shard.design, Packed.size(size()), () -> adder(shard)), size())
        : crossedCovariance(shard);
  }

  private ClusterSums.Adder adder(Shard shard) {
    IntFunction<double[]> scores = reader(shard);
    return (g, sum) -> Packed.addSquare(sum, shard.frame.clusterWeight(g), scores.apply(g));
  }

  /** Gives each cluster's value, for one thread. */
  IntFunction<double[]> reader(Shard shard) {
    Cursor[] cursors = cursors(shard);
    double[] products = new double[basis.outcome()];
    int size = size();
    return cluster -> {
      double[] value = new double[size];
      for (Cursor cursor : cursors) {
        cursor.moveTo(cluster);
        for (int i = 0; i < products.length; i++) {
          products[i] = Packed.rowTimes(cursor.moments, i, cursor.part.residual);
        }
        cursor.add(products, value);
      }
      return value;
    };
  }

  RowScores byRow(Shard shard) {
    return visitor ->
        forEachRow(shard, (g, row, share) -> visitor.row(g, shard.design.time(row), share, row));
  }

  /** Visits the rows that have an equation, cluster by cluster. */
  private void forEachRow(Shard shard, RowVisitor visitor) {
    Design design = shard.design;
    Cursor[] cursors = cursors(shard);
    List<UnitRows> sources =
        parts.stream().map(part -> shard.moments(basis, part.block).absorption.rows()).toList();
    double[][] shares = Matrices.zeros(design.sample().longest(), size());
    int[] equations = new int[shares.length];
    for (int cluster = 0; cluster < design.clusters(); cluster++) {
      design.execution().check();
      for (Cursor cursor : cursors) {
        cursor.moveTo(cluster);
      }
      for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
        int first = design.firstRow(unit);
        for (int b = 0; b < cursors.length; b++) {
          UnitRows rows = sources.get(b);
          rows.load(unit);
          for (int r = 0; r < rows.length(); r++) {
            cursors[b].add(
                Matrices.scaled(rows.combine(cursors[b].part.residual, r), rows.row(r)),
                shares[rows.sources[r] - first]);
          }
        }
        int count =
            Math.min(shard.frame.select(unit, Block.WHOLE, equations), shard.frame.length(unit));
        for (int r = 0; r < count; r++) {
          visitor.row(cluster, equations[r], shares[equations[r] - first]);
          Arrays.fill(shares[equations[r] - first], 0);
        }
      }
    }
  }

  private Cursor[] cursors(Shard shard) {
    return parts.stream()
        .map(part -> new Cursor(part, basis, shard.moments(basis, part.block).reader()))
        .toArray(Cursor[]::new);
  }

  /** A part, at one cluster after another. */
  private static final class Cursor {
    final Part part;
    final double[] moments;
    private final BlockMoments.Reader reader;
    private final @Nullable Leverage leverage;

    Cursor(Part part, Basis basis, BlockMoments.Reader reader) {
      this.part = part;
      this.reader = reader;
      moments = new double[Packed.size(basis.width())];
      leverage = part.normal == null ? null : new Leverage(basis.terms(), part.normal);
    }

    void moveTo(int cluster) {
      reader.read(cluster, moments);
      if (leverage != null) {
        leverage.load(part.firstStage.normal(moments));
      }
    }

    /** Adds what the working columns' products with the residual give. It may overwrite them. */
    void add(double[] products, double[] value) {
      double[] score = part.firstStage.predict(products);
      if (leverage != null) {
        leverage.inflate(score);
      }
      for (int i = 0; i < part.map.length; i++) {
        value[part.first + i] += Matrices.dot(part.map[i], score);
      }
    }
  }
}
