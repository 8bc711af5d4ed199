package dev.panelkit.inference.sandwich;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.inference.common.BundledInference;
import java.util.Set;

/** The estimator's model-based variance, with its own degrees of freedom. */
@Internal
public final class Classical extends BundledInference {
  public Classical() {
    super("classical", "The estimator's model-based variance");
  }

  @Override
  public Set<Feature> features() {
    return anyModelAnd();
  }

  @Override
  public Set<Class<?>> requires() {
    return Set.of(ModelVariance.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    ModelVariance variance = fit.ability(ModelVariance.class);
    String caveat = fit.findAbility(Parameters.class).map(Parameters::caveat).orElse("");
    return Uncertainty.analytic(
            fit, variance.covariance(), variance.df(), "model-based errors" + caveat)
        .allowing(Dependence.NONE);
  }
}
