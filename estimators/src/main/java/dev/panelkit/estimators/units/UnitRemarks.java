package dev.panelkit.estimators.units;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.result.Remark;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What the estimators of this package say about their samples and their limits. */
final class UnitRemarks {
  private UnitRemarks() {}

  /** What was left out. */
  static void report(UnitPanel panel, Findings findings) {
    Design design = panel.design;
    long early =
        IntStream.range(0, design.rows())
            .filter(row -> panel.ofSample.lacking().get(design.period(row)))
            .count();
    if (early > 0) {
      findings.note(
          "Also dropped, for lacking an average or its lag: " + Words.count(early, "row") + ".");
    }
    var used = new BitSet();
    panel.used.forEach(own -> used.set(own.unit()));
    List<String> unused =
        IntStream.range(0, design.units())
            .filter(unit -> !used.get(unit))
            .mapToObj(design::unitLabel)
            .toList();
    if (!unused.isEmpty()) {
      long rows = design.rows() - early - panel.used.stream().mapToLong(UnitRegression::rows).sum();
      findings.note(
          String.format(
              "Also dropped, as they do not identify every term alone: %s with %s (%s).",
              Words.count(unused.size(), "unit"), Words.count(rows, "row"), Words.list(unused)));
    }
  }

  /** What a mean of the units' slopes is, and what sways it. */
  static void ofMean(UnitPanel panel, Findings findings) {
    Design design = panel.design;
    findings.note(
        (design.features().contains(Feature.WEIGHTS)
                ? "The target is the mean of the units' slopes, each counting with its unit's mean"
                    + " weight."
                : "The target is the plain mean of the units' slopes.")
            + " Where slopes differ it is not that of fixed effects, which weights units by their"
            + " variation.");
    if (!design.sharedEffects().isEmpty() && panel.ofSample.columns().isEmpty()) {
      findings.note(
          "The shared effects are taken out of every column first. That is biased if units whose"
              + " terms respond more to common shocks also have other slopes.");
    }
    long exact = panel.used.stream().filter(own -> own.df() == 0).count();
    if (exact > 0) {
      String text =
          "With no row to spare, the regressions of "
              + Words.count(exact, "unit")
              + " fit exactly, so their slopes may be wild and sway the mean. Use longer units, or"
              + " fewer terms.";
      findings.remark(new Remark(Topic.essential(Topic.Kind.OTHER, ""), false, text));
    }
  }

  /** A warning that goes on to say what follows, if a term responds to past shocks. */
  static Consumer<Findings> ofBias(Design design, String consequence) {
    return findings -> {
      if (design.terms().stream().anyMatch(t -> t.holdsPastOutcome() || t.isPredetermined())) {
        String text =
            "Where a term responds to past shocks, as a lagged outcome does, each unit's slopes are"
                + " biased by order 1/T. ";
        findings.remark(new Remark(Topic.of(Topic.Kind.BIAS), true, text + consequence));
      }
    };
  }
}
