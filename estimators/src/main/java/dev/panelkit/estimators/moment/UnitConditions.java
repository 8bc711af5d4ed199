package dev.panelkit.estimators.moment;

import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.estimators.factor.Cohort;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The moment conditions of one unit, or of a stand-in for many, on the within-transformed rows.
 * Term j has Σ_t z_jt·ẽ_t, where z is the weighted term, or its {@link Recursion} if it responds to
 * shocks. A lag of the outcome adds two things:
 *
 * <ul>
 *   <li>Σ_t w_t·σ̂²_t·H_jt, where H_jt is the response of the term's mean, or of its fit on the
 *       unit's trends and factors, to the shock at t. This is what demeaning takes away in
 *       expectation.
 *   <li>What it gains by {@link Feedback}.
 * </ul>
 *
 * @param period gives that of a row of the columns
 * @param columns the terms and then the outcome, net of the effects and not weighted. If any trend
 *     or factor was taken out, the responsive terms follow as they were before, since that mixes
 *     later shocks into earlier rows. The unit's rows start where its series says.
 */
record UnitConditions(Terms terms, UnitSeries unit, IntUnaryOperator period, double[][] columns) {
  /** Those of a cohort's members. */
  static List<UnitConditions> of(Cohort cohort, List<double[]> factors, Terms terms) {
    UnitSeries unit = UnitSeries.of(cohort, factors, terms);
    return cohort.members().stream()
        .map(Cohort.Member::columns)
        .map(own -> new UnitConditions(terms, unit, row -> cohort.periods[row], own))
        .toList();
  }

  private double[] own(double[] column) {
    return Arrays.copyOfRange(column, unit.from, unit.from + unit.size);
  }

  /** A term's z. */
  double[] instrument(int term) {
    return isResponsive(term)
        ? unit.recursion().instrument(own(columns[term]))
        : unit.weighted(own(columns[term]));
  }

  private boolean isResponsive(int term) {
    return Arrays.binarySearch(terms.responsive, term) >= 0;
  }

  /** They are orthogonal to the unit's basis under the weights. */
  double[] residuals(double[] coefficients) {
    double[] residuals = own(columns[terms.size()]);
    for (int j = 0; j < coefficients.length; j++) {
      subtract(residuals, coefficients[j], columns[j], unit.from);
    }
    return residuals;
  }

  /** The weighted sum of their squares. */
  double squares(double[] coefficients) {
    double[] residuals = residuals(coefficients);
    return Matrices.dot(unit.weighted(residuals), residuals);
  }

  private static void subtract(double[] values, double factor, double[] column, int from) {
    for (int r = 0; r < values.length; r++) {
      values[r] -= factor * column[from + r];
    }
  }

  private double dot(int term, double[] values) {
    double[] column = columns[term];
    double sum = 0;
    for (int r = 0; r < values.length; r++) {
      sum += column[unit.from + r] * values[r];
    }
    return sum;
  }

  /** Adds X′[X y]. */
  void addSquares(double[][] sum, double count) {
    int k = terms.size();
    for (int i = 0; i < k; i++) {
      double[] weighted = unit.weighted(own(columns[i]));
      for (int j = i; j <= k; j++) {
        sum[i][j] += count * dot(j, weighted);
        if (j < k) {
          sum[j][i] = sum[i][j];
        }
      }
    }
  }

  /** Adds Z′[X y]. */
  void addLinear(double[][] sum, double count) {
    for (int i = 0; i < terms.size(); i++) {
      double[] instrument = instrument(i);
      for (int j = 0; j <= terms.size(); j++) {
        sum[i][j] += count * dot(j, instrument);
      }
    }
  }

  /** Adds each period's Z′X, row after row. */
  void addLinearByPeriod(double[][] sums, double count) {
    int k = terms.size();
    for (int i = 0; i < k; i++) {
      double[] instrument = instrument(i);
      for (int r = 0; r < instrument.length; r++) {
        double[] sum = sums[period.applyAsInt(unit.from + r) * k + i];
        for (int j = 0; j < k; j++) {
          sum[j] += count * instrument[r] * columns[j][unit.from + r];
        }
      }
    }
  }

  /** Adds to each lag's moment what it has beyond Σ z·ẽ, given the residuals. */
  void addGains(double[] moments, double[] residuals, Responses responses) {
    double[] centred = unit.plainResiduals(residuals);
    for (int j : terms.lags) {
      double[] ofSquares = responses.ofSquares(unit, j);
      double gain = 0;
      for (int r = 0; r < centred.length; r++) {
        gain += ofSquares[r] * centred[r] * centred[r];
      }
      moments[j] += gain;
      if (terms.hasFeedback()) {
        moments[j] += Matrices.dot(feedback().exchange(driven(responses), j), residuals);
      }
    }
  }

  /** Adds those gains' derivatives in the coefficients, and in the last column their values. */
  void addCorrections(double[][] sum, double count, Responses responses) {
    double[] residuals = residuals(responses.coefficients());
    double[] centred = unit.plainResiduals(residuals);
    double[] variances = unit.weightedVariances(centred);
    for (int j : terms.lags) {
      sum[j][terms.size()] += count * Matrices.dot(variances, responses.of(unit, j));
      double[] inResiduals =
          unit.plainResiduals(UnitSeries.product(responses.ofSquares(unit, j), centred));
      for (int i = 0; i < terms.size(); i++) {
        sum[j][i] -= 2 * count * dot(i, inResiduals);
      }
      for (int i : terms.lags) {
        sum[j][i] += count * Matrices.dot(variances, responses.derivative(unit, j, i));
      }
    }
    if (terms.hasFeedback()) {
      addFeedback(sum, count, residuals, responses);
    }
  }

  private void addFeedback(double[][] sum, double count, double[] residuals, Responses responses) {
    Feedback feedback = feedback();
    double[] driven = driven(responses);
    for (int j : terms.lags) {
      double[] instrument = feedback.exchange(driven, j);
      sum[j][terms.size()] += count * Matrices.dot(instrument, residuals);
      for (int i = 0; i < terms.size(); i++) {
        sum[j][i] -= count * dot(i, instrument);
      }
    }
    for (int i :
        IntStream.concat(Arrays.stream(terms.lags), Arrays.stream(terms.responsive)).toArray()) {
      double[] derivative = feedback.derivative(i, driven, responses.phi());
      for (int j : terms.lags) {
        sum[j][i] += count * Matrices.dot(feedback.exchange(derivative, j), residuals);
      }
    }
  }

  private int placeOfDriver(int term) {
    int first = terms.size() + 1;
    return columns.length == first ? term : first + Arrays.binarySearch(terms.responsive, term);
  }

  private Feedback feedback() {
    return new Feedback(terms, unit, j -> own(columns[placeOfDriver(j)]));
  }

  private double[] driven(Responses responses) {
    return feedback().driven(responses.coefficients(), responses.phi());
  }

  /**
   * Each term's moment in each row. The correction is spread so that every row has a mean of zero,
   * which sums by period need.
   */
  double[][] byRow(Responses responses) {
    double[] residuals = residuals(responses.coefficients());
    double[] weighted = unit.weighted(residuals);
    double[][] moments = new double[terms.size()][];
    for (int j = 0; j < moments.length; j++) {
      moments[j] =
          isResponsive(j)
              ? unit.recursion().byRow(own(columns[j]), residuals)
              : UnitSeries.product(own(columns[j]), weighted);
    }
    if (!terms.isDynamic()) {
      return moments;
    }
    double[] variances = unit.weightedVariances(unit.plainResiduals(residuals));
    for (double[] column : unit.columns) {
      // By date, the covariance of the outcome with the shocks' slope on this column.
      double[] withSlope =
          UnitSeries.accumulate(
              unit.byDate(UnitSeries.product(column, variances)), responses.phi());
      for (int j : terms.lags) {
        double[] ofTerm = unit.residuals(unit.shiftToRows(withSlope, terms.weights[j], 1));
        Matrices.add(moments[j], 1, UnitSeries.product(unit.weighted(column), ofTerm));
      }
    }
    for (int j : terms.lags) {
      Matrices.add(moments[j], 1, UnitSeries.product(variances, responses.of(unit, j)));
      if (terms.hasFeedback()) {
        Matrices.add(moments[j], 1, feedback().exchangeByRow(driven(responses), j, residuals));
      }
    }
    return moments;
  }

  /** Adds those to sums by period and term. */
  void addByPeriod(double[][] sums, double count, Responses responses) {
    double[][] moments = byRow(responses);
    for (int r = 0; r < unit.size; r++) {
      double[] sum = sums[period.applyAsInt(unit.from + r)];
      for (int j = 0; j < moments.length; j++) {
        sum[j] += count * moments[j][r];
      }
    }
  }
}
