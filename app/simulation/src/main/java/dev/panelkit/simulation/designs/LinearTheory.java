package dev.panelkit.simulation.designs;

import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.simulation.Population;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The pseudo-true value and the bias of fixed effects, from a stationary process's autocovariances.
 * Proposition 1's series sums to −(T·A − D_T)⁻¹B_T.
 *
 * @param terms the number of regressors; the outcome is the variable after them
 */
record LinearTheory(int terms, Covariances covariances) {
  /** Gives Cov(z_i,t , z_j,t+lag) about the unit's own mean, averaged over units. */
  interface Covariances {
    double at(int i, int j, int lag);
  }

  Population.Truth truth() {
    return new Population.Truth(slopes()[0], 0);
  }

  OptionalDouble bias(int periods) {
    double[] slopes = slopes();
    double[][] variation = Matrices.scaled(periods, matrix(0));
    double[] covariation = new double[terms];
    for (int lag = 1 - periods; lag < periods; lag++) {
      double weight = 1 - Math.abs(lag) / (double) periods;
      double[][] own = matrix(lag);
      Matrices.add(variation, -weight, own);
      Matrices.add(
          covariation, weight, Matrices.minus(withOutcome(lag), Matrices.times(own, slopes)));
    }
    return OptionalDouble.of(-Ldl.of(variation).solve(covariation)[0]);
  }

  private double[] slopes() {
    return Ldl.of(matrix(0)).solve(withOutcome(0));
  }

  private double[][] matrix(int lag) {
    return Matrices.rows(
        terms,
        i -> IntStream.range(0, terms).mapToDouble(j -> covariances.at(i, j, lag)).toArray());
  }

  private double[] withOutcome(int lag) {
    return Matrices.vector(terms, i -> covariances.at(i, terms, lag));
  }
}
