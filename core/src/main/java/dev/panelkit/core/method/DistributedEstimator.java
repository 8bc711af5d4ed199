package dev.panelkit.core.method;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.plugin.Options;

/**
 * An estimator that needs only sums over the parts of a panel, and so also runs on Spark, unless it
 * {@linkplain #usesSingletons uses singletons}.
 */
public interface DistributedEstimator extends Estimator {
  Fit fit(DistributedDesign design, Options options);

  @Override
  default Fit fit(Design design, Options options) {
    return fit(DistributedDesign.of(design), options);
  }
}
