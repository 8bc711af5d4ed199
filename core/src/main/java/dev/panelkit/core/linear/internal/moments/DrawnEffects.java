package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.linear.internal.transform.EffectGraph;
import dev.panelkit.core.linear.internal.transform.EffectSolver;
import dev.panelkit.core.linear.internal.transform.EffectSystem;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Re-estimates a block's shared effects in each lane. The rows are already free of the sample's own
 * effects, so what is solved for here is a small correction, and subtracting it loses no digits.
 */
final class DrawnEffects {

  private DrawnEffects() {}

  /** Takes each lane's effects out of its moments, and gives them by level, column and lane. */
  static double[][][] remove(DrawSums.OfBlock drawn, Shards shards, BlockFit ofSample) {
    EffectSystem system = shards.system(ofSample.block());
    double[][][] sums = drawn.byLevel();
    double[][][] effects = new double[sums.length][][];
    Arrays.setAll(effects, level -> Matrices.zeros(sums[0].length, sums[0][0].length));
    if (system instanceof EffectSolver whole && isBalanced(whole.graph)) {
      takeMeans(drawn, whole.graph.patterns.get(0), effects);
    } else {
      for (int lane = 0; lane < sums[0][0].length; lane++) {
        shards.execution().check();
        solve(
            sums, lane, system.with(Lanes.lane(drawn.system(), lane)), ofSample.moments(), effects);
      }
    }
    removeFrom(drawn.moments(), sums, effects);
    return effects;
  }

  private static void solve(
      double[][][] sums, int lane, EffectSystem system, double[] ofSample, double[][][] effects) {
    for (int j = 0; j < sums[0].length; j++) {
      int column = j;
      double[] own = Matrices.vector(sums.length, level -> sums[level][column][lane]);
      double[] solved = system.solve(own, ofSample[Packed.index(j, j)]);
      for (int level = 0; level < solved.length; level++) {
        effects[level][j][lane] = solved[level];
      }
    }
  }

  /** Whether all units have one pattern, in which each row has a level of its own. */
  private static boolean isBalanced(EffectGraph graph) {
    int[][] levels = graph.patterns.size() == 1 ? graph.patterns.get(0).levels() : new int[0][];
    return levels.length == 1 && IntStream.of(levels[0]).distinct().count() == levels[0].length;
  }

  /** Each level's effect is then its mean, since the rows are free of the units' own effects. */
  private static void takeMeans(
      DrawSums.OfBlock drawn, EffectGraph.Pattern pattern, double[][][] effects) {
    int[] levels = pattern.levels()[0];
    double[] units = drawn.system()[0];
    double[] scales = new double[units.length];
    for (int r = 0; r < levels.length; r++) {
      double weight = pattern.own().weights()[r];
      Arrays.setAll(scales, lane -> units[lane] > 0 ? 1 / (weight * units[lane]) : 0);
      for (int j = 0; j < effects[0].length; j++) {
        Lanes.multiply(effects[levels[r]][j], drawn.byLevel()[levels[r]][j], scales);
      }
    }
  }

  /** Takes what each lane's effects explain out of its packed moments. */
  private static void removeFrom(double[][] moments, double[][][] byLevel, double[][][] effects) {
    for (int level = 0; level < effects.length; level++) {
      double[][] sums = byLevel[level];
      for (int i = 0; i < sums.length; i++) {
        for (int j = 0; j <= i; j++) {
          Lanes.addGapTimes(moments[Packed.index(i, j)], 0, effects[level][j], sums[i]);
        }
      }
    }
  }
}
