package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.Execution;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.ClusterSums;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The shared effects of the working columns on one block. They are solved from the parts' sums by
 * level, and then travel to the parts.
 *
 * @param effects by column and level
 * @param explained for each column, the sum of squares that they explain
 */
public record SharedEffects(Basis basis, Block block, double[][] effects, double[] explained)
    implements Serializable {
  /** Announces the regression of each column on the dummies, both net of the units' own effects. */
  public static Supplier<SharedEffects> of(
      Parts<Frame> frames,
      Supplier<EffectSystem> system,
      Basis basis,
      Block block,
      Execution execution) {
    Supplier<double[][]> sums =
        frames.later(frame -> levelSums(frame, basis, block), Matrices::plus);
    return () -> solve(system.get(), sums.get(), basis, block, execution);
  }

  private static SharedEffects solve(
      EffectSystem system, double[][] sums, Basis basis, Block block, Execution execution) {
    int levels = sums[0].length - 1;
    double[][] effects = new double[sums.length][];
    IntConsumer solve =
        j -> effects[j] = system.solve(Arrays.copyOf(sums[j], levels), sums[j][levels]);
    execution.forEach(sums.length, solve);
    double[] explained = Matrices.vector(sums.length, j -> Matrices.dot(effects[j], sums[j]));
    return new SharedEffects(basis, block, effects, explained);
  }

  public boolean isFor(Basis wanted, Block of) {
    return block.equals(of) && basis.sameAs(wanted);
  }

  /** For each column v: D′Mv, and then v′Mv. */
  private static double[][] levelSums(Frame frame, Basis basis, Block block) {
    EffectGraph links = Objects.requireNonNull(frame.graph(block));
    int stride = links.levels() + 1;
    Supplier<ClusterSums.Adder> adders =
        () -> adder(new UnitRows(frame, basis, block, null), links);
    double[] sums = ClusterSums.of(frame.design(), stride * basis.width(), adders);
    return Matrices.rows(
        basis.width(), place -> Arrays.copyOfRange(sums, place * stride, (place + 1) * stride));
  }

  private static ClusterSums.Adder adder(UnitRows rows, EffectGraph links) {
    Frame frame = links.frame;
    Design design = frame.design();
    int stride = links.levels() + 1;
    return (cluster, sum) -> {
      double weight = frame.clusterWeight(cluster);
      for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
        if (links.patternOf(unit) < 0) {
          continue;
        }
        EffectGraph.Pattern pattern = links.of(unit);
        rows.load(unit);
        for (int place = 0; place < rows.columns.length; place++) {
          double[] column = rows.columns[place];
          pattern.sum(sum, place * stride, weight, pattern.own().roots(), column);
          sum[(place + 1) * stride - 1] += weight * Matrices.dot(column, column, 0, rows.length());
        }
      }
    };
  }
}
