package dev.panelkit.estimators.factor;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.DistributedEstimator;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.Remark;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.Traits;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Least squares with interactive effects (Bai 2009): y_it = x_it′β + λ_i′f_t + e_it, beside the
 * formula's own effects. Its influences are those of the regression on the {@link Partialled}
 * columns.
 */
@Internal
public final class InteractiveEffects extends Named implements DistributedEstimator {
  private static final Option<Integer> FACTORS =
      Option.integer(
          "factors", "How many common factors to take out", 1, 1, FactorSample.MOST_FACTORS);

  private final int factors;

  public InteractiveEffects() {
    this(1);
  }

  private InteractiveEffects(int factors) {
    super(
        "ife",
        "Interactive effects: least squares with common factors; biased with a lagged outcome",
        FACTORS);
    this.factors = factors;
  }

  @Override
  public Estimator configured(Options options) {
    return new InteractiveEffects(options.get(FACTORS));
  }

  @Override
  public Traits traits() {
    return Traits.linear(Traits.UnitEffects.ABSORBED);
  }

  @Override
  public int rowsNeeded(Design design, Options options) {
    return FactorSample.rowsNeeded(design, factors);
  }

  @Override
  public Set<Feature> features() {
    return FactorSample.FEATURES;
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(Factors.class, RowScores.class, ModelVariance.class);
  }

  @Override
  public Fit fit(DistributedDesign given, Options options, Randomness randomness) {
    FactorSample sample = FactorSample.of(given, options.get(FACTORS));
    DistributedDesign design = sample.design();
    BlockSample plain = BlockSample.of(design);
    List<Term> terms = plain.terms();
    Parts<Rows> rows = Rows.within(design);
    Function<Counting, FactorFit> solve =
        counts -> new FactorSearch(new FactorPanel(sample, rows, terms, counts)).exactly();
    FactorFit best = solve.apply(Counting.ONCE);
    Parts<Partialled> columns = Partialled.identified(best);
    Parts<Linearised> parts = Linearised.of(columns, best.coefficients());
    double[][] bread = Linearised.bread(parts, Counting.ONCE);
    List<String> names = plain.within().terms();
    Fit.Builder fit;
    if (parts.whole().isPresent()) {
      Linearised whole = parts.whole().get();
      fit = Fit.builder(whole.design(), names, draws(whole, bread, solve));
      fit.ability(RowScores.class, () -> whole.scores(bread));
    } else {
      Supplier<double[][]> covariance =
          () -> parts.sum(part -> Matrices.crossProduct(part.influence(bread)));
      fit = Fit.builder(design, names, best.coefficients(), covariance);
    }
    double freedom =
        (double) FactorSample.freedom(design, sample.factors())
            + design.terms().size()
            - terms.size();
    // As with time effects, the factors count as parameters, and the loadings nest in the clusters.
    int parameters =
        plain.counts().parameters() + sample.factors() * (design.periods() - 1 - sample.factors());
    Counts counts = plain.counts();
    double[][] classical = Matrices.scaled(best.value() / freedom, bread);
    return fit.counts(
            new Counts(counts.observations(), counts.units(), design.clusters(), parameters))
        .dropped(plain.dropped())
        .ability(Factors.class, new Lazy<>(() -> Rotation.of(best, columns)))
        .ability(ModelVariance.class, () -> new ModelVariance(classical, freedom))
        .findings(sample::report)
        .findings(findings -> caution(findings, terms))
        .build();
  }

  private static Reweighting draws(
      Linearised atBest, double[][] bread, Function<Counting, FactorFit> solve) {
    return weights -> {
      if (Matrices.areOnes(weights)) {
        return Optional.of(Estimate.of(atBest.coefficients(), () -> atBest.influence(bread)));
      }
      Counting counts = design -> weights;
      FactorFit drawn = solve.apply(counts);
      return Optional.of(Estimate.of(drawn.coefficients(), () -> influence(drawn, counts)));
    };
  }

  private static double[][] influence(FactorFit drawn, Counting counts) {
    Parts<Linearised> own = Linearised.of(Partialled.of(drawn), drawn.coefficients());
    return own.whole().orElseThrow().influence(Linearised.bread(own, counts));
  }

  private static void caution(Findings findings, List<Term> terms) {
    if (terms.stream().anyMatch(term -> term.holdsPastOutcome() || term.isPredetermined())) {
      String text =
          "Where a term responds to past shocks, as a lagged outcome does, ife is biased by order"
              + " 1/T. Use bc with the same factors, or auto.";
      findings.remark(new Remark(Topic.of(Topic.Kind.BIAS), true, text));
    }
  }
}
