package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.transform.Absorption;
import dev.panelkit.core.method.internal.WeightSource;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The two passes over a shard's clusters for a batch of draws. Each quantity is one array. */
record DrawBatch(Basis basis, WeightTiles tiles) implements Serializable {
  /** The doubles for each lane that a shard needs beside its sums. */
  static long storage(Shard shard, WeightSource source, Basis basis, List<Block> blocks) {
    return source.storage(shard.design.clusters())
        + PatternSums.storage(shard.frame.graph(Block.WHOLE), shard.design, basis)
        + blocks.stream().mapToLong(own -> LevelSums.storage(shard.frame.graph(own), basis)).sum();
  }

  /** The sums of some blocks, one of them all rows, given the distinct lengths of the units. */
  DrawSums moments(Shard shard, List<Block> blocks, int[] lengths, IntConsumer progress) {
    List<WeightTiles.Taker> adders = new ArrayList<>();
    List<Supplier<DrawSums.OfBlock>> sums = new ArrayList<>();
    Absorption whole = shard.moments(basis, Block.WHOLE).absorption;
    Optional<PatternSums> byPattern =
        Optional.of(whole)
            .filter(all -> PatternSums.pay(all.graph(), shard.design))
            .map(all -> new PatternSums(all, tiles.lanes));
    byPattern.ifPresent(all -> adders.add(all::add));
    for (Block block : blocks) {
      BlockMoments own = shard.moments(basis, block);
      var moments = new WeightedSums(own.size, tiles.lanes);
      adders.add(momentAdder(own, moments));
      LevelSums byLevel =
          own.absorption.graph() == null
              ? null
              : new LevelSums(own.absorption, tiles.lanes, tiles.isSparse());
      if (byLevel != null && byPattern.isEmpty()) {
        adders.add(byLevel::add);
      }
      sums.add(
          () -> {
            if (byLevel != null) {
              byPattern.ifPresent(all -> all.addTo(byLevel));
            }
            return finish(moments.sums, own.totals.moments(), byLevel);
          });
    }
    double[][] units = Matrices.zeros(lengths.length > 1 ? lengths.length : 0, tiles.lanes);
    if (lengths.length > 1) {
      adders.add(lengthCounter(shard, lengths, units));
    }
    WeightTiles.Taker all =
        (first, count, weights) -> adders.forEach(adder -> adder.accept(first, count, weights));
    tiles.forEach(shard.design, tiles.isSparse(), progress, all);
    return new DrawSums(sums.stream().map(Supplier::get).toList(), units);
  }

  private static WeightTiles.Taker momentAdder(BlockMoments block, WeightedSums sums) {
    BlockMoments.Reader reader = block.reader();
    return (first, count, weights) -> {
      for (int i = 0; i < count; i++) {
        reader.read(first + i, sums.next());
        sums.add(weights[i]);
      }
      sums.flush();
    };
  }

  private WeightTiles.Taker lengthCounter(Shard shard, int[] lengths, double[][] units) {
    if (tiles.isSparse()) {
      shard
          .unitsByLength()
          .forEach(
              (length, count) -> Lanes.shift(units[Arrays.binarySearch(lengths, length)], count));
    }
    Design design = shard.design;
    return (first, count, weights) -> {
      for (int i = 0; i < count; i++) {
        for (int unit = design.firstUnit(first + i);
            unit < design.firstUnit(first + i + 1);
            unit++) {
          int place = Arrays.binarySearch(lengths, shard.frame.length(unit));
          if (place >= 0) {
            Matrices.add(units[place], 1, weights[i]);
          }
        }
      }
    };
  }

  /** Sparse weights were summed as changes, which are small beside the totals they now join. */
  private DrawSums.OfBlock finish(
      double[][] moments, double[] totals, @Nullable LevelSums byLevel) {

    for (int m = 0; tiles.isSparse() && m < moments.length; m++) {
      Lanes.shift(moments[m], totals[m]);
    }
    double[][] scales = Matrices.rows(basis.outcome(), j -> moments[Packed.index(j, j)].clone());
    for (int j = 0; tiles.isSparse() && j < scales.length; j++) {
      Arrays.fill(scales[j], totals[Packed.index(j, j)]);
    }
    return byLevel == null
        ? new DrawSums.OfBlock(moments, scales, new double[0][][], new double[0][])
        : new DrawSums.OfBlock(moments, scales, byLevel.sums(), byLevel.system());
  }

  /** The packed Σ w·ss′ of the whole-panel scores, at each lane's own residual and effects. */
  double[][] meat(Shard shard, double[][] residuals, double[][][] effects, IntConsumer progress) {
    int k = basis.outcome();
    BlockMoments moments = shard.moments(basis, Block.WHOLE);
    double[][] meat = Matrices.zeros(Packed.size(k), tiles.lanes);
    double[][][] scores = {Matrices.zeros(k, tiles.lanes), Matrices.zeros(k, tiles.lanes)};
    double[][] scratch = Matrices.zeros(2, tiles.lanes);
    ObjIntConsumer<double[][]> scorer =
        moments.absorption.graph() == null
            ? scorer(moments, residuals)
            : new EffectScores(moments.absorption, effects, residuals)::set;
    WeightTiles.Taker adder =
        (first, count, weights) -> {
          for (int i = 0; i < count; i += 2) {
            scorer.accept(scores[0], first + i);
            if (i + 1 < count) {
              scorer.accept(scores[1], first + i + 1);
            }
            Lanes.addOuters(meat, weights[i], scores[0], weights[i + 1], scores[1], scratch);
          }
        };
    tiles.forEach(shard.design, false, progress, adder);
    return meat;
  }

  private static ObjIntConsumer<double[][]> scorer(BlockMoments moments, double[][] residuals) {
    BlockMoments.Reader reader = moments.reader();
    double[] own = new double[moments.size];
    double[] row = new double[residuals.length];
    return (scores, cluster) -> {
      reader.read(cluster, own);
      for (int i = 0; i < scores.length; i++) {
        for (int j = 0; j < row.length; j++) {
          row[j] = own[Packed.index(i, j)];
        }
        Lanes.setAffine(scores[i], row, residuals);
      }
    };
  }
}
