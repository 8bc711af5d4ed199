package dev.panelkit.inference.bootstrap;

import dev.panelkit.core.Internal;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Recentred;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.inference.common.BundledInference;

/** The percentile interval of the estimator's own draws. Its error is their standard deviation. */
@Internal
public final class PercentileBootstrap extends BundledInference {
  public PercentileBootstrap() {
    super(
        "bootstrap",
        "Cross-section bootstrap of the estimator, percentile interval",
        BootstrapWeights.OPTION);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    Draws draws = Recentred.of(fit).resample(BootstrapWeights.of(fit, options, randomness));
    return Uncertainty.percentile(fit, fit.coefficients(), draws, "percentile bootstrap");
  }
}
