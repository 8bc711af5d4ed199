package org.example.panel;

import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Resampling;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;

/** Each draw keeps a unit with probability one half and counts it twice: mean 1, variance 1. */
final class HalfSamples implements Inference {
  @Override
  public String name() {
    return "half-samples";
  }

  @Override
  public String summary() {
    return "Percentile intervals from random halves of the units";
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    Resampling halves = Resampling.independent(randomness, 1, chance -> chance < 0.5 ? 0 : 2);
    return Uncertainty.percentile(fit, fit.coefficients(), fit.resample(halves), "random halves");
  }
}
