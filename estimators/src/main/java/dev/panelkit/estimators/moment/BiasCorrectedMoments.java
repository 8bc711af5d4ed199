package dev.panelkit.estimators.moment;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Horizon;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.method.DistributedEstimator;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.estimators.factor.Counting;
import dev.panelkit.estimators.factor.FactorSample;
import dev.panelkit.estimators.linear.Features;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Breitung, Kripfganz and Hayakawa (2022); also the adjusted likelihood of Dhaene and Jochmans
 * (2016). If the dynamics are right, the bias of the within moments is known at any T and from any
 * start, and can be taken off. By default the error variances may change over time, which is a
 * variant in the source. {@link UnitConditions} has the moments, and {@link Solver} finds their
 * root. {@link WithFactors} takes common factors out too.
 */
@Internal
public final class BiasCorrectedMoments extends Named implements DistributedEstimator {
  private static final Option<Boolean> FEEDBACK =
      Option.flag(
          "feedback",
          "Let every regressor respond to past shocks, as --predetermined does for some",
          false);
  private static final Option<String> VARIANCES =
      Option.choice(
          "variances",
          "The error variance may differ by unit and period, or by unit alone",
          "period",
          "unit");

  private static final Option<Integer> FACTORS =
      Option.integer(
          "factors",
          "How many common factors to estimate and take out",
          0,
          0,
          FactorSample.MOST_FACTORS);

  @Override
  public Estimator configured(Options options) {
    return options.get(FACTORS) == 0 ? this : new WithFactors(this, options.get(FACTORS));
  }

  public BiasCorrectedMoments() {
    super(
        "bc",
        "Bias-corrected moments: no bias at any T, if the lags are right",
        FEEDBACK,
        VARIANCES,
        FACTORS);
  }

  @Override
  public String defaultInference() {
    return "score";
  }

  @Override
  public Set<Feature> features() {
    return Features.usualAnd(Feature.FURTHER_EFFECTS, Feature.UNIT_TRENDS, Feature.PREDETERMINED);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(Within.class, Profile.class, Shocks.class);
  }

  @Override
  public Fit fit(DistributedDesign given, Options options, Randomness randomness) {
    DistributedDesign design = given.absorbingPeriodDummies();

    Terms terms = terms(design, options, Variances.BY_PERIOD);
    Parts<Rows> rows = Rows.within(design);
    Parts<Conditions> conditions = rows.map(part -> Conditions.of(part, terms));
    MomentSums sums =
        MomentSums.quickest(conditions, terms, design.sample(), Counting.ONCE, any -> List.of());
    var solver = new Solver(sums);
    Solver.Root root = solver.solve();
    Fit within = BlockSample.of(design).within();
    Supplier<Reweighting> draws =
        () -> draws(rows.whole().orElseThrow(), conditions.whole().orElseThrow(), solver, root);
    return builder(design, conditions, solver, root, draws)
        .ability(Within.class, () -> new Within(within, !terms.hasFeedback()))
        .findings(findings -> report(findings, terms, root, "equals fe"))
        .build();
  }

  /** The model's terms, unless it is one that bc does not take. */
  static Terms terms(DistributedDesign design, Options options, Variances byPeriod) {
    Optional<Horizon> horizon = design.parts().whole().flatMap(Design::horizon);
    if (horizon.isPresent() && horizon.get().steps() != 0) {
      throw new InputException(
          "bc needs errors without serial correlation, which a projection has at horizon 0 alone."
              + " Use auto, or fit the dynamic model and give --after.");
    }
    Variances variances = options.get(VARIANCES).equals("unit") ? Variances.BY_UNIT : byPeriod;
    return new Terms(design, BlockSample.of(design).terms(), options.get(FEEDBACK), variances);
  }

  /**
   * Starts a fit with what inference and the checks need.
   *
   * @param draws is asked for only where the whole panel is at hand
   */
  static Fit.Builder builder(
      DistributedDesign design,
      Parts<Conditions> conditions,
      Solver solver,
      Solver.Root root,
      Supplier<Reweighting> draws) {
    Terms terms = solver.terms;
    Fit within = BlockSample.of(design).within();
    var variance = new MomentVariance(solver, conditions, design.clusters());
    MomentVariance.Slice atRoot = variance.slice(root.point());
    double[] direction = terms.isDynamic() ? terms.direction() : new double[terms.size()];
    var profile = new Profile(direction, terms.unitRoot(), root.exists(), atRoot, design.periods());
    Optional<Design> whole = design.parts().whole();
    double[] estimates = root.point().coefficients();
    Fit.Builder fit =
        whole.isPresent()
            ? Fit.builder(whole.get(), within.terms(), draws.get())
            : Fit.builder(design, within.terms(), estimates, root.influenceCovariance(conditions));
    return fit.counts(within.counts())
        .dropped(within.dropped())
        .ability(Profile.class, () -> profile)
        .ability(
            Shocks.class, new Lazy<>(() -> new FittedShocks(design, solver, variance, atRoot)));
  }

  private static Reweighting draws(
      Rows rows, Conditions ofSample, Solver solver, Solver.Root root) {
    Terms terms = ofSample.terms;
    return rows.reweighting(
        drawn -> {
          Conditions conditions = drawn.equals(rows) ? ofSample : Conditions.of(drawn, terms);
          Function<double[], Solver.Root> solved =
              weights ->
                  Matrices.areOnes(weights) ? root : solver.reweighted(conditions, weights).solve();
          return weights -> Optional.of(solved.apply(weights).estimate(conditions));
        });
  }

  /** The last words say what bc is where it has nothing to correct. */
  static void report(Findings findings, Terms terms, Solver.Root root, String plain) {
    if (!root.exists()) {
      findings.note(
          "The moment condition has no exact solution, as often happens near a unit root. The"
              + " estimate comes closest to one, and the interval is valid without.");
    }
    if (terms.hasFeedback()) {
      findings.note(
          "Allowed to respond to past shocks: " + Words.list(terms.responsiveNames()) + ".");
    } else if (!terms.isDynamic()) {
      findings.note(
          "With no lagged outcome there is no bias to correct, and this estimator " + plain + ".");
    }
  }
}
