package dev.panelkit.estimators.moment;

import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The sums of a moment that a check tests. They add up over the parts of a panel.
 *
 * @param gradient of the moment in the coefficients
 * @param squares of the rows' values
 * @param signal the squared slopes, less their noise
 * @param ofClusters the cross-products of each cluster's centred moments of the estimator, its sum
 *     of this moment, and its number of rows
 */
record FurtherMoment(
    double[] byPeriod, double[] gradient, double squares, double signal, double[][] ofClusters)
    implements Serializable {
  static FurtherMoment of(PartShocks part, Shocks.Moment moment) {
    Design design = part.design();
    int k = part.moments[0].length;
    double[] values = moment.values();
    double[] byPeriod = new double[design.periods()];
    double[][] products = Matrices.zeros(k + 2, k + 2);
    for (int g = 0; g < design.clusters(); g++) {
      int first = design.firstRow(design.firstUnit(g));
      int end = design.firstRow(design.firstUnit(g + 1));
      double[] own = Arrays.copyOf(part.moments[g], k + 2);
      for (int row = first; row < end; row++) {
        own[k] += values[row];
        byPeriod[design.period(row)] += values[row];
      }
      own[k + 1] = end - first;
      Matrices.addOuter(products, 1, own, own);
    }
    double[] gradient = Matrices.vector(k, j -> -Matrices.dot(part.term(j), moment.slopes()));
    double signal = Matrices.dot(moment.slopes(), moment.slopes()) - moment.noise();
    return new FurtherMoment(byPeriod, gradient, Matrices.dot(values, values), signal, products);
  }

  FurtherMoment plus(FurtherMoment other) {
    return new FurtherMoment(
        Matrices.plus(byPeriod, other.byPeriod),
        Matrices.plus(gradient, other.gradient),
        squares + other.squares,
        signal + other.signal,
        Matrices.plus(ofClusters, other.ofClusters));
  }
}
