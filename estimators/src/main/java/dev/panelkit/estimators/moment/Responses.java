package dev.panelkit.estimators.moment;

import dev.panelkit.core.toolkit.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * How each lag term's fitted value on a unit's basis, such as its mean, responds to each row's
 * shock, at some coefficients. That depends only on the unit's dates, weights and basis, which the
 * next unit often shares. For one thread.
 */
final class Responses {
  private static final double[] NONE = {};

  private final Terms terms;
  private final double[] coefficients;
  private final double[] phi;
  private @Nullable UnitSeries latest;
  private double[][] ofSlopes = {};
  private final double[][] ofTerm;
  private final double[][] ofSquares;
  private double @Nullable [][][] derivatives;

  Responses(Terms terms, double[] coefficients) {
    this.terms = terms;
    this.coefficients = coefficients;
    phi = terms.phi(coefficients);
    ofTerm = new double[terms.size()][];
    ofSquares = new double[terms.size()][];
  }

  double[] coefficients() {
    return coefficients;
  }

  double[] phi() {
    return phi;
  }

  private void moveTo(UnitSeries unit) {
    if (latest == null || !unit.isLike(latest)) {
      ofSlopes = unit.responseOfSlopes(phi);
      for (int j : terms.lags) {
        ofTerm[j] = unit.fitted(ofSlopes, terms.weights[j]);
        ofSquares[j] = NONE;
      }
      derivatives = null;
      latest = unit;
    }
  }

  /** H_jt, by row. It must not be written to. */
  double[] of(UnitSeries unit, int lag) {
    moveTo(unit);
    return ofTerm[lag];
  }

  /** The derivative of Σ_t w_t·σ̂²_t·H_jt in each row's squared residual. */
  double[] ofSquares(UnitSeries unit, int lag) {
    moveTo(unit);
    if (ofSquares[lag].length == 0) {
      ofSquares[lag] = unit.variances.apply(unit.weighted(ofTerm[lag]));
    }
    return ofSquares[lag];
  }

  /** The derivative of H_jt in another lag's coefficient. */
  double[] derivative(UnitSeries unit, int lag, int other) {
    moveTo(unit);
    if (derivatives == null) {
      derivatives = new double[terms.size()][terms.size()][];
      // The derivative of ψ in φ_l is ψ convolved with itself, l periods late.
      double[][] twice = Matrices.map(ofSlopes, once -> UnitSeries.anticipate(once.clone(), phi));
      for (int j : terms.lags) {
        double[][] twiceOfTerm =
            Matrices.map(twice, own -> UnitSeries.shift(own, terms.weights[j], -1));
        for (int i : terms.lags) {
          derivatives[j][i] = unit.fitted(twiceOfTerm, terms.weights[i]);
        }
      }
    }
    return derivatives[lag][other];
  }
}
