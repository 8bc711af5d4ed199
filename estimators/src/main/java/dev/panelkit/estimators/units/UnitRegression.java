package dev.panelkit.estimators.units;

import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;

/**
 * One unit's own least squares. Its moments and slopes are those of the regressors of {@link Rows}.
 *
 * @param rows how many it uses
 * @param free its rows, less the effects and averages that it has slopes of its own on
 * @param weight the mean weight of its rows
 * @param moments the cross-products of the regressors and, last, the outcome
 * @param normal the factors of the regressors' cross-products
 * @param coefficients the model's, at its slopes
 * @param varies whether every term varies in it
 */
record UnitRegression(
    int unit,
    int cluster,
    int rows,
    int free,
    double weight,
    double[][] moments,
    Ldl normal,
    double[] slopes,
    double[] coefficients,
    boolean varies) {

  /** Whether its own rows determine every slope. */
  boolean isIdentified() {
    return varies && df() >= 0 && normal.isFullRank();
  }

  int df() {
    return free - slopes.length;
  }

  /** X′(y − Xb). */
  double[] score(double[] at) {
    return Matrices.vector(at.length, j -> moments[j][at.length] - Matrices.dot(at, moments[j]));
  }

  /** The sum of its squared residuals. */
  double squares() {
    double[] ofOutcome = moments[slopes.length];
    return Math.max(0, ofOutcome[slopes.length] - Matrices.dot(slopes, ofOutcome));
  }
}
