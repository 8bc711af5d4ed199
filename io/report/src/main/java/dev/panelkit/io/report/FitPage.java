package dev.panelkit.io.report;

import dev.panelkit.core.design.Sample;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Sets the methods side by side, and beneath them what to report and why. Without the details, it
 * says little of the columns that are not to be reported.
 */
final class FitPage {
  static final String ADVICE = "What to report";

  private final FitReport report;
  private final boolean details;
  private final List<MethodResult> results;

  /** Whether one column is recommended, and the page is about that one. */
  private final boolean focused;

  FitPage(FitReport report, boolean details) {
    this.report = report;
    this.details = details;
    results = report.results();
    focused = !details && report.recommended().isPresent();
  }

  Page page(boolean remarks) {
    var rows = new ResultRows(results, report.settings().containsKey("cluster"), details);
    List<String> header = Page.Row.of("", results.stream().map(this::heading)).cells();
    List<Page.Row> totals = focused && usesWholeSample() ? List.of() : rows.totals();
    var grid = new Page.Grid("", header, 1, rows.parts(totals));
    var footnotes = List.of(new Page.Section("", ResultRows.footnotes(grid)));
    return new Page(
        report.formula(), lead(), List.of(grid), Page.join(footnotes, sections(remarks)));
  }

  List<Page.Section> sections(boolean remarks) {
    var tests = new TestLines(report, details);
    String heading = report.recommended().isPresent() ? ADVICE : "Diagnostics";
    List<Page.Section> sections = new ArrayList<>();
    sections.add(new Page.Section(heading, Remarks.advice(report), true));
    sections.add(new Page.Section("Checks", tests.questions(), true));
    sections.add(new Page.Section("Tests", tests.others()));
    List<String> dropped = Remarks.dropped(report);
    if (focused) {
      List<String> notes = notes(report.recommended().stream().toList());
      dropped.forEach(what -> notes.add("Dropped " + what + "."));
      notes.addAll(legend(results));
      sections.add(new Page.Section("About the table (--details has more)", notes));
    } else {
      sections.add(new Page.Section("Methods", Page.join(methods(), notes(results))));
      sections.add(new Page.Section("Dropped", dropped));
    }
    if (remarks) {
      sections.add(new Page.Section("Warnings", Remarks.warnings(report), true));
      sections.add(new Page.Section("Notes", report.notes()));
    }
    return sections;
  }

  /** If so, the counts would repeat the lead. */
  private boolean usesWholeSample() {
    return !report.settings().containsKey("cluster")
        && results.stream()
            .allMatch(result -> result.observations() == report.sample().observations());
  }

  private String heading(MethodResult result) {
    boolean marked =
        results.size() > 1
            && report.recommended().map(MethodResult::method).equals(Optional.of(result.method()));
    String verdict = isInDoubt(result) ? " (in doubt)" : " (report this)";
    return result.method() + (marked ? verdict : "");
  }

  static boolean isInDoubt(MethodResult result) {
    return result.decision().filter(decision -> !decision.trusted()).isPresent();
  }

  /** Spells out the columns that no rule has named. */
  static List<String> legend(List<MethodResult> results) {
    Set<String> parts = new LinkedHashSet<>();
    for (MethodResult result : results) {
      if (result.decision().isEmpty()) {
        String estimator = result.meaning().estimator().title();
        parts.add(
            result.method()
                + " is "
                + estimator
                + " with "
                + result.meaning().sources().get(1).title());
      }
    }
    return parts.isEmpty() ? List.of() : List.of(String.join("; ", parts) + ".");
  }

  /** What each column is, and how its errors were made. */
  private List<String> methods() {
    return results.stream()
        .map(
            r ->
                "%s: %s; %s.".formatted(r.method(), r.meaning().estimator().cited(), r.inference()))
        .toList();
  }

  private List<String> notes(List<MethodResult> of) {
    return Page.join(
        Remarks.byMethod(of, MethodResult::notes), Remarks.byMethod(of, this::ofDynamics));
  }

  private List<String> ofDynamics(MethodResult result) {
    return result.dynamics().stream()
        .filter(this::isExplained)
        .map(Quantity::note)
        .filter(note -> !note.isEmpty())
        .toList();
  }

  /** An interval without an estimate is among the details, and so is its note. */
  private boolean isExplained(Quantity quantity) {
    return details || !Double.isNaN(quantity.estimate()) || quantity.intervals().isEmpty();
  }

  private List<String> lead() {
    Sample sample = report.sample();
    String rows =
        Words.number(sample.observations()) + " of " + Words.count(sample.rowsRead(), "row");
    String choices = choices(report.settings()).map("; "::concat).orElse("");
    return List.of(
        report.provenance().source() + ": " + rows + " used" + choices,
        shape(sample, report.settings()));
  }

  /** The effects and the options of the model, if there are any. */
  static Optional<String> choices(Map<String, String> settings) {
    return Stream.of(
            "absorbed", "where", "weights", "cluster", "predetermined", "endogenous", "instruments")
        .filter(settings::containsKey)
        .map(key -> key + ": " + settings.get(key))
        .reduce((a, b) -> a + "; " + b);
  }

  static String shape(Sample sample, Map<String, String> settings) {
    String mean = Digits.fixed((double) sample.observations() / sample.units(), 1);
    String length =
        sample.shortest() == sample.longest()
            ? Words.number(sample.longest())
            : sample.shortest() + " to " + sample.longest() + ", mean " + mean;
    String time = settings.get("time") + " " + span(sample) + ", step " + sample.timeStep();
    String units = Words.number(sample.units()) + " (" + settings.get("unit") + ")";
    return "n = %s, T = %s (%s), %s"
        .formatted(units, length, time, sample.isBalanced() ? "balanced" : "unbalanced");
  }

  static String span(Sample sample) {
    List<Sample.Period> periods = sample.periods();
    return periods.get(0).label() + " to " + periods.get(periods.size() - 1).label();
  }
}
