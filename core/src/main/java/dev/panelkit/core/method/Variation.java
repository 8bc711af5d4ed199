package dev.panelkit.core.method;

import dev.panelkit.core.Internal;

/** How an estimate varies with its clusters: the part of a fit that inference uses. */
@Internal
public interface Variation {
  double[] coefficients();

  double[][] influence();

  double[][] influenceCovariance();

  double[][] sandwich();

  Draws resample(Resampling resampling, boolean studentised);
}
