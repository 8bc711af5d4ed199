package dev.panelkit.estimators.within;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Options;
import java.util.Set;

/** The within estimator, β = (Σ x̃x̃′)⁻¹ Σ x̃ỹ with the effects taken out. */
@Internal
public final class FixedEffects extends NamedBlocks {
  public FixedEffects() {
    super("fe", "Fixed effects (within); biased by order 1/T with a lagged outcome");
  }

  @Override
  public Set<Feature> features() {
    return everyFeature();
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(
        Within.class, RowScores.class, Parameters.class, ModelVariance.class, LeastSquares.class);
  }

  @Override
  protected Combination combine(Lengths lengths, Options options) {
    return Combination.whole(1);
  }

  @Override
  protected void complete(Fit.Builder fit, BlockSample sample, Options options) {
    Fit within = sample.within();
    fit.ability(ModelVariance.class, () -> within.ability(ModelVariance.class))
        .ability(LeastSquares.class, () -> within.ability(LeastSquares.class))
        .findings(findings -> report(sample, findings));
  }

  private static void report(BlockSample sample, Findings findings) {
    findings.statistic("withinRSquared", sample.withinRSquared(sample.within().coefficients()));
    if (sample.terms().stream().anyMatch(Term::holdsPastOutcome)) {
      findings.note("With a lagged outcome, fixed effects is biased by order 1/T.");
    } else if (sample.terms().stream().anyMatch(Term::isPredetermined)) {
      findings.note(
          "Later values of a term respond to the error, so fixed effects is biased by order 1/T.");
    }
  }
}
