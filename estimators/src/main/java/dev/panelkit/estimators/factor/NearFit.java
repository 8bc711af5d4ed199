package dev.panelkit.estimators.factor;

import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What each part of a panel must know of a fit of factors to form its {@link Partialled} columns.
 *
 * @param known 1 if the first series holds time effects, and otherwise 0
 * @param series by period
 * @param slopes for each column, the periods' slopes on each loading
 * @param inverses for each period, that of the weighted cross-products of its units' loadings
 */
record NearFit(
    double[] coefficients, int known, double[][] series, double[][][] slopes, double[][][] inverses)
    implements Serializable {
  private static final double TOLERANCE = 1e-20;
  private static final int PATIENCE = 300;

  static NearFit of(FactorFit fit) {
    double[][][] slopes = new double[fit.coefficients.length + 1][][];
    Arrays.setAll(slopes, column -> periodSlopes(fit, column));
    double[][][] inverses = new double[fit.series[0].length][][];
    Arrays.setAll(inverses, period -> fit.inPeriod(period).inverse());
    return new NearFit(fit.coefficients, fit.panel.known, fit.series, slopes, inverses);
  }

  /** What is left of one column at some slopes of the periods. */
  private record Rest(FactorFit fit, double[] position, double value, double[] gradient)
      implements Minimiser.Point {
    @Override
    public double[] precondition(double[] vector) {
      return fit.precondition(vector);
    }
  }

  private static double[][] periodSlopes(FactorFit fit, int column) {
    double[] zero = new double[fit.position().length];
    Rest least = Minimiser.minimise(flat -> rest(fit, column, flat), zero, TOLERANCE, PATIENCE);
    return FactorFit.split(least.position, fit.series.length);
  }

  private static Rest rest(FactorFit fit, int column, double[] flat) {
    double[][] byPeriod = FactorFit.split(flat, fit.series.length);
    double[][] gradient = Matrices.zeros(byPeriod.length, byPeriod[0].length);
    double squares = 0;
    for (FactorFit.Fitted fitted : fit.cohorts) {
      Cohort cohort = fitted.regression().cohort;
      double[][] own = fitted.regression().without(byPeriod);
      double[][] pull = Matrices.zeros(own.length, cohort.periods.length);
      for (int m = 0; m < fitted.loadings().length; m++) {
        double[] rest = cohort.members().get(m).columns()[column].clone();
        // Measured against the column as it came, a rest of zero ends the search.
        squares += Partialled.LOST * cohort.own.product(rest, rest);
        fitted.regression().fit(0, rest);
        for (int a = 0; a < own.length; a++) {
          Matrices.add(rest, -fitted.loadings()[m][a], own[a]);
        }
        squares += cohort.own.product(rest, rest);
        Matrices.addOuter(pull, 1, fitted.loadings()[m], rest);
      }
      cohort.subtract(pull, gradient);
    }
    return new Rest(fit, flat, squares, FactorFit.flat(gradient));
  }
}
