package dev.panelkit.inference.checks;

import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.Arrays;

/** Adds up the influences of some whole clusters. A cell is one cluster in one period. */
final class CellSums implements RowScores.Visitor {
  /** Products of cells further apart in time are left out of the variance of the test. */
  private static final int BAND = 50;

  private final long[] times;
  private final double[][] contrasts;
  private final Totals totals;

  /** The present cluster's sum in each period, and the stretch of periods that it has. */
  private final double[][] own;

  private int first = Integer.MAX_VALUE;
  private int last = -1;
  private int cluster = -1;
  private long clusters;

  /**
   * What adds up over the parts of a panel.
   *
   * @param ofClusters the cross-products of the clusters' sums
   * @param products of a cluster's cells: by contrast, period and distance to a later one
   * @param ownSquares by contrast, the part of the products' squares in which a cluster meets
   *     itself
   */
  record Totals(
      double[][] byPeriod,
      double[][] ofClusters,
      double[][][] products,
      double[] ownSquares,
      long clusters)
      implements Serializable {
    Totals plus(Totals other) {
      double[][][] both = new double[products.length][][];
      Arrays.setAll(both, c -> Matrices.plus(products[c], other.products[c]));
      return new Totals(
          Matrices.plus(byPeriod, other.byPeriod),
          Matrices.plus(ofClusters, other.ofClusters),
          both,
          Matrices.plus(ownSquares, other.ownSquares),
          clusters + other.clusters);
    }
  }

  private CellSums(long[] times, int size, double[][] contrasts) {
    this.times = times;
    this.contrasts = contrasts;
    own = Matrices.zeros(times.length, size);
    totals =
        new Totals(
            Matrices.zeros(times.length, size),
            Matrices.zeros(size, size),
            new double[contrasts.length][times.length][Math.min(times.length, BAND + 1)],
            new double[contrasts.length],
            0);
  }

  /**
   * Sums the scores of so many coefficients.
   *
   * @param times of the periods
   * @param contrasts the combinations of the coefficients whose cells are multiplied
   */
  static Totals of(RowScores scores, long[] times, int size, double[][] contrasts) {
    var sums = new CellSums(times, size, contrasts);
    scores.forEach(sums);
    sums.endCluster();
    Totals all = sums.totals;
    return new Totals(all.byPeriod, all.ofClusters, all.products, all.ownSquares, sums.clusters);
  }

  @Override
  public void row(int rowCluster, long time, double[] influence) {
    if (rowCluster != cluster) {
      endCluster();
    }
    cluster = rowCluster;
    int period =
        times[times.length - 1] - times[0] < times.length
            ? (int) (time - times[0])
            : Arrays.binarySearch(times, time);
    Matrices.add(own[period], 1, influence);
    first = Math.min(first, period);
    last = Math.max(last, period);
  }

  private void endCluster() {
    if (last < 0) {
      return;
    }
    for (int c = 0; c < contrasts.length; c++) {
      addProducts(c);
    }
    double[] total = new double[totals.ofClusters.length];
    for (int t = first; t <= last; t++) {
      Matrices.add(total, 1, own[t]);
      Matrices.add(totals.byPeriod[t], 1, own[t]);
      Arrays.fill(own[t], 0);
    }
    Matrices.addOuter(totals.ofClusters, 1, total, total);
    clusters++;
    first = Integer.MAX_VALUE;
    last = -1;
  }

  private void addProducts(int contrast) {
    double[] values = new double[last - first + 1];
    for (int t = 0; t < values.length; t++) {
      values[t] = Matrices.dot(contrasts[contrast], own[first + t]);
    }
    for (int t = 0; t < values.length; t++) {
      double[] row = totals.products[contrast][first + t];
      double squares = 0;
      for (int d = Math.min(row.length, values.length - t) - 1; d >= 0; d--) {
        double product = values[t] * values[t + d];
        row[d] += product;
        squares += product * product;
      }
      totals.ownSquares[contrast] += 2 * squares - Math.pow(values[t] * values[t], 2);
    }
  }
}
