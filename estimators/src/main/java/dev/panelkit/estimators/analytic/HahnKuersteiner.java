package dev.panelkit.estimators.analytic;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.estimators.within.NamedBlocks;
import java.util.Set;

/**
 * Hahn and Kuersteiner (2002): β + (1 + β)/T for a pure AR(1), with T the mean rows of a unit. Its
 * model-based variance is (1 − β²)/N at the within estimate.
 */
@Internal
public final class HahnKuersteiner extends NamedBlocks {
  public HahnKuersteiner() {
    super("hk", "Hahn-Kuersteiner correction, for a pure AR(1) only");
  }

  @Override
  public String defaultInference() {
    return "classical";
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.TIME_EFFECTS, Feature.CLUSTERS, Feature.CROSSED_CLUSTERS);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(Within.class, RowScores.class, Parameters.class, ModelVariance.class);
  }

  @Override
  protected boolean absorbsPeriodDummies(Options options) {
    return true;
  }

  @Override
  protected Combination combine(Lengths lengths, Options options) {
    double periods = lengths.meanLength(Block.WHOLE);
    return Combination.whole(1 + 1 / periods).plusConstant(1 / periods);
  }

  @Override
  protected void complete(Fit.Builder fit, BlockSample sample, Options options) {
    if (sample.terms().size() != 1 || sample.terms().get(0).outcomeLag() != 1) {
      throw new InputException(
          "hk is defined for the outcome on its first lag alone, as in y ~ l(y), but the terms are"
              + " %s. Use analytic or hpj, which take any terms.",
          Words.list(sample.terms().stream().map(Term::name).toList()));
    }
    fit.ability(ModelVariance.class, () -> variance(sample));
  }

  private static ModelVariance variance(BlockSample sample) {
    double slope = sample.estimate(Combination.whole(1))[0];
    if (Math.abs(slope) >= 1) {
      throw new InputException(
          "The classical variance of hk needs a stationary estimate, but fixed effects gives %s."
              + " Use hk:cluster.",
          Words.rounded(slope, 4));
    }
    double variance = (1 - slope * slope) / (double) sample.counts().observations();
    return new ModelVariance(new double[][] {{variance}}, Double.POSITIVE_INFINITY);
  }
}
