package dev.panelkit.core.design;

import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The outcome's dependence on its own past, y_t = φ₁y_{t−1} + … + φ_p y_{t−p} + …, as a function of
 * a model's coefficients. An error-correction model such as d(y) ~ l(y) + x is read in levels.
 */
public final class Autoregression implements Serializable {
  private static final long serialVersionUID = 1L;

  /** φ where all coefficients are zero. */
  private final double[] carried;

  /** For each coefficient, what it adds to φ. */
  private final double[][] weights;

  private Autoregression(double[] carried, double[][] weights) {
    this.carried = carried;
    this.weights = weights;
  }

  /**
   * Empty unless the outcome's past enters, and only as weighted sums of its lags.
   *
   * @param terms the model's
   * @param names of the coefficients, in their order
   */
  public static Optional<Autoregression> of(List<Term> terms, List<String> names) {
    double[] carried = null;
    double[][] weights = new double[names.size()][0];
    for (Term term : terms) {
      int place = names.indexOf(term.name());
      if (place >= 0
          && (term.role() instanceof Role.Entangled || term.role() instanceof Role.Projected)) {
        return Optional.empty();
      }
      if (place >= 0 && term.role() instanceof Role.OwnPast past) {
        weights[place] = past.weights();
        carried = past.carried();
      }
    }
    return carried == null ? Optional.empty() : Optional.of(new Autoregression(carried, weights));
  }

  /** The longest lag, p. */
  public int order() {
    return Arrays.stream(weights).mapToInt(own -> own.length).reduce(carried.length, Math::max);
  }

  /** The sum of the φ. */
  public double persistence(double[] coefficients) {
    return Arrays.stream(carried).sum() + Matrices.dot(persistenceGradient(), coefficients);
  }

  /** The derivative of the persistence in each coefficient. */
  public double[] persistenceGradient() {
    return Arrays.stream(weights).mapToDouble(own -> Arrays.stream(own).sum()).toArray();
  }

  /** Whether the response to a shock dies out. */
  public boolean isStable(double[] coefficients) {
    return new LagPolynomial(lags(coefficients)).isStable();
  }

  /** When the response to a shock last falls through one half, or NaN if it never does. */
  public double halfLife(double[] coefficients) {
    return new LagPolynomial(lags(coefficients)).halfLife();
  }

  /**
   * What one coefficient adds to φ; element j belongs to lag j + 1. Empty if its term is no lag.
   */
  public double[] weights(int coefficient) {
    return weights[coefficient].clone();
  }

  /** φ; element j belongs to lag j + 1. */
  public double[] lags(double[] coefficients) {
    double[] phi = Arrays.copyOf(carried, order());
    for (int j = 0; j < weights.length; j++) {
      Matrices.add(phi, coefficients[j], weights[j]);
    }
    return phi;
  }
}
