package dev.panelkit.io.report;

import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.HypothesisTest;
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
import java.util.List;
import java.util.Optional;

/** A table for each path of a projection, with a row for each horizon. */
final class ProjectionPage {
  private ProjectionPage() {}

  static Page of(ProjectionReport report, boolean remarks) {
    String heading = report.recommended().isPresent() ? FitPage.ADVICE : "Diagnostics";
    List<Page.Section> sections = new ArrayList<>();
    sections.add(new Page.Section(heading, ProjectionRemarks.advice(report), true));
    sections.add(new Page.Section("Not estimated", ProjectionRemarks.refusals(report), true));
    sections.add(new Page.Section("Tests", tests(report)));
    sections.add(new Page.Section("Methods", methods(report)));
    sections.add(new Page.Section("Dropped", ProjectionRemarks.dropped(report)));
    if (remarks) {
      sections.add(new Page.Section("Warnings", ProjectionRemarks.warnings(report), true));
      sections.add(new Page.Section("Notes", ProjectionRemarks.notes(report)));
    }
    List<Page.Grid> grids = report.responses().stream().map(path -> grid(report, path)).toList();
    return new Page(report.formula(), lead(report), grids, sections);
  }

  private static List<String> lead(ProjectionReport report) {
    FitReport first = report.fits().get(0);
    var start = report.horizons().stream().filter(step -> step.fit().isPresent()).findFirst();
    String outcome = Journal.outcome(report.formula());
    String left = "f(" + outcome + ", h)" + (report.cumulative() ? " - l(" + outcome + ")" : "");
    String shape = FitPage.shape(first.sample(), first.settings());
    List<String> lead = new ArrayList<>();
    lead.add(report.provenance().source() + ": local projections of " + left);
    lead.add("At horizon " + start.orElseThrow().horizon() + ", " + shape);
    FitPage.choices(first.settings()).ifPresent(lead::add);
    return lead;
  }

  private static Page.Grid grid(ProjectionReport report, Response response) {
    List<Response.Point> ofShock =
        report.responses().stream()
            .filter(other -> other.term().equals(response.term()))
            .flatMap(other -> other.points().stream())
            .toList();
    var digits = Digits.of(ofShock, Response.Point::estimate, Response.Point::stdError);
    Response.Point first = response.points().get(0);
    List<String> header = new ArrayList<>(List.of("horizon", "estimate", "std. error", "p-value"));
    first
        .intervals()
        .forEach(interval -> header.add(Digits.percent(interval.level()) + " interval"));
    first.bands().forEach(band -> header.add(Digits.percent(band.level()) + " band"));
    header.add("N");
    List<Page.Row> rows = new ArrayList<>();
    for (ProjectionReport.Step step : report.horizons()) {
      List<String> cells = new ArrayList<>();
      cells.add(step.horizon() + (isInDoubt(step, response.method()) ? " (in doubt)" : ""));
      Optional<Response.Point> point = response.at(step.horizon());
      if (point.isPresent()) {
        cells.addAll(cells(point.get(), digits));
        cells.add(Words.number(step.result(response.method()).orElseThrow().observations()));
      } else {
        cells.add(report.isBase(step.horizon()) ? "0" : Digits.NONE);
        cells.addAll(Collections.nCopies(header.size() - 2, ""));
      }
      rows.add(new Page.Row(cells));
    }
    boolean marked =
        report.recommended().filter(response.method()::equals).isPresent()
            && report.responses().stream()
                .anyMatch(other -> !other.method().equals(response.method()));
    String caption = "Response to " + response.term() + ", by " + response.method();
    return new Page.Grid(caption + (marked ? " (report this)" : ""), header, 1, List.of(rows));
  }

  private static boolean isInDoubt(ProjectionReport.Step step, String method) {
    return step.result(method).filter(FitPage::isInDoubt).isPresent();
  }

  /** The horizons at which a method is in doubt. */
  static List<Integer> doubted(ProjectionReport report, String method) {
    return report.horizons().stream()
        .filter(step -> isInDoubt(step, method))
        .map(ProjectionReport.Step::horizon)
        .toList();
  }

  private static List<String> cells(Response.Point point, Digits digits) {
    List<String> cells = new ArrayList<>(List.of(digits.format(point.estimate())));
    cells.addAll(List.of(digits.format(point.stdError()), Digits.probability(point.pValue())));
    point.intervals().forEach(interval -> cells.add(digits.format(interval)));
    point.bands().forEach(band -> cells.add(digits.format(band)));
    return cells;
  }

  private static List<String> tests(ProjectionReport report) {
    List<String> ofPaths =
        report.responses().stream()
            .map(path -> line(path.test(), path.term() + ", " + path.method()))
            .toList();
    return Page.join(ofPaths, ProjectionRemarks.ofFits(report, ProjectionPage::testsOf));
  }

  private static List<String> testsOf(FitReport fit) {
    List<String> lines = new ArrayList<>();
    for (MethodResult result : fit.results()) {
      result.tests().stream()
          .filter(test -> test.topic().weight() != Topic.Weight.DETAIL)
          .forEach(test -> lines.add(line(test, result.method())));
    }
    return lines;
  }

  private static String line(HypothesisTest test, String whose) {
    return test.name() + " (" + whose + "): " + TestLines.outcome(test);
  }

  private static List<String> methods(ProjectionReport report) {
    return Page.join(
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
        ProjectionRemarks.ofFits(report, ProjectionPage::firstStages));
  }

  private static List<String> firstStages(FitReport fit) {
    return Remarks.byMethod(fit.results(), ProjectionPage::firstStage);
  }

  private static List<String> firstStage(MethodResult result) {
    Double strength = result.statistics().get("firstStageF");
    return strength == null
        ? List.of()
        : List.of("The weakest first-stage F is " + Digits.significant(strength) + ".");
  }

  /** Descriptions that differ from one horizon to the next in their counts alone give the range. */
  static List<String> inferences(ProjectionReport report) {
    List<MethodResult> all = report.fits().stream().flatMap(fit -> fit.results().stream()).toList();
    var alike =
        Page.group(
            all,
            own -> List.of(own.method(), pieces(own).stream().map(Phrase.Piece::text).toList()));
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
