package dev.panelkit.inference.auto;

import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.checks.Finding;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Puts the choices of {@link Chooser} into words. */
record Reasons(Chooser.Facts facts, Supplier<List<String>> refusals) {
  private static final String CORRECTED = "the bias-corrected method of moments";

  Verdict noBias(Candidate fe) {
    String why =
        facts.feedback().isAvailable()
            ? "The model has no lagged outcome and shows no feedback, so there is no bias to"
                + " correct."
            : "The model has no lagged outcome, so there is no bias to correct unless a regressor"
                + " responds to past shocks, which could not be tested.";
    return trusting(fe, Topic.OTHER, why);
  }

  Verdict jackknife(Candidate mwj) {
    if (!facts.dynamic()) {
      String who = facts.responds() ? culprit() + " appears to respond" : "A regressor may respond";
      String why = who + " to past shocks, which biases fixed effects.";
      return trusting(mwj, Topic.of(Topic.Kind.FEEDBACK), why);
    }
    String length =
        facts.hasShocks()
            ? "and should leave little on a panel of this length."
            : "but whether the panel is long enough for it could not be judged for this model.";
    String why =
        "It refits on shorter spans to remove the bias even if the model is only approximate, ";
    return trusting(mwj, Topic.of(Topic.Kind.BIAS), why + length);
  }

  Verdict exact(Candidate bc, Chooser.Objection objection) {
    String lags =
        facts.serial().isAvailable()
            ? "and they pass the test of serial correlation at 1%."
            : "which the panel is too short to test.";
    String why =
        facts.dynamic()
            ? "this one needs only the right lags, " + lags
            : "this one allows for the feedback at any length.";
    why = against(objection) + ", while " + why;
    return Verdicts.withNotes(trusting(bc, Topic.of(Topic.Kind.BIAS), why), objection.faults());
  }

  Verdict doubt(Candidate leastBad, Chooser.Objection objection, Chooser.Fault fault) {
    String why =
        switch (fault) {
          case SERIAL_CORRELATION -> "the lags leave serial correlation, which biases " + CORRECTED;
          case WEAK_FOR_FEEDBACK ->
              culprit()
                  + " responds to past shocks, which "
                  + CORRECTED
                  + " cannot allow for here; gmm with --predetermined can";
          case WEAK_MOMENTS -> CORRECTED + " cannot pin the dynamics down";
          case UNSUPPORTED -> CORRECTED + " does not take this model";
          case TOO_FEW_PERIODS ->
              "with so few periods the shared shocks cannot be told from a missing lag";
          case EXPLOSIVE ->
              "this estimate is explosive, which its interval rules out by assumption. The outcome"
                  + " may have a unit root";
        };
    Topic.Kind kind =
        switch (fault) {
          case SERIAL_CORRELATION, TOO_FEW_PERIODS -> Topic.Kind.SERIAL_CORRELATION;
          case WEAK_FOR_FEEDBACK -> Topic.Kind.FEEDBACK;
          case EXPLOSIVE -> Topic.Kind.PERSISTENCE;
          case WEAK_MOMENTS, UNSUPPORTED -> Topic.Kind.BIAS;
        };
    List<String> notes =
        Stream.concat(objection.faults().stream(), refusals.get().stream()).toList();
    why = against(objection) + ", and " + why + ".";
    Verdict verdict = leastBad.chosen("auto", false, why, Topic.essential(kind, ""), tests());
    return Verdicts.withNotes(verdict, notes);
  }

  private static String against(Chooser.Objection objection) {
    return "The multi-window jackknife "
        + switch (objection.kind()) {
          case CANNOT_RUN -> "cannot run on this panel";
          case LOSES_SAMPLE -> "would leave out much of the sample";
          case EXPLOSIVE -> "gives explosive dynamics";
          case BIASED ->
              "would be off by about "
                  + Words.rounded(objection.bias(), 2)
                  + " standard errors on this panel";
          case UNRELIABLE_BLOCKS -> "is unreliable on these rows, as a note explains";
        };
  }

  private String culprit() {
    return Words.oneLine(facts.feedback().culprit());
  }

  private Verdict trusting(Candidate chosen, Topic topic, String why) {
    return chosen.chosen("auto", true, why, topic, tests());
  }

  private Stream<Finding> tests() {
    return Stream.of(facts.serial(), facts.feedback(), facts.dependence());
  }

  /** The same choice, in doubt because the instruments are weak for a term. */
  static Verdict weak(Verdict verdict, String term) {
    String why =
        "The instruments are weak for "
            + Words.oneLine(term)
            + ", which no choice of method cures; try stronger or fewer instruments.";
    return Verdicts.doubted(verdict, why, Topic.essential(Topic.Kind.WEAK_INSTRUMENTS, term));
  }
}
