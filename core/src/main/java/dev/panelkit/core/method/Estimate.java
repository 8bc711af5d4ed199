package dev.panelkit.core.method;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An estimator's value under one set of cluster weights. */
public interface Estimate {
  double[] coefficients();

  /** For each cluster, the derivative of the coefficients in its weight. */
  double[][] influence();

  /** The covariance that {@code ccm} reports, if it is not Σ wψψ′. */
  default Optional<double[][]> sandwich() {
    return Optional.empty();
  }

  /** Most draws need only the coefficients, so the influence waits until it is asked for. */
  static Estimate of(double[] coefficients, Supplier<double[][]> influence) {
    return of(coefficients, influence, null);
  }

  /** The same, with a sandwich of its own. */
  static Estimate of(
      double[] coefficients,
      Supplier<double[][]> influence,
      @Nullable Supplier<double[][]> sandwich) {
    return new Estimate() {
      @Override
      public double[] coefficients() {
        return coefficients;
      }

      @Override
      public double[][] influence() {
        return influence.get();
      }

      @Override
      public Optional<double[][]> sandwich() {
        return Optional.ofNullable(sandwich).map(Supplier::get);
      }
    };
  }
}
