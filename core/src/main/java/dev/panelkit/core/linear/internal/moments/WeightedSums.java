package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.toolkit.Matrices;

/**
 * For each lane, the weighted sum of some clusters' values. They wait until there is a group of
 * them, since adding four takes little longer than adding one.
 */
final class WeightedSums {
  /** By value and lane. They are complete after {@link #flush}. */
  final double[][] sums;

  private final double[][] values;
  private final double[][] weights = new double[Lanes.GROUP][];
  private int waiting;

  WeightedSums(int size, int lanes) {
    sums = Matrices.zeros(size, lanes);
    values = Matrices.zeros(Lanes.GROUP, size);
  }

  /** Where the next values are to be written. */
  double[] next() {
    return values[waiting];
  }

  /** Adds those values, with weights that must stay as they are until the next flush. */
  void add(double[] byLane) {
    weights[waiting++] = byLane;
    if (waiting == Lanes.GROUP) {
      Lanes.addGroup(sums, values, weights);
      waiting = 0;
    }
  }

  void flush() {
    for (int i = 0; i < waiting; i++) {
      for (int j = 0; j < sums.length; j++) {
        Matrices.add(sums[j], values[i][j], weights[i]);
      }
    }
    waiting = 0;
  }
}
