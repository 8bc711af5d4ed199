package dev.panelkit.core.method;

/**
 * An ability: the fit is ordinary least squares on transformed rows, in cluster order. Weights are
 * folded into the rows, and any time effects are partialled out.
 */
public interface LeastSquares {
  int clusters();

  /** A cluster's first row; one past the last cluster gives the number of rows. */
  int firstRow(int cluster);

  /** Orthonormal columns Q that span the regressors, one array a column. */
  double[][] basis();

  /** The matrix M for which the coefficients are M·Q′y. Unreported dummies have no row. */
  double[][] toCoefficients();

  double[] residuals();

  /** The number of further columns, not nested in the clusters, that were partialled out. */
  default int effects() {
    return 0;
  }

  /** A cluster's rows of an orthonormal basis of those columns, one array a row. */
  default double[][] effectRows(int cluster) {
    return new double[firstRow(cluster + 1) - firstRow(cluster)][0];
  }

  /** The projection on those columns of a vector that is free of the unit effects. */
  default double[] projectOnEffects(double[] values) {
    return new double[values.length];
  }
}
