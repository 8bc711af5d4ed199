package dev.panelkit.io.report;

import static dev.panelkit.io.report.Page.group;

import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.SimulationRow;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The plots of a simulation: a line for each method against T, or against n if T is fixed. */
final class SimulationCharts {
  private static final int LEFT = 50;
  private static final int BOTTOM = Chart.TOP + 170;

  private SimulationCharts() {}

  static List<Chart.Gallery> of(SimulationReport report) {
    return List.of(
        new Chart.Gallery(
            "Coverage",
            "The share of intervals that hold the truth; the dashed line is the nominal level.",
            charts(report, "Coverage", SimulationRow::coverage, report.level())),
        new Chart.Gallery(
            "Bias",
            "The mean estimate less the truth. Methods with one estimator share a line.",
            charts(report, "Bias", SimulationRow::bias, 0)));
  }

  static List<Chart> charts(
      SimulationReport report, String what, ToDoubleFunction<SimulationRow> figure, double guide) {
    boolean byPeriods = group(report.rows(), SimulationRow::periods).size() > 1;
    Function<SimulationRow, String> title =
        row ->
            what
                + ": "
                + row.design()
                + (byPeriods ? ", n = " + row.units() : ", T = " + row.periods());
    return group(report.rows(), title).entrySet().stream()
        .map(own -> chart(own.getKey(), own.getValue(), byPeriods, figure, guide))
        .toList();
  }

  private static Chart chart(
      String title,
      List<SimulationRow> rows,
      boolean byPeriods,
      ToDoubleFunction<SimulationRow> figure,
      double guide) {
    ToDoubleFunction<SimulationRow> position =
        byPeriods ? SimulationRow::periods : SimulationRow::units;
    Map<String, List<SimulationRow>> byMethod = group(rows, SimulationRow::method);
    int legend = BOTTOM + 46;
    var chart = new Chart(title, legend + Chart.LINE * ((byMethod.size() + 1) / 2));
    var x = Axis.spanning(rows.stream().mapToDouble(position), LEFT, Chart.RIGHT);
    var y = Axis.spanning(guide, rows.stream().mapToDouble(figure), BOTTOM, Chart.TOP);
    double[] used = rows.stream().mapToDouble(position).distinct().toArray();
    chart.horizontalTicks(x, used.length <= 5 ? used : x.ticks(), Chart.TOP, BOTTOM);
    chart.verticalTicks(y, LEFT);
    chart.label(byPeriods ? "T" : "n", (LEFT + Chart.RIGHT) / 2.0, BOTTOM + 28, "middle");
    chart.guide(LEFT, y.place(guide), Chart.RIGHT, y.place(guide));
    int index = 0;
    for (var method : byMethod.entrySet()) {
      String colour = Chart.colour(index);
      List<SimulationRow> points =
          method.getValue().stream()
              .filter(row -> Double.isFinite(figure.applyAsDouble(row)))
              .sorted(Comparator.comparingDouble(position))
              .toList();
      ToDoubleFunction<SimulationRow> across = row -> x.place(position.applyAsDouble(row));
      ToDoubleFunction<SimulationRow> up = row -> y.place(figure.applyAsDouble(row));
      chart.line(colour, 1.8, Chart.trace(points, across, up));
      points.forEach(row -> chart.dot(colour, across.applyAsDouble(row), up.applyAsDouble(row)));
      int left = LEFT + index % 2 * 150;
      int line = legend + index++ / 2 * Chart.LINE;
      chart.dot(colour, left, line - 4);
      chart.label(Chart.shorten(method.getKey(), 24), left + 9, line, "start");
    }
    return chart;
  }
}
