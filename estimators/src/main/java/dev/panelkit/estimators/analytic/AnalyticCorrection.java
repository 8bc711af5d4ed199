package dev.panelkit.estimators.analytic;

import dev.panelkit.core.Internal;
import dev.panelkit.core.ShortPanelException;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.Regression;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.estimators.linear.Features;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * β + Â⁻¹B̂/T (Galvao and Kato 2014, section 4.1; Hahn and Kuersteiner 2011), where B̂ is a kernel
 * estimate of Σ_j E[x̃_t ε_{t+j}] from the within residuals. In sums, and for any unit lengths, it
 * is β + (ΣA_i)⁻¹ Σ_i T_i⁻¹ Σ_{s,t} k(s − t) x̃_s ε̂_t. With weights, each product has w_s·w_t and
 * T_i is their sum.
 */
@Internal
public final class AnalyticCorrection extends Named implements Estimator {
  private static final Option<OptionalInt> BANDWIDTH =
      Option.integerOrAuto(
          "bandwidth",
          "The longest lag used; auto is the cube root of T, rounded down, plus any horizon",
          1,
          Limits.LAG);
  private static final Option<String> KERNEL =
      Option.choice(
          "kernel", "The weight of lag j: 1, or 1 - j/(bandwidth + 1)", "truncated", "bartlett");

  public AnalyticCorrection() {
    super("analytic", "Fixed effects less a kernel estimate of the 1/T bias", BANDWIDTH, KERNEL);
  }

  @Override
  public Set<Feature> features() {
    return Features.usualAnd(Feature.FURTHER_EFFECTS);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(Within.class);
  }

  @Override
  public Fit fit(Design given, Options options) {
    Design design = given.absorbingPeriodDummies();
    BlockSample sample = BlockSample.of(design);
    Fit within = sample.within();
    int longest = sample.lengths().longest();
    int overlap = design.horizon().map(horizon -> Math.abs(horizon.steps())).orElse(0);
    int cubeRoot = (int) (Math.cbrt(sample.lengths().meanLength(Block.WHOLE)) + 1e-9);
    int bandwidth = options.get(BANDWIDTH).orElse(overlap + cubeRoot);
    if (bandwidth > longest - 2) {
      String fault =
          "The panel is too short for analytic with bandwidth %s: with all %s rows of a unit inside"
              + " the band, the estimated bias is zero or arbitrary. Lower the bandwidth, or use"
              + " more periods.";
      throw new ShortPanelException(fault.formatted(bandwidth, longest));
    }
    boolean bartlett = options.get(KERNEL).equals("bartlett");
    IntToDoubleFunction kernel = lag -> bartlett ? 1 - lag / (bandwidth + 1.0) : 1;
    Rows rows = Regression.of(design, Transform.within()).rows();
    Reweighting draws = rows.reweighting(drawn -> new KernelMoments(drawn, bandwidth, kernel));
    return Fit.builder(design, within.terms(), draws)
        .counts(within.counts())
        .dropped(within.dropped())
        .ability(Within.class, () -> new Within(within, true))
        .findings(findings -> findings.statistic("bandwidth", bandwidth))
        .build();
  }
}
