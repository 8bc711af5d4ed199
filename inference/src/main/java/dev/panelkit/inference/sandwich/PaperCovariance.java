package dev.panelkit.inference.sandwich;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.inference.common.BundledInference;
import java.util.Set;

/**
 * The clustered covariance matrix of Galvao and Kato (2014, section 4.2): Â⁻¹Σ̂Â⁻¹ with residuals
 * at the method's own estimate, no small-sample factor and normal quantiles.
 */
@Internal
public final class PaperCovariance extends BundledInference {
  public PaperCovariance() {
    super("ccm", "The paper's clustered covariance; no small-sample factor, normal quantiles");
  }

  @Override
  public Set<Feature> features() {
    return anyModelAnd(Feature.CLUSTERS, Feature.CROSSED_CLUSTERS);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    return TwoWayRepair.ifNeeded(
        fit,
        fit.sandwich(),
        Double.POSITIVE_INFINITY,
        "clustered errors with no small-sample factor");
  }
}
