package dev.panelkit.io.report;

import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.result.ProjectionRemarks;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.result.Response;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A table for each path of a projection, with a row for each horizon. */
final class ProjectionPage {
  private ProjectionPage() {}

  static Page of(ProjectionReport report, boolean remarks) {
    List<Page.Section> sections =
        new ArrayList<>(
            List.of(
                new Page.Section(
                    report.recommended().isPresent() ? FitPage.ADVICE : "Diagnostics",
                    ProjectionRemarks.advice(report),
                    true),
                new Page.Section("Not estimated", ProjectionRemarks.refusals(report), true),
                new Page.Section("Tests", tests(report)),
                new Page.Section("Methods", methods(report)),
                new Page.Section("Dropped", ProjectionRemarks.dropped(report))));
    if (remarks) {
      sections.add(new Page.Section("Warnings", ProjectionRemarks.warnings(report), true));
      sections.add(new Page.Section("Notes", ProjectionRemarks.notes(report)));
    }
    return new Page(
        report.formula(),
        lead(report),
        report.responses().stream().map(response -> grid(report, response)).toList(),
        sections);
  }

  private static List<String> lead(ProjectionReport report) {
    FitReport first = report.fits().get(0);
    int horizon =
        report.horizons().stream()
            .filter(step -> step.fit().isPresent())
            .findFirst()
            .orElseThrow()
            .horizon();
    String outcome = Journal.outcome(report.formula());
    return Stream.concat(
            Stream.of(
                report.provenance().source()
                    + ": local projections of f("
                    + outcome
                    + ", h)"
                    + (report.cumulative() ? " - l(" + outcome + ")" : ""),
                "At horizon " + horizon + ", " + FitPage.shape(first.sample(), first.settings())),
            FitPage.choices(first.settings()).stream())
        .toList();
  }

  private static Page.Grid grid(ProjectionReport report, Response response) {
    List<Response.Point> ofShock =
        report.responses().stream()
            .filter(other -> other.term().equals(response.term()))
            .flatMap(other -> other.points().stream())
            .toList();
    var digits =
        Digits.of(
            ofShock.stream().mapToDouble(Response.Point::estimate).toArray(),
            ofShock.stream().mapToDouble(Response.Point::stdError).toArray());
    Response.Point first = response.points().get(0);
    List<String> header = new ArrayList<>(List.of("horizon", "estimate", "std. error", "p-value"));
    first
        .intervals()
        .forEach(interval -> header.add(Digits.percent(interval.level()) + " interval"));
    first.bands().forEach(band -> header.add(Digits.percent(band.level()) + " band"));
    header.add("N");
    List<Page.Row> rows = new ArrayList<>();
    for (ProjectionReport.Step step : report.horizons()) {
      Stream<String> cells =
          response
              .at(step.horizon())
              .map(point -> cells(point, digits, step.result(response.method()).orElseThrow()))
              .orElseGet(
                  () ->
                      Stream.concat(
                          Stream.of(report.isBase(step.horizon()) ? "0" : Digits.NONE),
                          Collections.nCopies(header.size() - 2, "").stream()));
      rows.add(
          Page.Row.of(
              step.horizon() + (isInDoubt(step, response.method()) ? " (in doubt)" : ""), cells));
    }
    boolean marked =
        report.recommended().filter(response.method()::equals).isPresent()
            && report.responses().stream()
                .anyMatch(other -> !other.method().equals(response.method()));
    return new Page.Grid(
        String.format(
            "Response to %s, by %s%s",
            response.term(), response.method(), marked ? " (report this)" : ""),
        header,
        1,
        List.of(rows));
  }

  static boolean isInDoubt(ProjectionReport.Step step, String method) {
    return step.result(method)
        .flatMap(MethodResult::decision)
        .filter(decision -> !decision.trusted())
        .isPresent();
  }

  private static Stream<String> cells(Response.Point point, Digits digits, MethodResult result) {
    return Stream.of(
            Stream.of(
                digits.format(point.estimate()),
                digits.format(point.stdError()),
                Digits.probability(point.pValue())),
            point.intervals().stream().map(digits::format),
            point.bands().stream().map(digits::format),
            Stream.of(Words.number(result.observations())))
        .flatMap(cells -> cells);
  }

  private static List<String> tests(ProjectionReport report) {
    return Stream.concat(
            report.responses().stream()
                .map(
                    response ->
                        response.test().name()
                            + " ("
                            + response.term()
                            + ", "
                            + response.method()
                            + "): "
                            + TestLines.outcome(response.test())),
            ProjectionRemarks.ofFits(
                report,
                fit ->
                    fit.results().stream()
                        .flatMap(
                            result ->
                                result.tests().stream()
                                    .filter(test -> test.topic().weight() != Topic.Weight.DETAIL)
                                    .map(
                                        test ->
                                            test.name()
                                                + " ("
                                                + result.method()
                                                + "): "
                                                + TestLines.outcome(test)))
                        .toList())
                .stream())
        .toList();
  }

  private static List<String> methods(ProjectionReport report) {
    return Stream.of(
            List.of(
                "An interval holds its own horizon's response. The band holds all of them at"
                    + " once."),
            report.responses().stream()
                .filter(response -> !response.note().isEmpty())
                .map(response -> response.method() + ": " + response.note())
                .distinct()
                .toList(),
            FitPage.legend(report.fits().get(0).results()),
            inferences(report),
            ProjectionRemarks.ofFits(
                report, fit -> Remarks.byMethod(fit.results(), MethodResult::notes)),
            ProjectionRemarks.ofFits(report, ProjectionPage::firstStages))
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> firstStages(FitReport fit) {
    return Remarks.byMethod(
        fit.results(),
        result ->
            Stream.ofNullable(result.statistics().get("firstStageF"))
                .map(
                    strength ->
                        "The weakest first-stage F is " + Digits.significant(strength) + ".")
                .toList());
  }

  /** Descriptions that differ from one horizon to the next in their counts alone give the range. */
  static List<String> inferences(ProjectionReport report) {
    Map<List<Object>, List<MethodResult>> alike = new LinkedHashMap<>();
    for (FitReport fit : report.fits()) {
      for (MethodResult result : fit.results()) {
        List<String> words = pieces(result).stream().map(Phrase.Piece::text).toList();
        alike
            .computeIfAbsent(List.of(result.method(), words), key -> new ArrayList<>())
            .add(result);
      }
    }
    return alike.values().stream().map(own -> range(own.get(0), own.get(own.size() - 1))).toList();
  }

  private static List<Phrase.Piece> pieces(MethodResult result) {
    return result.meaning().inference().pieces();
  }

  private static String range(MethodResult first, MethodResult last) {
    var text = new StringBuilder(first.method() + ": ");
    for (int p = 0; p < pieces(first).size(); p++) {
      double from = pieces(first).get(p).figure();
      Phrase.Piece to = pieces(last).get(p);
      text.append(Double.compare(from, to.figure()) == 0 ? "" : Words.rounded(from, 12) + " to ")
          .append(to);
    }
    return text + ".";
  }
}
