package dev.panelkit.inference.checks;

import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.Arrays;

/**
 * For one combination of the coefficients, the products of each cluster's sums in two periods. They
 * give the variance of the test of dependence, and add up over the parts of a panel.
 */
final class CellProducts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Products of cells further apart in time are left out. */
  private static final int BAND = 50;

  private final long[] times;
  private final double[] contrast;

  /** By period, and distance to a later one. */
  private final double[][] products;

  /** The part of the products' squares in which a cluster meets itself. */
  private double ownSquares;

  CellProducts(long[] times, double[] contrast) {
    this.times = times;
    this.contrast = contrast;
    products = Matrices.zeros(times.length, Math.min(times.length, BAND + 1));
  }

  /** Adds one cluster, given its sums by time. */
  void add(long[] own, double[][] sums) {
    int first = period(own[0]);
    double[] values = new double[period(own[own.length - 1]) - first + 1];
    for (int i = 0; i < own.length; i++) {
      values[period(own[i]) - first] = Matrices.dot(contrast, sums[i]);
    }
    // The squares of the values within the band after each, which slides backwards.
    double later = 0;
    for (int t = values.length - 1; t >= 0; t--) {
      double[] row = products[first + t];
      addProducts(row, values, t);
      double square = values[t] * values[t];
      ownSquares += square * (square + 2 * later);
      int leaving = t + row.length - 1;
      later += square - (leaving < values.length ? values[leaving] * values[leaving] : 0);
    }
  }

  private static void addProducts(double[] row, double[] values, int first) {
    double value = values[first];
    int count = Math.min(row.length, values.length - first);
    for (int d = 0; d < count; d++) {
      row[d] += value * values[first + d];
    }
  }

  private int period(long time) {
    boolean unbroken = times[times.length - 1] - times[0] < times.length;
    return unbroken ? (int) (time - times[0]) : Arrays.binarySearch(times, time);
  }

  CellProducts plus(CellProducts other) {
    var both = new CellProducts(times, contrast);
    Matrices.add(both.products, 1, Matrices.plus(products, other.products));
    both.ownSquares = ownSquares + other.ownSquares;
    return both;
  }

  /** The sum of the cells' squares. */
  double squares() {
    return Arrays.stream(products).mapToDouble(row -> row[0]).sum();
  }

  /** That of a χ² with the variance that flipping the signs of whole clusters would give. */
  double degreesOfFreedom() {
    double all =
        Arrays.stream(products)
            .mapToDouble(row -> 2 * Matrices.dot(row, row) - row[0] * row[0])
            .sum();
    return squares() * squares() / (all - ownSquares);
  }

  double[] contrast() {
    return contrast;
  }
}
