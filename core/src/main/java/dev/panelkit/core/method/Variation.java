package dev.panelkit.core.method;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import java.util.Optional;

/** How an estimate varies with its clusters. By default they are remote, and only Σψψ′ is known. */
@Internal
public interface Variation {
  double[] coefficients();

  double[][] influenceCovariance();

  /** That whose clusters it varies with; empty if they lie elsewhere. */
  default Optional<Design> design() {
    return Optional.empty();
  }

  default double[][] sandwich() {
    return influenceCovariance();
  }

  default double[][] influence() {
    throw refusal();
  }

  /** Whether so few clusters may carry some term that many draws would lack them all. */
  default boolean mayLoseTerms() {
    return true;
  }

  default Optional<Estimate> at(double[] weights) {
    throw refusal();
  }

  default Draws resample(Resampling resampling, boolean studentised) {
    throw refusal();
  }

  private static InputException refusal() {
    return new InputException(
        "This fit has only sums over its clusters, as on Spark, so it cannot be resampled. Use the"
            + " estimator's default inference.");
  }
}
