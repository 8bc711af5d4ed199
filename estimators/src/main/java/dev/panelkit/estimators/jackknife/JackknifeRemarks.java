package dev.panelkit.estimators.jackknife;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Remark;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a jackknife owes its reader about the estimator that it corrects. */
final class JackknifeRemarks {
  private final String estimator;
  private final Fit whole;
  private final boolean linear;
  private final Map<Block, Fit> blocks = new LinkedHashMap<>();

  JackknifeRemarks(String estimator, Fit whole, boolean linear) {
    this.estimator = estimator;
    this.whole = whole;
    this.linear = linear;
  }

  void add(Block block, Fit fit) {
    if (!fit.equals(whole)) {
      blocks.put(block, fit);
    }
  }

  void report(Findings findings) {
    if (whole.terms().contains(Fit.INTERCEPT)) {
      findings.note("The intercept is left out, as it is not corrected.");
    }
    lostUnits().ifPresent(findings::remark);
    var own = new Collected(whole);
    for (Remark remark : own.remarks) {
      String text = "Of " + estimator + " on all rows: " + remark.text();
      findings.remark(new Remark(remark.topic(), remark.isWarning(), text));
    }
    own.diagnostics.forEach(findings::diagnostic);
    own.tests.forEach(findings::test);
    if (!own.tests.isEmpty()) {
      String text = "The tests of %s are those of its own estimate, before the jackknife.";
      findings.remark(
          new Remark(Topic.essential(Topic.Kind.OTHER, ""), false, text.formatted(estimator)));
    }
    // Of a block, only what the estimator has given a topic matters, and each topic once.
    Set<Topic> seen = new HashSet<>(Set.of(Topic.OTHER));
    for (var block : blocks.entrySet()) {
      String whose = "Of " + estimator + " on the " + block.getKey().name() + ": ";
      for (Remark remark : new Collected(block.getValue()).remarks) {
        if (seen.add(remark.topic())) {
          findings.warning(whose + remark.text());
        }
      }
    }
  }

  /**
   * A model such as the logit drops units whose outcome never changes, and its theory allows it.
   */
  private Optional<Remark> lostUnits() {
    long all = whole.counts().units();
    String text =
        "In the %s, %s uses only %s of its %s."
            + (linear ? " The jackknife takes the difference that this makes for bias." : "");
    return blocks.entrySet().stream()
        .map(block -> Map.entry(block.getKey().name(), block.getValue().counts().units()))
        .filter(block -> block.getValue() < all)
        .min(Map.Entry.comparingByValue())
        .map(
            few ->
                text.formatted(
                    few.getKey(),
                    estimator,
                    Words.number(few.getValue()),
                    Words.count(all, "unit")))
        .map(said -> new Remark(Topic.OTHER, linear, said));
  }

  /**
   * A fit's findings, but for its bias, and for figures such as R² that are not the jackknife's.
   */
  private static final class Collected implements Findings {
    final List<Remark> remarks = new ArrayList<>();
    final List<HypothesisTest> tests = new ArrayList<>();
    final List<Diagnostic> diagnostics = new ArrayList<>();

    Collected(Fit fit) {
      fit.report(this);
    }

    @Override
    public void remark(Remark remark) {
      if (remark.topic().kind() != Topic.Kind.BIAS) {
        remarks.add(remark);
      }
    }

    @Override
    public void note(String text) {
      remark(new Remark(Topic.OTHER, false, text));
    }

    @Override
    public void warning(String text) {
      remark(new Remark(Topic.OTHER, true, text));
    }

    @Override
    public void test(HypothesisTest test) {
      tests.add(test);
    }

    @Override
    public void statistic(String name, double value) {}

    @Override
    public void diagnostic(Diagnostic diagnostic) {
      diagnostics.add(diagnostic);
    }
  }
}
