package dev.panelkit.inference.checks;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Tests the assumptions on which the choice of a method turns. */
@Internal
public final class Assumptions {
  /** The level of the tests of dependence and feedback. */
  public static final double LEVEL = 0.05;

  private final DistributedDesign design;
  private final Fit within;
  private final List<Term> terms;
  private final Optional<Shocks> shocks;
  private final String refusal;
  private final Optional<Supplier<Shocks.Statistic>> serial;
  private final Optional<Map<String, Supplier<Shocks.Statistic>>> feedback;
  private final PeriodSums sums;
  private final Finding dependence;

  private Assumptions(
      DistributedDesign design,
      Fit within,
      Optional<Shocks> shocks,
      String refusal,
      Optional<Function<String, Fit>> fits) {
    this.design = design;
    this.within = within;
    this.shocks = shocks;
    this.refusal = refusal;
    terms = design.terms().stream().filter(term -> within.terms().contains(term.name())).toList();
    serial = shocks.map(SerialCheck::announce);
    feedback = shocks.map(own -> FeedbackCheck.announce(terms, own));
    // The scores of fe have a bias that differs by period, and in a wide panel that looks like
    // dependence.
    Parts<RowScores> scores =
        shocks
            .map(Shocks::scores)
            .orElseGet(() -> BlockSample.of(design).rowScores(Combination.whole(1)));
    sums = new PeriodSums(design, scores, within.terms().size(), ofInterest());
    Finding found = DependenceCheck.test(design, sums);
    if (found.rejects(LEVEL)
        && feedback.isPresent()
        && FeedbackCheck.test(design, feedback.get(), false).rejects(LEVEL)) {
      found = fits.flatMap(this::despiteFeedback).orElse(found);
    }
    dependence =
        shocks.isEmpty() && found.isAvailable() && isDynamic()
            ? found.noting("the bias of fixed effects inflates it")
            : found;
  }

  /**
   * Feedback gives the scores a bias that differs by period too, so moments that allow for it must
   * confirm the dependence.
   */
  private Optional<Finding> despiteFeedback(Function<String, Fit> fits) {
    try {
      Parts<RowScores> scores = fits.apply("bc(feedback=true)").ability(Shocks.class).scores();
      var own = new PeriodSums(design, scores, terms.size(), ofInterest());
      return Optional.of(DependenceCheck.test(design, own));
    } catch (InputException tooWeak) {
      return Optional.empty();
    }
  }

  /** Uses the shocks that bc implies, if it takes the model. */
  public static Assumptions of(DistributedDesign given, Function<String, Fit> fits) {
    DistributedDesign design = given.absorbingPeriodDummies();
    Fit within = BlockSample.of(design).within();
    Optional<Shocks> shocks = Optional.empty();
    String refusal = "";
    try {
      shocks = Optional.of(fits.apply("bc").ability(Shocks.class));
    } catch (InputException e) {
      refusal = e.commandLineMessage();
    }
    return new Assumptions(design, within, shocks, refusal, Optional.of(fits));
  }

  /** Uses the shocks that are left by a fit of bc with factors, which may have left units out. */
  public static Assumptions after(Fit fit, DistributedDesign given) {
    DistributedDesign design =
        fit.design().map(DistributedDesign::of).orElseGet(given::absorbingPeriodDummies);
    Optional<Shocks> shocks = Optional.of(fit.ability(Shocks.class));
    return new Assumptions(design, BlockSample.of(design).within(), shocks, "", Optional.empty());
  }

  /** The persistence, and each other term of interest. */
  private Map<String, double[]> ofInterest() {
    Map<String, double[]> all = new LinkedHashMap<>();
    Optional<double[]> persistence =
        Autoregression.of(terms, within.terms())
            .map(Autoregression::persistenceGradient)
            .filter(sum -> Matrices.dot(sum, sum) > 0);
    persistence.ifPresent(sum -> all.put("persistence", sum));
    boolean onlyDummies = terms.stream().allMatch(Term::isNuisance);
    for (int j = 0; j < terms.size(); j++) {
      if ((onlyDummies || !terms.get(j).isNuisance())
          && !(persistence.isPresent() && terms.get(j).readsPastOutcome())) {
        all.put(terms.get(j).name(), Matrices.unitVector(terms.size(), j));
      }
    }
    return all;
  }

  /** The identified terms. */
  public List<Term> terms() {
    return terms;
  }

  /** Whether there is a lagged outcome. */
  public boolean isDynamic() {
    return terms.stream().anyMatch(Term::holdsPastOutcome);
  }

  public Optional<Shocks> shocks() {
    return shocks;
  }

  public PeriodSums sums() {
    return sums;
  }

  public Finding dependence() {
    return dependence.about(Topic.Kind.DEPENDENCE, "Is there cross-sectional dependence?");
  }

  public Finding serial() {
    return serial(dependence.rejects(LEVEL));
  }

  /** The test with or without allowance for shocks that units share. */
  public Finding serial(boolean sharedShocks) {
    return serial
        .map(own -> SerialCheck.test(design, own.get(), sharedShocks))
        .orElseGet(() -> Finding.unavailable(SerialCheck.NAME, withoutShocks()))
        .about(Topic.Kind.SERIAL_CORRELATION, "Is a lag missing?");
  }

  public Finding feedback() {
    return feedback
        .map(own -> FeedbackCheck.test(design, own, dependence.rejects(LEVEL)))
        .orElseGet(() -> Finding.unavailable(FeedbackCheck.NAME, withoutShocks()))
        .about(Topic.Kind.FEEDBACK, "Does a regressor respond to past shocks?");
  }

  public FactorCheck.Found factors() {
    return shocks
        .map(own -> FactorCheck.test(design, own, isDynamic()))
        .orElseGet(() -> FactorCheck.unavailable(withoutShocks()));
  }

  private String withoutShocks() {
    return "it rests on bc, which does not take this model. " + refusal;
  }

  static Design wholeDesign(Evidence evidence) {
    return evidence
        .design()
        .orElseThrow(() -> new InputException("It needs the rows on one machine."));
  }

  /** The first column that a rule chose. */
  static Optional<MethodFit> advised(Evidence evidence) {
    return evidence.fits().stream().filter(Assumptions::isAdvised).findFirst();
  }

  static boolean isAdvised(MethodFit column) {
    return column.fit().findAbility(Verdict.class).isPresent();
  }

  /** The columns that fit a linear model, of which there must be one. */
  static List<MethodFit> linear(Evidence evidence) {
    List<MethodFit> linear =
        evidence.fits().stream()
            .filter(column -> column.method().estimator().extension().traits().dynamics())
            .toList();
    if (linear.isEmpty()) {
      throw new InputException("It tests a linear model, and no method here fits one.");
    }
    return linear;
  }

  /**
   * These tests concern the model and no one method, so they go to the last column, where auto puts
   * them.
   */
  static Findings lastColumn(Evidence evidence) {
    List<MethodFit> columns = linear(evidence);
    return columns.get(columns.size() - 1).findings();
  }

  /** The largest bias that a jackknife has if the model is right, in its own standard errors. */
  public double biasInErrors(Fit jackknife) {
    if (shocks.isEmpty()) {
      return 0;
    }
    double[] bias = shocks.get().bias(jackknife.ability(Blocks.class));
    double[][] covariance = jackknife.influenceCovariance();
    return ofInterest().values().stream()
        .mapToDouble(
            contrast ->
                Math.abs(Matrices.dot(contrast, bias))
                    / Math.sqrt(Matrices.quadratic(covariance, contrast)))
        .max()
        .orElse(0);
  }
}
