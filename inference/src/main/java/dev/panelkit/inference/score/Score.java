package dev.panelkit.inference.score;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.common.BundledInference;
import dev.panelkit.inference.common.Wider;
import java.util.Set;

/**
 * Keeps the values at which an estimator's own moments are not rejected. Unlike a Wald interval,
 * that needs neither a steep moment nor a root. {@link Region} has the construction.
 */
@Internal
public final class Score extends BundledInference {
  private static final Option<Boolean> PERIODS =
      Option.flag(
          "periods", "Take the wider of the intervals clustered by unit and by period", false);

  public Score() {
    super(
        "score",
        "Inverts the test of the estimator's own moments; valid where they have no root",
        PERIODS);
  }

  @Override
  public Set<Class<?>> requires() {
    return Set.of(Profile.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    Uncertainty byCluster = of(fit, false, fit.counts().clusters() - 1.0);
    if (!options.get(PERIODS)) {
      return byCluster;
    }
    int periods = fit.ability(Profile.class).periods();
    if (periods < 3) {
      throw new InputException(
          "Clustering by period needs at least 3 periods, and there are %s. Leave periods out.",
          periods);
    }
    return new Wider(byCluster, of(fit, true, periods - 1.0), periods - 1);
  }

  private static Uncertainty of(Fit fit, boolean byPeriod, double df) {
    Profile profile = fit.ability(Profile.class);
    if (Matrices.dot(profile.direction(), profile.direction()) > 0) {
      return new ScoreUncertainty(profile, byPeriod, df);
    }
    Profile.Slice estimate = profile.estimate();
    double[][] covariance = ScoreUncertainty.freed(estimate, byPeriod, estimate.slope());
    return Uncertainty.analytic(fit, covariance, df, "clustered errors with leverage");
  }
}
