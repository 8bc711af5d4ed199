package dev.panelkit.estimators.moment;

import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.method.DistributedEstimator;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.estimators.factor.Counting;
import dev.panelkit.estimators.factor.FactorFit;
import dev.panelkit.estimators.factor.FactorPanel;
import dev.panelkit.estimators.factor.FactorSample;
import dev.panelkit.estimators.factor.Partialled;
import dev.panelkit.estimators.factor.Rotation;
import dev.panelkit.estimators.linear.Features;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** bc on a basis that holds estimated factors. */
record WithFactors(BiasCorrectedMoments plain, int factors) implements DistributedEstimator {
  @Override
  public String name() {
    return plain.name();
  }

  @Override
  public String summary() {
    return plain.summary();
  }

  @Override
  public List<Option<?>> options() {
    return plain.options();
  }

  @Override
  public Estimator configured(Options options) {
    return plain.configured(options);
  }

  @Override
  public String defaultInference() {
    return plain.defaultInference();
  }

  @Override
  public int rowsNeeded(Design design, Options options) {
    return FactorSample.rowsNeeded(design, factors);
  }

  @Override
  public Set<Feature> features() {
    return Features.usualAnd(Feature.UNIT_TRENDS, Feature.PREDETERMINED);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(Within.class, Profile.class, Shocks.class, Factors.class);
  }

  /** The solution under one set of cluster weights. */
  private record Solved(
      FactorFit factors,
      Parts<Partialled> columns,
      Parts<Conditions> conditions,
      Solver solver,
      Solver.Root root) {
    Optional<Estimate> estimate() {
      return conditions.whole().map(root::estimate);
    }
  }

  @Override
  public Fit fit(DistributedDesign given, Options options, Randomness randomness) {
    FactorSample sample = FactorSample.of(given, factors);
    DistributedDesign design = sample.design();
    Terms terms = BiasCorrectedMoments.terms(design, options, Variances.BY_LEVERAGE);
    Parts<Rows> rows = Rows.within(design);
    Solved own = solve(sample, rows, terms, Counting.ONCE);
    BiFunction<Rows, double[], Solved> solved =
        (drawn, weights) ->
            Matrices.areOnes(weights) ? own : solve(sample, Parts.of(drawn), terms, any -> weights);
    Function<Rows, Reweighting> ofRows =
        drawn -> weights -> solved.apply(drawn, weights).estimate();
    Supplier<Reweighting> draws = () -> rows.whole().orElseThrow().reweighting(ofRows);
    return BiasCorrectedMoments.builder(design, own.conditions, own.solver, own.root, draws)
        .ability(Within.class, () -> new Within(BlockSample.of(design).within(), false))
        .ability(Factors.class, new Lazy<>(() -> Rotation.of(own.factors, own.columns)))
        .findings(sample::report)
        .findings(
            findings -> BiasCorrectedMoments.report(findings, terms, own.root, "is least squares"))
        .build();
  }

  private static Solved solve(FactorSample sample, Parts<Rows> rows, Terms terms, Counting counts) {
    var moments = new FactorMoments(new FactorPanel(sample, rows, terms.all(), counts), terms);
    FactorFit factors = moments.root();
    Parts<Partialled> columns = Partialled.identified(factors);
    Parts<Conditions> conditions = columns.map(part -> Conditions.of(part, terms));
    Sample shape = sample.design().sample();
    MomentSums sums = MomentSums.quickest(conditions, terms, shape, counts, factors::factors);
    Solver solver = moments.adjusted(new Solver(sums));
    return new Solved(factors, columns, conditions, solver, solver.solve());
  }
}
