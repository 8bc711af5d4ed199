package dev.panelkit.estimators.moment;

import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** One part's share of a moment that a check tests, summed so that its rows need not be kept. */
final class FurtherMoment {
  private final PartShocks part;
  private final double[] byCluster;
  private final Totals totals;

  /**
   * What adds up over the parts.
   *
   * @param gradient of the moment in the coefficients
   * @param squares of the rows' values
   * @param signal the squared slopes, less their noise
   */
  record Totals(double[] byPeriod, double[] gradient, double squares, double signal)
      implements Serializable {
    Totals plus(Totals other) {
      return new Totals(
          Matrices.plus(byPeriod, other.byPeriod),
          Matrices.plus(gradient, other.gradient),
          squares + other.squares,
          signal + other.signal);
    }
  }

  FurtherMoment(PartShocks part, Shocks.Moment moment) {
    this.part = part;
    Design design = part.design();
    double[] values = moment.values();
    byCluster = new double[design.clusters()];
    double[] byPeriod = new double[design.periods()];
    for (int g = 0; g < byCluster.length; g++) {
      for (int row = firstRow(g), end = firstRow(g + 1); row < end; row++) {
        byCluster[g] += values[row];
        byPeriod[design.period(row)] += values[row];
      }
    }
    double[] gradient = new double[part.moments[0].length];
    Arrays.setAll(gradient, j -> -Matrices.dot(part.term(j), moment.slopes()));
    totals =
        new Totals(
            byPeriod,
            gradient,
            Matrices.dot(values, values),
            Matrices.dot(moment.slopes(), moment.slopes()) - moment.noise());
  }

  private int firstRow(int cluster) {
    return part.design().firstRow(part.design().firstUnit(cluster));
  }

  Totals totals() {
    return totals;
  }

  /** See {@link #squares(double[], IntToDoubleFunction, double[], double[][])}. */
  double clusterSquares(double mean, double[] through) {
    return squares(byCluster, g -> mean * (firstRow(g + 1) - firstRow(g)), through, part.moments);
  }

  /**
   * The squares of some groups' sums, each less its share of the total, and plus what the group
   * adds by way of the estimate.
   *
   * @param through the derivative of this moment in the estimator's own
   * @param moments each group's own
   */
  static double squares(
      double[] sums, IntToDoubleFunction share, double[] through, double[][] moments) {
    double squares = 0;
    for (int g = 0; g < sums.length; g++) {
      squares += Math.pow(sums[g] - share.applyAsDouble(g) + Matrices.dot(through, moments[g]), 2);
    }
    return squares;
  }
}
