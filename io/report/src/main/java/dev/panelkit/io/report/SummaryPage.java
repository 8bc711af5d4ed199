package dev.panelkit.io.report;

import dev.panelkit.core.result.PanelSummary;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A panel's shape, and a row for each of its columns. */
final class SummaryPage {
  private SummaryPage() {}

  static Page of(PanelSummary summary, boolean remarks) {
    String gaps =
        Words.count(summary.gaps(), "gap") + " in " + Words.count(summary.unitsWithGaps(), "unit");
    gaps += ", of " + Words.count(summary.periodsInGaps(), "period") + " in all";
    var header =
        List.of("column", "missing", "mean", "sd", "between sd", "within sd", "min", "max");
    List<Page.Row> rows = summary.columns().stream().map(SummaryPage::row).toList();
    var grid = new Page.Grid("", header, 1, List.of(rows));
    return new Page(
        summary.provenance().source() + ": " + Words.count(summary.sample().rowsRead(), "row"),
        List.of(
            FitPage.shape(summary.sample(), summary.settings()),
            summary.gaps() == 0 ? "No gaps" : gaps),
        List.of(grid),
        List.of(
            new Page.Section("Dropped", Remarks.dropped(summary.sample())),
            new Page.Section("Notes", remarks ? summary.notes() : List.of())));
  }

  private static Page.Row row(PanelSummary.Column c) {
    var digits = Digits.of(new double[] {c.min(), c.max()}, new double[] {c.sd()});
    Stream<String> figures =
        DoubleStream.of(c.mean(), c.sd(), c.betweenSd(), c.withinSd(), c.min(), c.max())
            .mapToObj(value -> c.numeric() ? digits.format(value) : "");
    String name = c.name() + (c.numeric() ? "" : " (text)");
    return Page.Row.of(name, Stream.concat(Stream.of(Words.number(c.missing())), figures));
  }
}
