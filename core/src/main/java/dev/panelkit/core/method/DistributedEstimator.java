package dev.panelkit.core.method;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.plugin.Options;

/**
 * An estimator that needs only sums over the parts of a panel, and so also runs on Spark, unless it
 * {@linkplain #usesSingletons uses singletons}. It writes the one {@code fit} that serves both, and
 * leaves the others as they are.
 */
public interface DistributedEstimator extends Estimator {
  /** Any random choices must follow from the seed alone. */
  Fit fit(DistributedDesign design, Options options, Randomness randomness);

  @Override
  default Fit fit(Design design, Options options) {
    return fit(design, options, Randomness.DEFAULT);
  }

  @Override
  default Fit fit(Design design, Options options, Randomness randomness) {
    return fit(DistributedDesign.of(design), options, randomness);
  }
}
