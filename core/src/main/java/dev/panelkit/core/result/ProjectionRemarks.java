package dev.panelkit.core.result;

import dev.panelkit.core.design.Sample;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;

/** A projection's statements, each said once however many horizons share it. */
public final class ProjectionRemarks {
  private ProjectionRemarks() {}

  /** Which column to report, and the diagnostics of any horizon, each in its first words. */
  public static List<String> advice(ProjectionReport report) {
    Map<String, String> firstWords = new HashMap<>();
    Function<Diagnostic, String> words =
        own -> firstWords.computeIfAbsent(own.code(), code -> own.message());
    return ofFits(report, fit -> Remarks.advice(fit, false, words));
  }

  /** Why some horizons have no result. */
  public static List<String> refusals(ProjectionReport report) {
    return byHorizon(report, step -> report.isBase(step.horizon()) ? List.of() : refusals(step));
  }

  private static List<String> refusals(ProjectionReport.Step step) {
    boolean alike = step.fit().isEmpty() && Set.copyOf(step.refusals().values()).size() == 1;
    return step.refusals().entrySet().stream()
        .map(own -> "No result" + (alike ? "" : " by " + own.getKey()) + ". " + own.getValue())
        .toList();
  }

  public static List<String> warnings(ProjectionReport report) {
    return ofFits(report, Remarks::warnings);
  }

  public static List<String> notes(ProjectionReport report) {
    return ofFits(report, FitReport::notes);
  }

  /** The rows that were left out, as a range over the horizons, and then the units and terms. */
  public static List<String> dropped(ProjectionReport report) {
    List<FitReport> fits = report.fits();
    Map<String, long[]> counts = new LinkedHashMap<>();
    for (int h = 0; h < fits.size(); h++) {

      for (Sample.Drop drop : fits.get(h).sample().droppedRows()) {

        counts.computeIfAbsent(drop.reason(), key -> new long[fits.size()])[h] += drop.rows();
      }
    }
    List<String> dropped = new ArrayList<>();
    for (var count : counts.entrySet()) {
      var range = Arrays.stream(count.getValue()).summaryStatistics();
      String least = range.getMin() == range.getMax() ? "" : Words.number(range.getMin()) + " to ";
      dropped.add(least + Words.count(range.getMax(), "row") + " " + count.getKey());
    }
    dropped.addAll(
        ofFits(
            report,
            fit -> Remarks.dropped(fit).stream().skip(fit.sample().droppedRows().size()).toList()));
    return dropped;
  }

  /** The regressions' statements; one that does not hold for all is headed by its horizons. */
  public static List<String> ofFits(
      ProjectionReport report, Function<FitReport, List<String>> statements) {
    return byHorizon(report, step -> step.fit().map(statements).orElse(List.of()));
  }

  private static List<String> byHorizon(
      ProjectionReport report, Function<ProjectionReport.Step, List<String>> statements) {
    Map<Integer, List<String>> said = new LinkedHashMap<>();
    report.horizons().forEach(step -> said.put(step.horizon(), statements.apply(step)));
    List<Integer> fitted =
        report.horizons().stream()
            .filter(step -> step.fit().isPresent())
            .map(ProjectionReport.Step::horizon)
            .toList();
    return Remarks.headed(
        List.copyOf(said.keySet()), said::get, own -> own.equals(fitted) ? "" : spans(own));
  }

  /** Such as "Horizons 0, 3 to 5". */
  public static String spans(List<Integer> horizons) {
    var text = new StringJoiner(", ", horizons.size() == 1 ? "Horizon " : "Horizons ", "");
    int first = 0;
    for (int last = 0; last < horizons.size(); last++) {
      if (last + 1 == horizons.size() || horizons.get(last + 1) != horizons.get(last) + 1) {
        text.add(horizons.get(first) + (first == last ? "" : " to " + horizons.get(last)));
        first = last + 1;
      }
    }
    return text.toString();
  }
}
