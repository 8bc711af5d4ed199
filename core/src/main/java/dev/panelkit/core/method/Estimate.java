package dev.panelkit.core.method;

import java.util.Optional;

/** An estimator's value under one set of cluster weights. */
public interface Estimate {
  double[] coefficients();

  /** For each cluster, the derivative of the coefficients in its weight. */
  double[][] influence();

  /** The covariance that {@code ccm} reports, if it is not Σ wψψ′. */
  default Optional<double[][]> sandwich() {
    return Optional.empty();
  }
}
