package dev.panelkit.inference.auto;

import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.auto.FactorChooser.Attempt;
import dev.panelkit.inference.auto.FactorChooser.Obstacle;
import dev.panelkit.inference.checks.Finding;
import dev.panelkit.inference.common.Wider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Puts the choices of {@link FactorChooser} into words.
 *
 * @param found the test for factors, before any is taken out
 */
record FactorReasons(Finding found) {
  private static final String BIAS = "The units share shocks that seem to last (common factors)";
  private static final String SPANNED =
      " In case of lasting common factors, each interval also holds the one with factors taken"
          + " out.";

  /** The choice without factors stands. */
  Verdict tested(Verdict plain) {
    String untested = found.isAvailable() ? "" : " It could not test for common factors.";
    return amended(plain, plain.uncertainty(), untested);
  }

  Verdict passing(Verdict plain, Attempt attempt) {
    return spanning(plain, attempt, " The errors hold common factors, which do not seem to last.");
  }

  /** Its intervals are widened to hold those with factors, where there are any. */
  Verdict spanning(Verdict plain, Attempt attempt) {
    return spanning(plain, attempt, "");
  }

  private Verdict spanning(Verdict plain, Attempt attempt, String first) {
    return beside(plain, attempt)
        .map(bc -> amended(plain, span(plain, bc), first + SPANNED))
        .orElseGet(() -> amended(plain, plain.uncertainty(), first + untried(attempt)));
  }

  private static String untried(Attempt attempt) {
    return attempt.is(Obstacle.CANNOT_RUN)
        ? " Whether common factors would move it could not be tested. " + attempt.detail()
        : "";
  }

  private static Optional<Candidate> beside(Verdict plain, Attempt attempt) {
    return attempt.usable().filter(bc -> plain.fit().terms().containsAll(bc.fit().terms()));
  }

  private static Uncertainty span(Verdict plain, Candidate bc) {
    int[] places = bc.fit().terms().stream().mapToInt(plain.fit().terms()::indexOf).toArray();
    var embedded = new Embedded(bc.uncertainty(), plain.uncertainty(), places);
    return new Wider(
        plain.uncertainty(), embedded, Phrase.of("the one with common factors taken out"));
  }

  private Verdict amended(Verdict plain, Uncertainty uncertainty, String more) {
    List<HypothesisTest> tests = new ArrayList<>(plain.tests());
    tests.removeIf(test -> test.topic().kind() == Topic.Kind.FACTORS);
    if (found.isAvailable()) {
      tests.add(found.test());
    }
    return Verdicts.withTests(Verdicts.with(plain, uncertainty, more), List.copyOf(tests));
  }

  Verdict takenOut(Attempt attempt) {
    String why =
        "Factors are shocks that units share, and they can bias every method that ignores them.";
    return after(attempt, true, why, Topic.of(Topic.Kind.FACTORS));
  }

  Verdict doubt(Verdict plain, Attempt attempt) {
    Obstacle obstacle = attempt.obstacle().orElseThrow();
    // Wrong lags can pass for a factor, and are the first thing to mend.
    if (!plain.trusted() && obstacle == Obstacle.TOO_SMALL) {
      return spanning(plain, attempt, " The errors may hold common factors too.");
    }
    String why = BIAS + ", but " + inTheWay(obstacle, attempt.detail());
    boolean responds = obstacle == Obstacle.FEEDBACK;
    if (attempt.candidate().isPresent() && (responds || obstacle == Obstacle.SERIAL_CORRELATION)) {
      Topic.Kind kind = responds ? Topic.Kind.FACTORS : Topic.Kind.SERIAL_CORRELATION;
      return after(attempt, false, why, Topic.essential(kind, ""));
    }
    Verdict doubted = doubted(plain, why);
    return beside(plain, attempt).isPresent() ? spanning(doubted, attempt) : doubted;
  }

  private static String inTheWay(Obstacle obstacle, String detail) {
    String term = Words.oneLine(detail);
    return switch (obstacle) {
      case TOO_SMALL -> "the panel has too few periods or clusters to take them out.";
      case COMMON_TERM ->
          "taking them out would take " + term + " too, which is the same for all units.";
      case CANNOT_RUN -> "they cannot be taken out here. " + detail;
      case SERIAL_CORRELATION ->
          "with them taken out, the lags leave serial correlation, which biases the correction.";
      case FEEDBACK ->
          "with them taken out, "
              + term
              + " responds to past shocks, which these data cannot correct for.";
      case UNSTABLE ->
          "they stay in, since without them the dynamics explode or cannot be pinned down.";
    };
  }

  private Verdict doubted(Verdict plain, String why) {
    Verdict tested = amended(plain, plain.uncertainty(), "");
    return Verdicts.doubted(tested, why, Topic.essential(Topic.Kind.FACTORS, ""));
  }

  Verdict projected(Verdict plain) {
    return doubted(plain, BIAS + ", and a projection cannot take them out beyond horizon 0.");
  }

  /** The fit with factors. It has the test that found them, and then those of what is left. */
  private Verdict after(Attempt attempt, boolean trusted, String why, Topic topic) {
    Stream<Finding> left =
        attempt.tests().stream().map(test -> test.noting("with the factors taken out"));
    Stream<Finding> tests = Stream.concat(Stream.of(found), left);
    return attempt.candidate().orElseThrow().chosen("auto", trusted, why, topic, tests);
  }
}
