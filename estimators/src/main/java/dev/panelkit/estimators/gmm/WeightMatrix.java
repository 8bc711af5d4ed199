package dev.panelkit.estimators.gmm;

import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * GMM's W, as the inverse of a covariance of the moments.
 *
 * @param times multiplies a vector by W
 * @param rank of W
 */
record WeightMatrix(UnaryOperator<double[]> times, int rank) {
  static WeightMatrix inverseOf(Ldl factors) {
    return new WeightMatrix(factors::solve, factors.rank());
  }

  /**
   * The second step's W = Ω⁻¹.
   *
   * @param clusters how many have a share in Ω, which bounds its rank
   * @param first the factors of the first step's W⁻¹
   */
  static WeightMatrix optimal(double[][] omega, long clusters, Ldl first) {
    Ldl factors = Ldl.of(omega);
    return factors.rank() >= first.rank() && factors.rank() <= clusters
        ? inverseOf(factors)
        : pseudoInverse(omega, first);
  }

  /**
   * Generalised inverses of a singular Ω differ. That of the instruments made orthonormal in the
   * first step's metric is the same however they are scaled, shifted or ordered.
   */
  private static WeightMatrix pseudoInverse(double[][] omega, Ldl first) {
    double[][] columns = Matrices.identity(omega.length);
    Arrays.stream(columns).forEach(first::whiten);
    double[][] whitened = Matrices.sandwich(Matrices.transposed(columns), omega);
    double floor =
        1e-12 * IntStream.range(0, whitened.length).mapToDouble(i -> whitened[i][i]).sum();
    int[] rank = {0};
    DoubleUnaryOperator inverted =
        value -> {
          rank[0] += value > floor ? 1 : 0;
          return value > floor ? 1 / value : 0;
        };
    double[][] inverse = Matrices.sandwich(columns, Matrices.mapEigenvalues(whitened, inverted));
    return new WeightMatrix(vector -> Matrices.times(inverse, vector), rank[0]);
  }
}
