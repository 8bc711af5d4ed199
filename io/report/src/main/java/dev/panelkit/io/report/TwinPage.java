package dev.panelkit.io.report;

import static dev.panelkit.io.report.Page.group;

import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.result.TwinReport;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The tables and plots of methods on twins. */
final class TwinPage {
  private static final int MOST_PLOTS = 24;
  private static final int LEFT = 116;
  private static final int ROW = 28;

  private TwinPage() {}

  static Page of(TwinReport report, boolean remarks) {
    List<Page.Grid> grids = new ArrayList<>();
    var header =
        List.of("term", "method", "truth", "bias", "sd", "coverage (MC se)", "length", "failed");
    for (var kind : group(report.rows(), row -> row.figures().design()).entrySet()) {
      var parts =
          group(kind.getValue(), TwinReport.Row::term).values().stream().map(TwinPage::ofTerm);
      grids.add(
          new Page.Grid("Twins with " + kind.getKey() + " shocks", header, 2, parts.toList()));
    }
    SimulationRow first = report.rows().get(0).figures();
    String shape = "n = " + Words.number(first.units()) + ", T = " + first.periods();
    String runs = Words.count(first.runs(), "twin") + " of each kind, ";
    return new Page(
        report.formula(),
        List.of(
            "Twins of " + report.provenance().source() + ": " + shape,
            runs + SimulationPage.levelAndSeed(report.level(), report)),
        grids,
        List.of(
            new Page.Section("What a twin assumes", report.notes()),
            new Page.Section("Warnings", remarks ? report.warnings() : List.of(), true)));
  }

  private static List<Page.Row> ofTerm(List<TwinReport.Row> rows) {
    var digits = Digits.of(rows, row -> rows.get(0).figures().truth(), row -> row.figures().sd());
    List<Page.Row> lines = new ArrayList<>();
    for (TwinReport.Row row : rows) {
      SimulationRow figures = row.figures();
      lines.add(
          Page.Row.of(
              lines.isEmpty() ? row.term() : "",
              Stream.of(
                  figures.method(),
                  lines.isEmpty() ? digits.format(figures.truth()) : "",
                  digits.format(figures.bias()),
                  digits.format(figures.sd()),
                  SimulationPage.withError(figures.coverage(), figures.coverageError(), 3),
                  digits.format(figures.meanLength()),
                  String.valueOf(figures.failed()))));
    }
    return lines;
  }

  static List<Chart.Gallery> galleries(TwinReport report) {
    return List.of(
        new Chart.Gallery(
            "Coverage",
            "The share of intervals that hold the truth, with two Monte Carlo errors on each side;"
                + " the dashed line is the nominal level."
                + (group(report.rows(), TwinReport.Row::term).size() > MOST_PLOTS
                    ? " The first " + MOST_PLOTS + " terms are shown."
                    : ""),
            coverage(report)),
        new Chart.Gallery(
            "Bias and length",
            "The mean estimate less the truth, on a bar as long as the mean interval.",
            bias(report)));
  }

  static List<Chart> coverage(TwinReport report) {
    var axis = new Axis(0, 1, LEFT, Chart.RIGHT);
    return charts(report, "Coverage of ", report.level(), TwinPage::coverageBar, bars -> axis);
  }

  private static Bar coverageBar(SimulationRow row) {
    return new Bar(row, row.coverage(), 2 * row.coverageError());
  }

  static List<Chart> bias(TwinReport report) {
    Function<List<Bar>, Axis> scale =
        bars -> Axis.spanning(0, bars.stream().flatMapToDouble(Bar::extent), LEFT, Chart.RIGHT);
    return charts(
        report,
        "Bias and length: ",
        0,
        row -> new Bar(row, row.bias(), row.meanLength() / 2),
        scale);
  }

  private record Bar(SimulationRow row, double centre, double half) {
    DoubleStream extent() {
      return DoubleStream.of(centre, centre - half, centre + half);
    }
  }

  /** For each term, a line for each method with a dot and a bar for each kind of twin. */
  private static List<Chart> charts(
      TwinReport report,
      String title,
      double guide,
      Function<SimulationRow, Bar> figure,
      Function<List<Bar>, Axis> scale) {
    List<String> methods =
        List.copyOf(group(report.rows(), row -> row.figures().method()).keySet());
    List<String> kinds = List.copyOf(group(report.rows(), row -> row.figures().design()).keySet());
    int bottom = Chart.TOP + ROW * methods.size();
    List<Chart> charts = new ArrayList<>();
    var terms = group(report.rows(), TwinReport.Row::term).values().stream().limit(MOST_PLOTS);
    for (List<TwinReport.Row> rows : terms.toList()) {
      var chart = new Chart(title + rows.get(0).term(), bottom + 46);
      List<Bar> bars = rows.stream().map(TwinReport.Row::figures).map(figure).toList();
      Axis axis = scale.apply(bars);
      chart.horizontalTicks(axis, axis.ticks(), Chart.TOP, bottom);
      chart.guide(axis.place(guide), Chart.TOP, axis.place(guide), bottom);
      for (int m = 0; m < methods.size(); m++) {
        double y = Chart.TOP + ROW * (m + 0.5) + 4;
        chart.label(Chart.shorten(methods.get(m), 17), LEFT - 10, y, "end");
      }
      for (int k = 0; k < kinds.size(); k++) {
        chart.dot(Chart.colour(k), 24 + 112 * k, bottom + 30);
        chart.label(kinds.get(k) + " shocks", 24 + 112 * k + 9, bottom + 34, "start");
      }
      for (Bar bar : bars.stream().filter(own -> Double.isFinite(own.centre)).toList()) {
        int kind = kinds.indexOf(bar.row.design());
        double y = Chart.TOP + ROW * methods.indexOf(bar.row.method()) + 7 + 7 * kind;
        double x = bar.centre;
        chart.range(Chart.colour(kind), 2, axis, y, x - bar.half, x, x + bar.half);
      }
      charts.add(chart);
    }
    return charts;
  }
}
