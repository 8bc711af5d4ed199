package dev.panelkit.inference.sandwich;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Horizon;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Refit;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.common.BundledInference;
import dev.panelkit.inference.common.ScoreSums;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Driscoll and Kraay (1998): the Newey-West variance of the influence summed by period, with
 * t(T−1). The adjustment is T/(T−1) · (N−1)/(N−K).
 */
@Internal
public final class DriscollKraay extends BundledInference {
  private static final Option<OptionalInt> LAGS =
      Option.integerOrAuto(
          "lags",
          "The longest lag; auto is the fourth root of T, rounded down, and in a projection at"
              + " least the horizon plus one",
          0,
          Limits.LAG);
  private static final Option<Boolean> ADJUST =
      Option.flag("adjust", "Apply the small-sample factor", true);
  private static final Option<String> EFFECTS =
      Option.choice(
          "effects",
          "The effects that the factor counts: those that units share, or all, as fixest does",
          "shared",
          "all");

  public DriscollKraay() {
    super(
        "driscoll-kraay",
        "Errors robust to dependence across units; needs many periods",
        LAGS,
        ADJUST,
        EFFECTS);
  }

  @Override
  public Set<Feature> features() {
    return anyModelAnd();
  }

  @Override
  public Set<Class<?>> requires() {
    return Set.of(RowScores.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    ScoreSums sums = ScoreSums.of(fit);
    int periods = sums.periods();
    Optional<Design> design = fit.findAbility(Refit.class).map(Refit::design);
    int overlap = design.flatMap(Design::horizon).map(Horizon::lags).orElse(0);
    int lags =
        options.get(LAGS).orElse(Math.max(overlap, (int) (Math.sqrt(Math.sqrt(periods)) + 1e-9)));
    if (lags >= periods) {
      throw new InputException(
          "driscoll-kraay cannot use %s with %s. Give fewer lags.",
          Words.count(lags, "lag"), Words.count(periods, "period"));
    }
    Counts counts = fit.counts();
    if (options.given().containsKey(EFFECTS.name()) && !options.get(ADJUST)) {
      throw new InputException("In %s, effects has no factor to act on. Leave it out.", options);
    }
    int parameters = options.get(EFFECTS).equals("shared") ? counts.parameters() : withEffects(fit);
    var byPeriod = new Counts(counts.observations(), counts.units(), periods, parameters);
    double factor = options.get(ADJUST) ? byPeriod.clusterFactor() : 1;
    double[][] covariance = Matrices.scaled(factor, sums.ofPeriods(lags));
    Phrase description = Phrase.of("Driscoll-Kraay errors with ").and(lags, "lag");
    return Uncertainty.analytic(fit, covariance, periods - 1.0, description)
        .allowing(Dependence.periods(lags));
  }

  private static int withEffects(Fit fit) {
    Optional<Parameters> parameters = fit.findAbility(Parameters.class);
    if (parameters.isEmpty()) {
      throw new InputException("This estimator does not count its effects. Leave effects=all out.");
    }
    return Math.toIntExact(parameters.get().all());
  }
}
