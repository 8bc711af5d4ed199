package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.solve.FirstStage;
import dev.panelkit.core.linear.internal.transform.UnitRows;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the clusters that supply much of what identifies a term in a block. A cluster's share is
 * its partial leverage, u′A_g·u / u′Au with u the term's row of A⁻¹: its part of the term's
 * variation, net of the effects and the other terms.
 */
public final class Support {
  /** At most six clusters have this share of a term, so the list does not grow with n. */
  private static final double LARGE = 0.15;

  private Support() {}

  /** A cluster with a large share of a term. */
  public record Holder(int term, String cluster, double share) implements Serializable {}

  /** Announces the holders of a block's terms, by term and falling share. */
  static Supplier<List<Holder>> of(Shards shards, Basis basis, BlockFit fit) {
    Parts.Task<Shard, List<Holder>> find = shard -> holders(shard.moments(basis, fit.block()), fit);
    return shards.parts().later(find, Support::sorted);
  }

  private static List<Holder> sorted(List<Holder> one, List<Holder> other) {
    return Stream.concat(one.stream(), other.stream())
        .sorted(
            Comparator.comparingInt(Holder::term)
                .thenComparingLong(holder -> -Math.round(1e9 * holder.share))
                .thenComparing(Holder::cluster))
        .toList();
  }

  private static List<Holder> holders(BlockMoments moments, BlockFit fit) {
    FirstStage firstStage = fit.firstStage();
    double[][] total = fit.normal();
    // Its product with a cluster's packed moments is tr(A⁻¹A_g), in which a triangle counts twice.
    double[] trace = Packed.pack(Matrices.scaled(2, Ldl.of(total).inverse()));
    IntStream.range(0, total.length).forEach(j -> trace[Packed.index(j, j)] /= 2);
    UnaryOperator<double[]> unit =
        u -> Matrices.scaled(1 / Math.sqrt(Matrices.quadratic(total, u)), u);
    double[][] directions = firstStage.widen(Matrices.map(fit.bread(), unit));
    Design design = moments.absorption.frame().design();
    BlockMoments.Reader reader = moments.reader();
    UnitRows rows = moments.absorption.rows();
    double[] own = new double[moments.size];
    List<Holder> holders = new ArrayList<>();
    for (int g = 0; g < design.clusters(); g++) {
      reader.read(g, own);
      // No share exceeds the cluster's whole leverage, which is far cheaper to find.
      if (Matrices.dot(trace, firstStage.normal(own)) < LARGE) {
        continue;
      }
      design.execution().check();
      double[] shares = shares(design, g, rows, directions);
      for (int j = 0; j < shares.length; j++) {
        if (shares[j] >= LARGE) {
          holders.add(new Holder(j, design.clusterLabel(g), shares[j]));
        }
      }
    }
    return sorted(holders, List.of());
  }

  private static double[] shares(Design design, int cluster, UnitRows rows, double[][] directions) {
    double[] shares = new double[directions.length];

    for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
      rows.load(unit);
      for (int r = 0; r < rows.length(); r++) {
        double[] row = rows.row(r);
        for (int j = 0; j < shares.length; j++) {
          shares[j] += Math.pow(Matrices.dot(directions[j], row), 2);
        }
      }
    }
    return shares;
  }
}
