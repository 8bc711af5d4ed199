package dev.panelkit.inference.fewclusters;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.common.BundledInference;
import java.util.Set;

/**
 * The restricted wild cluster bootstrap-t (Cameron, Gelbach and Miller 2008), with symmetric
 * p-values. An interval holds the values that it does not reject. The errors shown are those of
 * {@code cluster}.
 */
@Internal
public final class WildBootstrap extends BundledInference {
  private static final Option<String> WEIGHTS =
      Option.choice(
          "weights",
          "auto takes Webb's six points below 12 clusters, and else Rademacher's two",
          "auto",
          "rademacher",
          "webb");
  private static final int FEW = 12;
  private static final double[] RADEMACHER = {-1, 1};
  private static final double[] WEBB = {
    -Math.sqrt(1.5), -1, -Math.sqrt(0.5), Math.sqrt(0.5), 1, Math.sqrt(1.5)
  };

  public WildBootstrap() {
    super("wild", "Restricted wild cluster bootstrap-t, with intervals by inversion", WEIGHTS);
  }

  /** With instruments a draw would have to redraw the endogenous terms too. */
  @Override
  public Set<Feature> features() {
    Set<Feature> features = anyModelAnd(Feature.CLUSTERS);
    features.remove(Feature.INSTRUMENTS);
    return features;
  }

  @Override
  public Set<Class<?>> requires() {
    return Set.of(LeastSquares.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    boolean webb =
        options.get(WEIGHTS).equals("webb")
            || (options.get(WEIGHTS).equals("auto") && fit.counts().clusters() < FEW);
    LeastSquares regression = fit.ability(LeastSquares.class);
    var draws = new WildDraws(regression, webb ? WEBB : RADEMACHER, randomness, fit.execution());
    String description =
        String.format(
            "clustered errors; intervals and p-values from the restricted wild bootstrap with %s"
                + " weights; %s",
            webb ? "Webb" : "Rademacher", Words.count(randomness.draws(), "draw"));
    return new WildUncertainty(fit, draws, description);
  }
}
