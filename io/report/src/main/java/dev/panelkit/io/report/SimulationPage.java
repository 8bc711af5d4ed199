package dev.panelkit.io.report;

import static dev.panelkit.io.report.Page.group;

import dev.panelkit.core.result.Report;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One table for each design, and a summary of each method over all cells. */
final class SimulationPage {
  private static final List<String> HEADER =
      List.of(
          "n",
          "T",
          "method",
          "bias (MC se)",
          "sd",
          "rmse",
          "sd/se",
          "coverage (MC se)",
          "length",
          "failed");

  private SimulationPage() {}

  static Page of(SimulationReport report, boolean remarks) {
    List<Page.Grid> grids = new ArrayList<>();
    for (List<SimulationRow> rows : group(report.rows(), SimulationRow::design).values()) {
      String caption = rows.get(0).design() + ", against " + Digits.fixed(rows.get(0).truth(), 5);
      var cells = group(rows, row -> List.of(row.units(), row.periods())).values().stream();
      var parts = cells.map(cell -> cell.stream().map(SimulationPage::row).toList());
      grids.add(new Page.Grid(caption, HEADER, 3, parts.toList()));
    }
    Map<String, List<SimulationRow>> byMethod = group(report.rows(), SimulationRow::method);
    if (byMethod.size() < report.rows().size()) {
      grids.add(summary(byMethod, report.level()));
    }
    String runs = Words.count(report.rows().get(0).runs(), "run");
    return new Page(
        "Monte Carlo simulation",
        List.of(runs + " a cell, " + levelAndSeed(report.level(), report)),
        grids,
        List.of(
            new Page.Section("Designs", report.notes()),
            new Page.Section("Warnings", remarks ? report.warnings() : List.of(), true)));
  }

  private static Page.Row row(SimulationRow row) {
    return Page.Row.of(
        String.valueOf(row.units()),
        Stream.of(
            String.valueOf(row.periods()),
            row.method(),
            withError(row.bias(), row.biasError(), 4),
            Digits.fixed(row.sd(), 4),
            Digits.fixed(row.rmse(), 4),
            Digits.fixed(row.sdOverSe(), 2),
            withError(row.coverage(), row.coverageError(), 3),
            Digits.fixed(row.meanLength(), 4),
            String.valueOf(row.failed())));
  }

  static String levelAndSeed(double level, Report report) {
    return Digits.percent(level) + " intervals, seed " + report.provenance().seed();
  }

  static String withError(double value, double error, int decimals) {
    return Digits.fixed(value, decimals)
        + (Double.isNaN(value) ? "" : " (" + Digits.fixed(error, decimals) + ")");
  }

  private static Page.Grid summary(Map<String, List<SimulationRow>> byMethod, double level) {
    List<SimulationRow> first = byMethod.values().iterator().next();
    List<Page.Row> lines = new ArrayList<>();
    for (List<SimulationRow> rows : byMethod.values()) {
      int[] cells =
          IntStream.range(0, rows.size())
              .filter(c -> !Double.isNaN(rows.get(c).coverage()))
              .toArray();
      double[] coverage = IntStream.of(cells).mapToDouble(c -> rows.get(c).coverage()).toArray();
      DoubleStream misses = DoubleStream.of(coverage).map(own -> Math.abs(own - level));
      DoubleStream lengths =
          IntStream.of(cells)
              .mapToDouble(c -> rows.get(c).meanLength() / first.get(c).meanLength());
      String worst = Digits.fixed(DoubleStream.of(coverage).min().orElse(Double.NaN), 3);
      String miss = Digits.fixed(misses.average().orElse(Double.NaN), 4);
      String length = Digits.fixed(lengths.average().orElse(Double.NaN), 2);
      lines.add(
          new Page.Row(
              List.of(rows.get(0).method(), String.valueOf(cells.length), worst, miss, length)));
    }
    return new Page.Grid(
        "All cells, with length relative to " + first.get(0).method(),
        List.of("method", "cells", "worst coverage", "mean miss", "mean length"),
        1,
        List.of(lines));
  }
}
