package dev.panelkit.inference.bootstrap;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Recentred;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.inference.common.Features;
import java.util.Set;

/** The percentile interval of the estimator's own draws. Its error is their standard deviation. */
@Internal
public final class PercentileBootstrap extends Named implements Inference {
  public PercentileBootstrap() {
    super(
        "bootstrap",
        "Cross-section bootstrap of the estimator, percentile interval",
        BootstrapWeights.OPTION);
  }

  @Override
  public Set<Feature> features() {
    return Features.anyModelAnd(Feature.CLUSTERS);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    return Uncertainty.percentile(
        fit,
        fit.coefficients(),
        Recentred.of(fit).resample(BootstrapWeights.of(fit, options, randomness)),
        "percentile bootstrap");
  }
}
