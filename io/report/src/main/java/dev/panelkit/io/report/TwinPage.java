package dev.panelkit.io.report;

import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.result.TwinReport;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
    group(report.rows(), row -> row.figures().design())
        .forEach(
            (kind, rows) ->
                grids.add(
                    new Page.Grid(
                        "Twins with " + kind + " shocks",
                        List.of(
                            "term",
                            "method",
                            "truth",
                            "bias",
                            "sd",
                            "coverage (MC se)",
                            "length",
                            "failed"),
                        2,
                        group(rows, TwinReport.Row::term).values().stream()
                            .map(TwinPage::ofTerm)
                            .toList())));
    SimulationRow first = report.rows().get(0).figures();
    return new Page(
        report.formula(),
        List.of(
            String.format(
                "Twins of %s: n = %s, T = %s",
                report.provenance().source(), Words.number(first.units()), first.periods()),
            Words.count(first.runs(), "twin")
                + " of each kind, "
                + Digits.percent(report.level())
                + " intervals, seed "
                + report.provenance().seed()),
        grids,
        List.of(
            new Page.Section("What a twin assumes", report.notes()),
            new Page.Section("Warnings", remarks ? report.warnings() : List.of(), true)));
  }

  private static <K> Map<K, List<TwinReport.Row>> group(
      List<TwinReport.Row> rows, Function<TwinReport.Row, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  private static List<Page.Row> ofTerm(List<TwinReport.Row> rows) {
    var digits =
        Digits.of(
            new double[] {rows.get(0).figures().truth()},
            rows.stream().mapToDouble(row -> row.figures().sd()).toArray());
    return rows.stream()
        .map(
            row -> {
              SimulationRow figures = row.figures();
              boolean first = row.equals(rows.get(0));
              return Page.Row.of(
                  first ? row.term() : "",
                  Stream.of(
                      figures.method(),
                      first ? digits.format(figures.truth()) : "",
                      digits.format(figures.bias()),
                      digits.format(figures.sd()),
                      SimulationPage.withError(figures.coverage(), figures.coverageError(), 3),
                      digits.format(figures.meanLength()),
                      String.valueOf(figures.failed())));
            })
        .toList();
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
    return charts(
        report,
        "Coverage of ",
        SimulationRow::coverage,
        row -> 2 * row.coverageError(),
        report.level(),
        rows -> new Axis(0, 1, LEFT, Chart.RIGHT));
  }

  static List<Chart> bias(TwinReport report) {
    return charts(
        report,
        "Bias and length: ",
        SimulationRow::bias,
        row -> row.meanLength() / 2,
        0,
        rows ->
            Axis.spanning(
                rows.stream()
                    .map(TwinReport.Row::figures)
                    .flatMapToDouble(
                        row ->
                            DoubleStream.of(
                                0,
                                row.bias(),
                                row.bias() - row.meanLength() / 2,
                                row.bias() + row.meanLength() / 2)),
                LEFT,
                Chart.RIGHT));
  }

  /** For each term, a line for each method with a dot and a bar for each kind of twin. */
  private static List<Chart> charts(
      TwinReport report,
      String title,
      ToDoubleFunction<SimulationRow> centre,
      ToDoubleFunction<SimulationRow> half,
      double guide,
      Function<List<TwinReport.Row>, Axis> scale) {
    List<String> methods =
        List.copyOf(group(report.rows(), row -> row.figures().method()).keySet());
    List<String> kinds = List.copyOf(group(report.rows(), row -> row.figures().design()).keySet());
    int bottom = Chart.TOP + ROW * methods.size();
    return group(report.rows(), TwinReport.Row::term).values().stream()
        .limit(MOST_PLOTS)
        .map(
            rows -> {
              var chart = new Chart(title + rows.get(0).term(), bottom + 46);
              Axis axis = scale.apply(rows);
              chart.horizontalTicks(axis, axis.ticks(), Chart.TOP, bottom);
              chart.guide(axis.place(guide), Chart.TOP, axis.place(guide), bottom);
              for (int m = 0; m < methods.size(); m++) {
                chart.label(
                    Chart.shorten(methods.get(m), 17),
                    LEFT - 10,
                    Chart.TOP + ROW * (m + 0.5) + 4,
                    "end");
              }
              for (int k = 0; k < kinds.size(); k++) {
                chart.dot(Chart.colour(k), 24 + 112 * k, bottom + 30);
                chart.label(kinds.get(k) + " shocks", 24 + 112 * k + 9, bottom + 34, "start");
              }
              rows.stream()
                  .map(TwinReport.Row::figures)
                  .filter(row -> Double.isFinite(centre.applyAsDouble(row)))
                  .forEach(
                      row -> {
                        int kind = kinds.indexOf(row.design());
                        double y = Chart.TOP + ROW * methods.indexOf(row.method()) + 7 + 7 * kind;
                        double x = centre.applyAsDouble(row);
                        chart.line(
                            Chart.colour(kind),
                            2,
                            axis.place(x - half.applyAsDouble(row)),
                            y,
                            axis.place(x + half.applyAsDouble(row)),
                            y);
                        chart.dot(Chart.colour(kind), axis.place(x), y);
                      });
              return chart;
            })
        .toList();
  }
}
