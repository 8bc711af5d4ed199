package dev.panelkit.inference.checks;

import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Partitions;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Tails;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the block fits say about the bias, and about the assumptions behind removing it. A jackknife
 * moves an estimate for other reasons than bias too, so it blames fixed effects only when it has
 * passed its own checks.
 */
final class JackknifeReading {
  /** A bias of one standard error already cuts a 95% interval's coverage to 83%. */
  private static final double LARGE_BIAS = 1;

  private static final double SIGNIFICANCE = 0.05;

  private static final Combination WITHIN = Combination.whole(1);

  private final Evidence evidence;
  private final String estimator;
  private final BlockSample sample;
  private final Combination corrected;
  private final Findings findings;
  private final Optional<Autoregression> past;

  /** The terms that are no nuisance dummies, or all if there is none. */
  private final int[] ofInterest;

  /**
   * How far a correction moves a term.
   *
   * @param errors the size in standard errors of the estimator that is corrected
   */
  private record Move(String term, double size, double errors) {}

  JackknifeReading(Evidence evidence, MethodFit method, Blocks blocks) {
    this.evidence = evidence;
    estimator = method.estimator();
    findings = method.findings();
    sample = blocks.sample();
    corrected = blocks.combination();
    List<Term> terms = sample.terms();
    past = Autoregression.of(terms, terms.stream().map(Term::name).toList());
    boolean onlyDummies = terms.stream().allMatch(Term::isNuisance);
    ofInterest =
        IntStream.range(0, terms.size())
            .filter(j -> onlyDummies || !terms.get(j).isNuisance())
            .toArray();
  }

  /** Reports the checks; one of second order is also compared with the first. */
  void report(Optional<Halves> halves, boolean secondOrder) {
    String unidentified = "halves of equal length do not identify every term";
    HypothesisTest test =
        halves
            .map(both -> both.test(ofInterest))
            .orElse(HypothesisTest.unavailable(Halves.NAME, unidentified))
            .about(new Topic(Topic.Kind.EQUAL_HALVES, Topic.Weight.DETAIL, ""))
            .asking("Do the two halves of the panel differ?");
    findings.test(test.metBy(test.pValue() < SIGNIFICANCE ? "That may distort a jackknife." : ""));
    double pValue = halves.map(both -> both.pValue(ofInterest)).orElse(Double.NaN);
    boolean halvesDiffer = pValue < SIGNIFICANCE;
    boolean explosive = past.filter(own -> !own.isStable(sample.estimate(corrected))).isPresent();
    // Each of these faults has a message of its own, and leaves the jackknife no judge of fe.
    var faults = new BlockFaults(evidence.model(), estimator, new Blocks(sample, corrected));
    if (sample.shareOfRows() < BlockFaults.MOST_ROWS || !faults.serious().isEmpty()) {
      return;
    }
    if (!explosive) {
      bias(halvesDiffer);
    }
    if (halvesDiffer) {
      halvesDiffer(pValue);
    } else if (secondOrder && !explosive && readsPastOutcome()) {
      orders();
    }
  }

  private void bias(boolean halvesDiffer) {
    Combination correction = corrected.plus(-1, WITHIN);
    double[][] noise = covariance(correction);
    Optional<Move> found = firstLarge(correction, noise, WITHIN);
    if (found.isEmpty()) {
      return;
    }
    Move move = found.get();
    String moves =
        String.format(
            "%s moves %s by %s, or %s standard errors of fe. ",
            estimator, move.term, Words.rounded(move.size, 3), Words.rounded(move.errors, 2));
    if (!readsPastOutcome()) {
      differ(
          moves
              + "With no lagged outcome, that is bias only if a term responds to past shocks or is"
              + " mismeasured; trends and breaks move a jackknife too. If the terms are strictly"
              + " exogenous, prefer fe.");
    } else if (halvesDiffer) {
      differ(
          moves
              + "A lagged outcome biases fe, but as the halves differ, the jackknife may be off"
              + " too.");
    } else if (!raisesPersistence(correction, noise)) {
      differ(
          moves
              + "But it does not clearly raise the persistence, as removing the usual bias would,"
              + " so the jackknife may be the one at fault.");
    } else {
      String bias =
          "That is the bias that a lagged outcome brings. Do not rely on the fe interval.";
      evidence.advise(comparison("fe-bias", moves + bias));
    }
  }

  private void differ(String message) {
    evidence.advise(comparison("estimates-differ", message));
  }

  private boolean readsPastOutcome() {
    return sample.terms().stream().anyMatch(Term::holdsPastOutcome);
  }

  /** True also where the model has no single persistence to judge by. */
  private boolean raisesPersistence(Combination correction, double[][] noise) {
    return past.map(Autoregression::persistenceGradient)
        .map(
            sum ->
                Matrices.dot(sum, sample.estimate(correction))
                    > critical(1) * Math.sqrt(Matrices.quadratic(noise, sum)))
        .orElse(true);
  }

  private void orders() {
    Combination firstOrder = Partitions.halfPanel(Partitions.HALVES, sample.lengths());
    Combination change = corrected.plus(-1, firstOrder);
    Optional<Move> found = firstLarge(change, covariance(change), firstOrder);
    if (found.isPresent()) {
      Move move = found.get();
      String message =
          String.format(
              "The first- and second-order corrections of %s differ by %s, or %s standard errors."
                  + " The panel is short for so many units, and some bias may remain in both.",
              move.term, Words.rounded(Math.abs(move.size), 3), Words.rounded(move.errors, 2));
      evidence.advise(comparison("orders-disagree", message));
    }
  }

  private void halvesDiffer(double pValue) {
    boolean hasTimeEffects =
        !Collections.disjoint(
            evidence.distributedDesign().absorbingPeriodDummies().features(),
            Set.of(Feature.TIME_EFFECTS, Feature.FURTHER_EFFECTS));
    String message =
        String.format(
            "The two halves of the panel give different slopes (p %s). The jackknife assumes that"
                + " they are alike, so it may mistake a break, a trend or common shocks for bias."
                + " Try %sa shorter period.",
            pValue < 0.001 ? "< 0.001" : "= " + Words.rounded(pValue, 2),
            hasTimeEffects ? "" : "time effects or ");
    evidence.advise(comparison("halves-differ", message));
  }

  /**
   * The first term of interest whose change is both large and significant. Formulas lead with what
   * matters most.
   */
  private Optional<Move> firstLarge(Combination change, double[][] noise, Combination from) {
    double[] size = sample.estimate(change);
    double[] errors = Matrices.roots(covariance(from));
    double critical = critical(ofInterest.length);
    return Arrays.stream(ofInterest)
        .filter(
            j ->
                Math.abs(size[j])
                    >= Math.max(LARGE_BIAS * errors[j], critical * Math.sqrt(noise[j][j])))
        .mapToObj(
            j -> new Move(sample.terms().get(j).name(), size[j], Math.abs(size[j]) / errors[j]))
        .findFirst();
  }

  private double critical(int tests) {
    return Tails.critical(1 - SIGNIFICANCE / tests, sample.counts().clusters() - 1.0);
  }

  private double[][] covariance(Combination combination) {
    return Matrices.scaled(
        sample.counts().clusterFactor(), sample.influenceCovariance(combination));
  }

  /** Advice on which column to believe, which a rule's choice makes needless. */
  static Diagnostic comparison(String code, String message) {
    return new Diagnostic(code, message, Topic.of(Topic.Kind.COMPARISON));
  }
}
