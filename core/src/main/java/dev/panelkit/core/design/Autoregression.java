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
  private static final int HORIZON = 100_000;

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

  /** Whether the response to a shock dies out: every partial autocorrelation is inside ±1. */
  public boolean isStable(double[] coefficients) {
    double[] phi = lags(coefficients);
    for (int order = phi.length; order > 0; order--) {
      double last = phi[order - 1];
      if (!(Math.abs(last) < 1)) {
        return false;
      }
      double[] before = phi.clone();
      for (int j = 0; j < order - 1; j++) {
        phi[j] = (before[j] + last * before[order - 2 - j]) / (1 - last * last);
      }
    }
    return true;
  }

  /**
   * When the response to a shock last falls through one half, or NaN if it never does. It is
   * interpolated, so that one lag gives log(1/2)/log(ρ).
   */
  public double halfLife(double[] coefficients) {
    double[] phi = lags(coefficients);
    double[] recent = new double[phi.length];
    recent[0] = 1;
    double crossing = Double.NaN;
    for (int period = 0; period < HORIZON; period++) {
      double now = recent[0];
      double next = Matrices.dot(phi, recent);
      if (now > 0.5 && next <= 0.5) {
        crossing = period + (next > 0 ? Math.log(0.5 / now) / Math.log(next / now) : 0);
      }
      System.arraycopy(recent, 0, recent, 1, phi.length - 1);
      recent[0] = next;
      if (Matrices.dot(recent, recent) < 1e-6) {
        return crossing;
      }
    }
    return Double.NaN;
  }

  /** What one coefficient adds to φ; element j belongs to lag j + 1. Empty unless it is a lag's. */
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
