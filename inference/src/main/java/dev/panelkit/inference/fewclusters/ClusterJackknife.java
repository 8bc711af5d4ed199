package dev.panelkit.inference.fewclusters;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Resampling;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.common.BundledInference;

/**
 * CR3: (G−1)/G · Σ_g (β_(−g) − β)(β_(−g) − β)′, from refits that each leave a cluster out; t(G−1).
 */
@Internal
public final class ClusterJackknife extends BundledInference {
  public ClusterJackknife() {
    super("cr3", "Leave-one-cluster-out jackknife errors");
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    // Clusters that the estimator does not use are left out too, which changes nothing.
    Draws draws = fit.resample(Resampling.leaveOneOut(fit.influence().length));
    if (draws.failed() > 0) {
      throw new InputException(
          "cr3 cannot be computed: for %s, leaving it out leaves some term unidentified. Remove"
              + " terms that vary in one cluster only, or use cr2 or cluster.",
          Words.count(draws.failed(), "cluster"));
    }
    double[] estimate = fit.coefficients();
    double[][] changes =
        Matrices.rows(draws.count(), d -> Matrices.minus(draws.estimate(d), estimate));
    double df = fit.counts().clusters() - 1.0;
    double[][] covariance = Matrices.scaled(df / (df + 1), Matrices.crossProduct(changes));
    return Uncertainty.analytic(fit, covariance, df, "leave-one-cluster-out errors");
  }
}
