package dev.panelkit.estimators.factor;

import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;

/**
 * Regresses the series of one cohort's units on given factors, after their own and the time
 * effects.
 */
final class Loadings {
  final Cohort cohort;
  private final int known;

  /** Any time effects and then the factors, net of the units' own effects. */
  private final double[][] series;

  /** Takes a unit's series to each of its loadings. */
  private final double[][] regression;

  Loadings(Cohort cohort, int known, double[][] byPeriod) {
    this(cohort, known, byPeriod, Matrices.zeros(byPeriod.length - known, byPeriod.length - known));
  }

  /** The ridge is a matrix R, and adds λ′Rλ to each unit's squares. */
  Loadings(Cohort cohort, int known, double[][] byPeriod, double[][] ridge) {
    this.cohort = cohort;
    this.known = known;

    series = new double[byPeriod.length][];
    int factors = series.length - known;
    double[] floors = new double[factors];
    for (int a = 0; a < series.length; a++) {
      series[a] = cohort.atRows(byPeriod[a]);
      if (a >= known) {
        floors[a - known] = 1e-12 * cohort.own.product(series[a], series[a]);
      }
      cohort.own.remove(series[a]);
    }
    double[][] squares = Matrices.zeros(factors, factors);
    for (int a = 0; a < factors; a++) {
      for (int b = 0; b <= a; b++) {
        squares[a][b] = ridge[a][b] + cohort.own.product(series[known + a], series[known + b]);
      }
    }
    regression =
        Matrices.times(
            Ldl.of(squares, floors).inverse(), Arrays.copyOfRange(series, known, series.length));
  }

  /**
   * Replaces a member's values by their residuals, and gives its level, if there are time effects,
   * and its loadings.
   */
  double[] fit(double level, double[] values) {
    double[] loadings = new double[series.length];
    if (known > 0) {
      loadings[0] = level;
      Matrices.add(values, -level, series[0]);
    }
    for (int a = known; a < series.length; a++) {
      loadings[a] = cohort.own.product(regression[a - known], values);
    }
    for (int a = known; a < series.length; a++) {
      Matrices.add(values, -loadings[a], series[a]);
    }
    return loadings;
  }

  /** A series less its regression on the units' own effects and the factors. */
  private double[] without(double[] values) {
    double[] rest = values.clone();
    cohort.own.remove(rest);
    fit(0, rest);
    return rest;
  }

  /** Some series over all periods, read at its rows, each {@link #without} the factors. */
  double[][] without(double[][] overAll) {
    return Matrices.map(overAll, own -> without(cohort.atRows(own)));
  }
}
