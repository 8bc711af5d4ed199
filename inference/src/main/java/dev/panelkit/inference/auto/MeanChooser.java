package dev.panelkit.inference.auto;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.FitSum;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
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
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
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

  private final DistributedDesign design;
  private final Function<String, Method> methods;
  private final Randomness randomness;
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
      return new Mean(
          candidate.with(new Wider(candidate.uncertainty(), other.candidate.uncertainty(), words)),
          doubt);
    }
  }

  MeanChooser(DistributedDesign design, Function<String, Method> methods, Randomness randomness) {
    this.design = design;
    this.methods = methods;
    this.randomness = randomness;
    if (design.parts().whole().flatMap(Design::horizon).isPresent()) {
      throw new InputException(
          "auto(target=mean) has no rule for local projections. Use hpj(of=mg):cluster.");
    }
    // A model that mg refuses is refused before any test.
    run("mg");
    assumptions = Assumptions.of(design, method -> methods.apply(method).fit(design, randomness));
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
    Candidate chosen = mean.candidate;
    return new Verdict(
        chosen.method(),
        chosen.fit(),
        chosen.uncertainty(),
        Reasons.sentence("auto(target=mean)", chosen, doubt.isEmpty(), doubt.orElse(why)),
        doubt.isEmpty(),
        Stream.of(factors.finding(), assumptions.dependence(), assumptions.feedback())
            .limit(assumptions.isDynamic() ? 2 : 3)
            .filter(Finding::isAvailable)
            .map(Finding::test)
            .toList(),
        List.of(),
        new Topic(
            confounded ? Topic.Kind.FACTORS : Topic.Kind.EQUAL_SLOPES,
            doubt.isEmpty() ? Topic.Weight.USUAL : Topic.Weight.ESSENTIAL,
            ""));
  }

  private Mean mean(String estimator) {
    Candidate plain = run(estimator);
    if (!biased) {
      return new Mean(plain, lacksUnits(plain.fit()));
    }
    long needed = SlopesCheck.periodsForMean(design.parts().whole().orElseThrow());
    if (design.sample().observations() < needed * design.sample().units()) {
      return new Mean(
          Candidate.attempt(() -> run("hpj(of=" + estimator + ")")).orElse(plain),
          Optional.of(
              "The panel is too short to correct the bias, which takes about "
                  + needed
                  + " usable periods in most units."));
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
    Fit left =
        new FitSum(fit.design().orElseThrow(), fit.terms())
            .plus(thirds.fit())
            .plus(fit)
            .fit(1, -1)
            .build();
    double[][] covariance = Matrices.scaled(1, halves.uncertainty().covariance());
    Matrices.addOuter(covariance, 1, left.coefficients(), left.coefficients());
    Candidate widened =
        halves.with(
            Uncertainty.analytic(
                fit,
                covariance,
                fit.counts().clusters() - 1.0,
                "clustered errors, plus the square of the bias that is left"));
    return new Mean(
        widened,
        lacksUnits(fit)
            .or(() -> leftBias(fit, left))
            .or(
                () ->
                    Optional.of("The corrected dynamics are explosive.")
                        .filter(any -> !widened.isStable(design))));
  }

  private Candidate run(String estimator) {
    return Candidate.run(methods.apply(estimator + ":cluster"), design, randomness);
  }

  private Optional<String> lacksUnits(Fit fit) {
    int units = fit.ability(UnitSlopes.class).units().size();
    return Optional.of(
            String.format(
                "Only %s of %s are long and varied enough for slopes of their own.",
                units, Words.count(design.sample().units(), "unit")))
        .filter(any -> units < BlockFaults.MOST_ROWS * (double) design.sample().units());
  }

  private static Optional<String> leftBias(Fit fit, Fit left) {
    double[] errors = Matrices.roots(fit.influenceCovariance());
    double[] noise = Matrices.roots(left.influenceCovariance());
    double critical = Tails.critical(1 - CLEAR, fit.counts().clusters() - 1.0);
    return IntStream.range(0, errors.length)
        .filter(
            j ->
                Math.abs(left.coefficients()[j])
                    > Math.max(LARGE_BIAS * errors[j], critical * noise[j]))
        .mapToObj(
            j ->
                "The panel is too short for so many units: the bias that is left in "
                    + Words.oneLine(fit.terms().get(j))
                    + " is about "
                    + Words.rounded(Math.abs(left.coefficients()[j]) / errors[j], 2)
                    + " standard errors.")
        .findFirst();
  }
}
