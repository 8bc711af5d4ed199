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
    var solved =
        new SharedEffects(basis, block, new double[sums.length][], new double[sums.length]);
    execution.forEach(
        sums.length,
        place -> {
          double[] right = Arrays.copyOf(sums[place], levels);
          solved.effects[place] = system.solve(right, sums[place][levels]);
          solved.explained[place] = Matrices.dot(right, solved.effects[place]);
        });
    return solved;
  }

  public boolean isFor(Basis wanted, Block of) {
    return block.equals(of) && basis.sameAs(wanted);
  }

  /** For each column v: D′Mv, and then v′Mv. */
  private static double[][] levelSums(Frame frame, Basis basis, Block block) {
    EffectGraph links = Objects.requireNonNull(frame.graph(block));
    int stride = links.levels() + 1;
    double[] sums =
        ClusterSums.of(
            frame.design(),
            stride * basis.width(),
            () -> adder(new UnitRows(frame, basis, block, null), links));
    return Matrices.rows(
        basis.width(), place -> Arrays.copyOfRange(sums, place * stride, (place + 1) * stride));
  }

  private static ClusterSums.Adder adder(UnitRows rows, EffectGraph links) {
    Frame frame = links.frame();
    Design design = frame.design();
    int stride = links.levels() + 1;
    return (cluster, sum) -> {
      double weight = frame.clusterWeight(cluster);
      for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
        if (links.patternOf(unit) < 0) {
          continue;
        }
        EffectGraph.Pattern pattern = links.patterns().get(links.patternOf(unit));
        rows.load(unit);
        for (int place = 0; place < rows.columns.length; place++) {
          double[] column = rows.columns[place];
          pattern.sum(sum, place * stride, weight, pattern.own().roots(), column);
          double squares = 0;
          for (int r = 0; r < rows.length(); r++) {
            squares += column[r] * column[r];
          }
          sum[(place + 1) * stride - 1] += weight * squares;
        }
      }
    };
  }
}
