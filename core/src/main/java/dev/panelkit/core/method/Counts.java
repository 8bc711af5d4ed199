package dev.panelkit.core.method;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Words;

/**
 * The sizes behind small-sample factors.
 *
 * @param observations N
 * @param units n
 * @param clusters G
 * @param parameters K: the coefficients, with an intercept and any time effects
 */
public record Counts(long observations, long units, long clusters, int parameters) {
  /** Stata's G/(G−1) · (N−1)/(N−K). */
  public double clusterFactor() {
    if (observations <= parameters) {
      throw new InputException(
          "%s leave no degrees of freedom for %s. Use fewer terms.",
          Words.count(observations, "usable row"), Words.count(parameters, "parameter"));
    }
    return clusters
        / (clusters - 1.0)
        * (observations - 1.0)
        / (double) (observations - parameters);
  }
}
