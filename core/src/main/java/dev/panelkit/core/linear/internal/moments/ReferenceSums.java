package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;

/**
 * The sums behind the bias of the within slope in a reference AR(1); the formula is with the public
 * record of that bias.
 */
public final class ReferenceSums {
  public static final double PERSISTENCE = 0.5;

  private ReferenceSums() {}

  /**
   * The numerator and denominator of the bias: with even weights and no gaps, with the gaps, and
   * with the weights too.
   */
  static double[] of(Shard shard, Block block) {
    Design design = shard.design;
    boolean weighted = design.features().contains(Feature.WEIGHTS);
    double[] sums = new double[6];
    // Plain units of one length are alike, so one stands for all.
    int[] plain = new int[Math.max(0, design.sample().longest()) + 1];
    int[] example = new int[plain.length];
    for (int unit = 0; unit < design.units(); unit++) {
      int rows = shard.frame.length(unit);
      int end = design.firstRow(unit + 1);
      if (rows > 0 && (weighted || design.time(end - 1) - design.time(end - rows) >= rows)) {
        addUnit(shard, unit, 1, block, sums);
      } else {
        plain[rows]++;
        example[rows] = unit;
      }
    }
    for (int rows = 1; rows < plain.length; rows++) {
      if (plain[rows] > 0) {
        addUnit(shard, example[rows], plain[rows], block, sums);
      }
    }
    return sums;
  }

  private static void addUnit(Shard shard, int unit, int copies, Block block, double[] sums) {
    Design design = shard.design;
    int rows = shard.frame.length(unit);
    int first = design.firstRow(unit + 1) - rows;
    double[] weights = new double[rows];
    double[] decays = new double[rows];
    for (int r = 0; r < rows; r++) {
      weights[r] = copies * design.weight(first + r);
      long skipped = r == 0 ? 0 : design.time(first + r) - design.time(first + r - 1) - 1;
      decays[r] = skipped == 0 ? 1 : Math.pow(PERSISTENCE, (double) skipped);
    }
    double[] even = new double[rows];
    Arrays.fill(even, Arrays.stream(weights).sum() / rows);
    double[] closed = Matrices.ones(rows);
    int from = block.from().in(rows);
    int to = from + block.length(rows);
    if (to - from > 1) {
      add(sums, 0, from, to, even, closed);
      add(sums, 2, from, to, even, decays);
      add(sums, 4, from, to, weights, decays);
    }
  }

  /** {@code decays} holds ρ to the power of the periods skipped before each row. */
  private static void add(
      double[] sums, int at, int from, int to, double[] weights, double[] decays) {
    double total = 0;
    double squares = 0;
    double cross = 0;
    double past = 0;
    for (int r = from; r < to; r++) {
      past *= decays[r];
      total += weights[r];
      squares += weights[r] * weights[r];
      cross += weights[r] * past;
      past = PERSISTENCE * past + weights[r];
    }
    sums[at] -= (1 - PERSISTENCE * PERSISTENCE) * cross / total;
    sums[at + 1] += total - (squares + 2 * PERSISTENCE * cross) / total;
  }
}
