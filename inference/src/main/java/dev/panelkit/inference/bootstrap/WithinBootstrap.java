package dev.panelkit.inference.bootstrap;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.common.BundledInference;
import java.util.Set;

/** The estimate plus quantiles of β*_FE − β_FE (Galvao and Kato 2014, proposition 3). */
@Internal
public final class WithinBootstrap extends BundledInference {
  private static final String OTHER_SPREAD =
      "These intervals have the spread of fixed effects, not of this estimator, and are likely too"
          + " short. Use bootstrap or cluster.";

  public WithinBootstrap() {
    super(
        "bootstrap-fe",
        "The estimate plus the bootstrap spread of fixed effects",
        BootstrapWeights.OPTION);
  }

  @Override
  public Set<Class<?>> requires() {
    return Set.of(Within.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    Within within = fit.ability(Within.class);
    if (!within.fit().terms().equals(fit.terms())) {
      throw new InputException(
          "bootstrap-fe needs the terms that fixed effects estimates (%s), but this estimator has"
              + " %s. Use the bootstrap inference.",
          Words.list(within.fit().terms()), Words.list(fit.terms()));
    }
    Draws draws = within.fit().resample(BootstrapWeights.of(within.fit(), options, randomness));
    String[] warnings = within.corrected() ? new String[0] : new String[] {OTHER_SPREAD};
    String how = "percentile bootstrap of fixed effects, moved to the estimate";
    return Uncertainty.percentile(fit, within.fit().coefficients(), draws, how, warnings);
  }
}
