package dev.panelkit.io.report;

import dev.panelkit.core.InputException;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.result.TwinReport;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report's plots as one picture, in rows of two. */
final class SvgFormat extends Format {
  private static final Option<String> PLOT =
      Option.choice(
          "plot",
          "What to draw of a fit; auto is its paths over time if it has any",
          "auto",
          "paths",
          "intervals");

  private final Templates templates;

  @Inject
  SvgFormat(Templates templates) {
    super(
        "svg",
        List.of("svg"),
        "A picture of responses over time, of intervals, or of a simulation's or twins' results",
        PLOT);
    this.templates = templates;
  }

  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    List<Chart> charts = charts(report, options.get(PLOT));
    List<Object> placed = new ArrayList<>();
    int top = 0;
    for (int first = 0; first < charts.size(); first += 2) {
      List<Chart> row = charts.subList(first, Math.min(charts.size(), first + 2));
      for (int c = 0; c < row.size(); c++) {
        placed.add(Map.of("left", c * Chart.WIDTH, "top", top, "chart", row.get(c).view()));
      }
      top += row.stream().mapToInt(Chart::height).max().orElseThrow();
    }
    templates.render(
        "figure.svg",
        Map.of("width", Math.min(2, charts.size()) * Chart.WIDTH, "height", top, "placed", placed),
        out);
  }

  private static List<Chart> charts(Report report, String plot) {
    if (report instanceof Journal journal) {
      return ofFits(journal, plot);
    }
    if (report instanceof FitReport
        || report instanceof ModelsReport
        || report instanceof ProjectionReport) {
      return ofFits(Journal.of(report), plot);
    }
    if (!plot.equals("auto")) {
      throw new InputException("The option plot of svg is for fits. Leave it out.");
    }
    if (report instanceof SimulationReport simulation) {
      return paired(
          SimulationCharts.charts(simulation, "Bias", SimulationRow::bias, 0),
          SimulationCharts.charts(simulation, "RMSE", SimulationRow::rmse, 0));
    }
    if (report instanceof TwinReport twins) {
      return paired(TwinPage.coverage(twins), TwinPage.bias(twins));
    }
    throw Page.unsupported("The svg", report);
  }

  private static List<Chart> ofFits(Journal journal, String plot) {
    Optional<Chart.Gallery> paths =
        PathCharts.gallery(journal).filter(any -> !plot.equals("intervals"));
    if (paths.isPresent()) {
      return paths.get().charts();
    }
    if (plot.equals("paths") || journal.report() instanceof ProjectionReport) {
      throw new InputException(
          "There are no %s to draw. A projection has paths alone, and a fit has paths if it has a"
              + " regressor and lags, and is given --after.",
          plot);
    }
    return FitCharts.intervals(journal);
  }

  private static List<Chart> paired(List<Chart> left, List<Chart> right) {
    return IntStream.range(0, left.size())
        .boxed()
        .flatMap(row -> Stream.of(left.get(row), right.get(row)))
        .toList();
  }
}
