package dev.panelkit.inference.auto;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.FitSum;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.UnitSlopes;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Tails;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.checks.Assumptions;
import dev.panelkit.inference.checks.BlockFaults;
import dev.panelkit.inference.checks.FactorCheck;
import dev.panelkit.inference.checks.Finding;
import dev.panelkit.inference.checks.SlopesCheck;
import dev.panelkit.inference.common.Wider;
import java.util.Optional;
import java.util.stream.Stream;

/** The rule of auto for the mean of the units' slopes, in the order of the manual. */
final class MeanChooser {

  /** The bias that is left, in standard errors of the estimate, at which the panel is too short. */
  private static final double LARGE_BIAS = 2;

  /** The level at which it must also be told from zero. */
  private static final double CLEAR = 0.01;

  private static final String CONFOUNDED =
      "The units share shocks that seem to last, which bias every mean of their slopes here. Only"
          + " the pooled slope can be freed of them, by auto without a target.";

  private final Trials trials;
  private final DistributedDesign design;
  private final Assumptions assumptions;

  /** Whether a term may respond to past shocks. */
  private final boolean biased;

  /**
   * One estimator's mean, corrected if it needs that.
   *
   * @param doubt why it cannot be trusted
   */
  private record Mean(Candidate candidate, Optional<String> doubt) {
    /** The same, with intervals that also hold another's. */
    Mean holding(Mean other) {
      Phrase words =
          Phrase.of("that of " + other.candidate.method().estimator().description().title());
      var wider = new Wider(candidate.uncertainty(), other.candidate.uncertainty(), words);
      return new Mean(candidate.with(wider), doubt);
    }
  }

  MeanChooser(Trials trials) {
    this.trials = trials;
    design = trials.design();
    if (design.parts().whole().flatMap(Design::horizon).isPresent()) {
      throw new InputException(
          "auto(target=mean) has no rule for local projections. Use hpj(of=mg):cluster.");
    }
    // A model that mg refuses is refused before any test.
    run("mg");
    assumptions = trials.assumptions();
    biased =
        assumptions.isDynamic()
            || assumptions.feedback().rejects(Assumptions.LEVEL)
            || assumptions.terms().stream().anyMatch(Term::isPredetermined);
  }

  Verdict choose() {
    Mean mean = mean("mg");
    String why =
        biased
            ? "The jackknife removes the bias of each unit's slopes, and the intervals allow for"
                + " what it leaves."
            : "The model has no lagged outcome and shows no feedback, so it needs no jackknife.";
    FactorCheck.Found factors = assumptions.factors();
    boolean lasting = FactorChooser.lasts(factors);
    Optional<Mean> averaged =
        factors.finding().rejects(CLEAR) || assumptions.dependence().rejects(Assumptions.LEVEL)
            ? Candidate.attempt(() -> mean("ccemg"))
            : Optional.empty();
    if (averaged.isPresent()) {
      mean = biased ? mean.holding(averaged.get()) : averaged.get().holding(mean);
      why +=
          " The units share shocks, so each interval holds those with and without the periods'"
              + " averages.";
    }
    // With a lagged outcome, the averages do not remove the bias that lasting factors bring.
    boolean confounded = lasting && (biased || averaged.isEmpty());
    Optional<String> doubt = confounded ? Optional.of(CONFOUNDED) : mean.doubt;
    Topic.Kind kind = confounded ? Topic.Kind.FACTORS : Topic.Kind.EQUAL_SLOPES;
    Topic topic = doubt.isEmpty() ? Topic.of(kind) : Topic.essential(kind, "");
    Stream<Finding> tests =
        Stream.of(factors.finding(), assumptions.dependence(), assumptions.feedback())
            .limit(assumptions.isDynamic() ? 2 : 3);
    return mean.candidate.chosen(
        "auto(target=mean)", doubt.isEmpty(), doubt.orElse(why), topic, tests);
  }

  private Mean mean(String estimator) {
    Candidate plain = run(estimator);
    if (!biased) {
      return new Mean(plain, lacksUnits(plain.fit()));
    }
    long needed = SlopesCheck.periodsForMean(design.parts().whole().orElseThrow());
    if (design.sample().observations() < needed * design.sample().units()) {
      Candidate halves = Candidate.attempt(() -> run("hpj(of=" + estimator + ")")).orElse(plain);
      String doubt =
          "The panel is too short to correct the bias, which takes about %s usable periods in most"
              + " units.";
      return new Mean(halves, Optional.of(doubt.formatted(needed)));
    }
    try {
      return corrected(run("hpj(of=" + estimator + ")"), run("spj(of=" + estimator + ")"));
    } catch (InputException refusal) {
      return new Mean(
          plain, Optional.of("Its bias cannot be corrected. " + refusal.commandLineMessage()));
    }
  }

  /** The half-panel jackknife, with the second-order one to tell how much bias that leaves. */
  private Mean corrected(Candidate halves, Candidate thirds) {
    Fit fit = halves.fit();
    var sum = new FitSum(fit.design().orElseThrow(), fit.terms());
    Fit left = sum.plus(thirds.fit()).plus(fit).fit(1, -1).build();
    double[][] covariance = Matrices.scaled(1, halves.uncertainty().covariance());
    Matrices.addOuter(covariance, 1, left.coefficients(), left.coefficients());
    String errors = "clustered errors, plus the square of the bias that is left";
    Candidate widened =
        halves.with(Uncertainty.analytic(fit, covariance, fit.counts().clusters() - 1.0, errors));
    Optional<String> explosive =
        Optional.of("The corrected dynamics are explosive.")
            .filter(any -> !widened.isStable(design));
    return new Mean(widened, lacksUnits(fit).or(() -> leftBias(fit, left)).or(() -> explosive));
  }

  private Candidate run(String estimator) {
    return trials.run(estimator + ":cluster");
  }

  private Optional<String> lacksUnits(Fit fit) {
    int units = fit.ability(UnitSlopes.class).units().size();
    long all = design.sample().units();
    String doubt = "Only %s of %s are long and varied enough for slopes of their own.";
    return Optional.of(doubt.formatted(units, Words.count(all, "unit")))
        .filter(any -> units < BlockFaults.MOST_ROWS * (double) all);
  }

  private static Optional<String> leftBias(Fit fit, Fit left) {
    double[] errors = Matrices.roots(fit.influenceCovariance());
    double[] noise = Matrices.roots(left.influenceCovariance());
    double critical = Tails.critical(1 - CLEAR, fit.counts().clusters() - 1.0);
    for (int j = 0; j < errors.length; j++) {
      double bias = Math.abs(left.coefficients()[j]);
      if (bias > Math.max(LARGE_BIAS * errors[j], critical * noise[j])) {
        return Optional.of(
            String.format(
                "The panel is too short for so many units: the bias that is left in %s is about %s"
                    + " standard errors.",
                Words.oneLine(fit.terms().get(j)), Words.rounded(bias / errors[j], 2)));
      }
    }
    return Optional.empty();
  }
}
