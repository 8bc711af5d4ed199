package dev.panelkit.inference.auto;

import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import java.util.List;
import java.util.stream.Stream;

/** Amends a verdict. */
final class Verdicts {
  private Verdicts() {}

  static Verdict with(Verdict old, Uncertainty uncertainty, String more) {
    return amended(old, uncertainty, old.reason() + more, old.tests(), old.notes());
  }

  static Verdict withTests(Verdict old, List<HypothesisTest> tests) {
    return amended(old, old.uncertainty(), old.reason(), tests, old.notes());
  }

  static Verdict withNotes(Verdict old, List<String> notes) {
    return amended(old, old.uncertainty(), old.reason(), old.tests(), notes);
  }

  /** The same choice, tests and notes, but in doubt. */
  static Verdict doubted(Verdict old, String why, Topic topic) {
    Verdict bare = Candidate.of(old).chosen("auto", false, why, topic, Stream.empty());
    return amended(bare, bare.uncertainty(), bare.reason(), old.tests(), old.notes());
  }

  private static Verdict amended(
      Verdict old,
      Uncertainty uncertainty,
      String reason,
      List<HypothesisTest> tests,
      List<String> notes) {
    return new Verdict(
        old.method(), old.fit(), uncertainty, reason, old.trusted(), tests, notes, old.topic());
  }
}
