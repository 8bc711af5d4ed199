package dev.panelkit.inference.auto;

import dev.panelkit.core.InputException;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.Topic;
import dev.panelkit.inference.checks.Assumptions;
import dev.panelkit.inference.checks.FactorCheck;
import dev.panelkit.inference.checks.Finding;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of auto's rule that concerns common factors, in the order of the manual. It comes before
 * {@link Chooser}, and falls back on it.
 */
final class FactorChooser {
  /** At this level the factors are taken out, and the model that remains is tested. */
  private static final double CLEAR = 0.01;

  /**
   * At this one, the intervals are widened to hold those with factors. It is lax, since that costs
   * only some length.
   */
  private static final double MIDDLING = 0.25;

  /** The rows that a unit needs on average for two factors. The clusters must be twice as many. */
  private static final int ENOUGH_FOR_TWO = 8;

  private static final int ENOUGH_FOR_THREE = 24;

  /** Why bc with factors cannot be trusted. */
  enum Obstacle {
    TOO_SMALL,
    COMMON_TERM,
    CANNOT_RUN,
    SERIAL_CORRELATION,
    FEEDBACK,
    UNSTABLE
  }

  /**
   * What came of taking factors out.
   *
   * @param detail the term at fault or under suspicion, or the refusal
   * @param tests of the model with the factors
   */
  record Attempt(
      Optional<Candidate> candidate,
      Optional<Obstacle> obstacle,
      String detail,
      List<Finding> tests) {
    static Attempt blocked(Obstacle obstacle, String detail) {
      return new Attempt(Optional.empty(), Optional.of(obstacle), detail, List.of());
    }

    /**
     * The fit, if it is sound enough to widen another's intervals. Feedback biases it a little, and
     * wrong lags a lot.
     */
    Optional<Candidate> usable() {
      boolean unsound = is(Obstacle.SERIAL_CORRELATION) || is(Obstacle.UNSTABLE);
      return unsound ? Optional.empty() : candidate;
    }

    boolean is(Obstacle kind) {
      return obstacle.equals(Optional.of(kind));
    }
  }

  private final Trials trials;
  private final DistributedDesign design;
  private final Assumptions assumptions;

  FactorChooser(Trials trials) {
    this.trials = trials;
    design = trials.design();
    assumptions = trials.assumptions();
  }

  FactorCheck.Found found() {
    return assumptions.factors();
  }

  static boolean lasts(FactorCheck.Found found) {
    return found.finding().rejects(CLEAR) && found.lasting();
  }

  Verdict choose() {
    FactorCheck.Found found = found();
    var reasons = new FactorReasons(found.finding());
    Supplier<Verdict> without = () -> new Chooser(trials, assumptions).choose();
    if (!found.finding().rejects(MIDDLING) && !sharesShocks()) {
      return reasons.tested(without.get());
    }
    if (!found.finding().rejects(CLEAR)) {
      return reasons.spanning(without.get(), takeOut(false));
    }
    Attempt attempt = takeOut(true);
    if (attempt.obstacle.isEmpty()) {
      return reasons.takenOut(attempt);
    }
    // Factors that die at once are chance variation, for which the intervals are widened.
    return found.lasting()
        ? reasons.doubt(without.get(), attempt)
        : reasons.passing(without.get(), attempt);
  }

  /** A missing lag passes for shared shocks, and factors would then take up its persistence. */
  private boolean sharesShocks() {
    return assumptions.dependence().rejects(Assumptions.LEVEL)
        && !(assumptions.isDynamic() && assumptions.serial().rejects(CLEAR));
  }

  /**
   * Too many factors cost little and too few much, so the number follows from what the panel can
   * bear.
   *
   * @param forFeedback whether to allow for any feedback that a test then finds
   */
  Attempt takeOut(boolean forFeedback) {
    long size =
        Math.min(design.sample().observations() / design.sample().units(), design.clusters() / 2);
    Attempt attempt =
        commonTerm(design)
            .map(term -> Attempt.blocked(Obstacle.COMMON_TERM, term))
            .orElseGet(() -> attempt(size < ENOUGH_FOR_THREE ? 2 : 3, forFeedback));
    // In a few periods, what a missing lag leaves looks like a factor.
    boolean unclear =
        design.periods() < FactorCheck.PERIODS_TO_TELL
            && assumptions.isDynamic()
            && assumptions.serial(false).rejects(CLEAR);
    return size < ENOUGH_FOR_TWO || unclear
        ? new Attempt(attempt.usable(), Optional.of(Obstacle.TOO_SMALL), "", List.of())
        : attempt;
  }

  private Attempt attempt(int factors, boolean forFeedback) {
    try {
      Attempt strict = attempt("bc(factors=" + factors + ")");
      return strict.tests.stream()
          .filter(left -> forFeedback && isOfFeedback(left) && left.rejects(Assumptions.LEVEL))
          .findAny()
          .map(feedback -> allowing(feedback, factors, strict))
          .orElse(strict);
    } catch (InputException refusal) {
      return Attempt.blocked(Obstacle.CANNOT_RUN, refusal.commandLineMessage());
    }
  }

  private static boolean isOfFeedback(Finding finding) {
    return finding.test().topic().kind() == Topic.Kind.FEEDBACK;
  }

  /** If the data are too weak to allow for the feedback, only clear evidence of it casts doubt. */
  private Attempt allowing(Finding feedback, int factors, Attempt strict) {
    Optional<Obstacle> doubt =
        strict.obstacle.or(
            () -> Optional.of(Obstacle.FEEDBACK).filter(any -> feedback.rejects(CLEAR)));
    var fallback = new Attempt(strict.candidate, doubt, feedback.culprit(), strict.tests);
    try {
      Attempt allowed = attempt("bc(factors=" + factors + ",feedback=true)");
      List<Finding> tests =
          allowed.tests.stream().map(left -> isOfFeedback(left) ? feedback : left).toList();
      return allowed.is(Obstacle.UNSTABLE)
          ? fallback
          : new Attempt(allowed.candidate, allowed.obstacle, "", tests);
    } catch (InputException tooWeak) {
      return fallback;
    }
  }

  private Attempt attempt(String estimator) {
    Assumptions left = Assumptions.after(trials.fit(estimator), design);
    boolean shared = left.dependence().rejects(Assumptions.LEVEL);
    Candidate bc = trials.run(estimator + (shared ? ":score(periods=true)" : ":score"));
    Finding serial = left.serial();
    Optional<Obstacle> obstacle = Optional.empty();
    if (!bc.isInformative(design)) {
      obstacle = Optional.of(Obstacle.UNSTABLE);
    } else if ((left.isDynamic() && serial.rejects(CLEAR))
        || !bc.uncertainty().warnings().isEmpty()) {
      obstacle = Optional.of(Obstacle.SERIAL_CORRELATION);
    } else if (!bc.isStable(design)) {
      obstacle = Optional.of(Obstacle.UNSTABLE);
    }
    List<Finding> tests =
        Stream.of(serial, left.feedback(), left.dependence())
            .skip(left.isDynamic() ? 0 : 1)
            .toList();
    return new Attempt(Optional.of(bc), obstacle, "", tests);
  }

  /** A term that is the same for all units in each period, and so is a factor itself. */
  static Optional<String> commonTerm(DistributedDesign given) {
    DistributedDesign design = given.absorbingPeriodDummies();
    List<Term> identified = BlockSample.of(design).terms();
    return IntStream.range(0, design.terms().size())
        .filter(
            column -> identified.contains(design.terms().get(column)) && design.isCommon(column))
        .mapToObj(column -> design.terms().get(column).name())
        .findFirst();
  }
}
