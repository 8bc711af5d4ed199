package dev.panelkit.inference.sandwich;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.inference.common.Features;
import java.util.Set;

/** The estimator's model-based variance, with its own degrees of freedom. */
@Internal
public final class Classical extends Named implements Inference {
  public Classical() {
    super("classical", "The estimator's model-based variance");
  }

  @Override
  public Set<Feature> features() {
    return Features.anyModelAnd();
  }

  @Override
  public Set<Class<?>> requires() {
    return Set.of(ModelVariance.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    ModelVariance variance = fit.ability(ModelVariance.class);
    return Uncertainty.analytic(
            fit,
            variance.covariance(),
            variance.df(),
            "model-based errors"
                + fit.findAbility(Parameters.class).map(Parameters::caveat).orElse(""))
        .allowing(Dependence.NONE);
  }
}
