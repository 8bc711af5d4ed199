package dev.panelkit.inference.bootstrap;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Horizon;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Refit;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.common.BundledInference;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The moving-blocks bootstrap over periods (Gonçalves 2011). A draw joins blocks of successive
 * periods, each with the rows of every unit, so it keeps any dependence between units. The interval
 * is the estimate plus quantiles of the draws about their mean.
 */
@Internal
public final class MovingBlocks extends BundledInference {
  private static final Option<OptionalInt> LENGTH =
      Option.integerOrAuto(
          "length",
          "The periods in a block; auto is the cube root of T, rounded up, and in a projection at"
              + " least the horizon plus one",
          1,
          Limits.LAG);

  public MovingBlocks() {
    super(
        "moving-blocks",
        "Bootstrap of blocks of periods, robust to dependence across units; needs many periods",
        LENGTH);
  }

  @Override
  public Set<Feature> features() {
    return anyModelAnd();
  }

  /** Only an estimator that is a sum over its rows can have them dealt anew. */
  @Override
  public Set<Class<?>> requires() {
    return Set.of(Refit.class, RowScores.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    Refit refit = fit.ability(Refit.class);
    int periods = refit.design().periods();
    int overlap = refit.design().horizon().map(Horizon::lags).orElse(0);
    int length =
        options.get(LENGTH).orElse(Math.max(overlap, (int) Math.ceil(Math.cbrt(periods) - 1e-9)));
    if (2 * length > periods) {
      throw new InputException(
          "Blocks of %s are over half of the %s. Give a shorter length, or use the cluster"
              + " inference.",
          length, Words.count(periods, "period"));
    }
    IntFunction<int[]> dealt = draw -> deal(periods, length, randomness.stream(draw));
    Draws draws =
        Draws.of(
            fit,
            randomness.draws(),
            false,
            draw -> refit.on(refit.design().withPeriods(dealt.apply(draw))));
    Phrase description = Phrase.of("percentile bootstrap of blocks of ").and(length, "period");
    return Uncertainty.percentile(fit, draws.mean(), draws, description)
        .allowing(Dependence.periods(length - 1));
  }

  private static int[] deal(int periods, int length, UniformRandomProvider random) {
    int[] chosen = new int[periods];
    for (int p = 0; p < periods; p++) {
      chosen[p] = p % length == 0 ? random.nextInt(periods - length + 1) : chosen[p - 1] + 1;
    }
    return chosen;
  }
}
