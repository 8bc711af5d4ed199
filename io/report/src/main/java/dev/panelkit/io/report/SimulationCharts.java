package dev.panelkit.io.report;

import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.SimulationRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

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
    boolean byPeriods = SimulationPage.group(report.rows(), SimulationRow::periods).size() > 1;
    List<Chart> charts = new ArrayList<>();
    SimulationPage.group(
            report.rows(),
            row -> row.design() + (byPeriods ? ", n = " + row.units() : ", T = " + row.periods()))
        .forEach(
            (name, rows) ->
                charts.add(
                    chart(
                        what + ": " + name,
                        rows,
                        byPeriods ? "T" : "n",
                        byPeriods ? SimulationRow::periods : SimulationRow::units,
                        figure,
                        guide)));
    return charts;
  }

  private static Chart chart(
      String title,
      List<SimulationRow> rows,
      String across,
      ToDoubleFunction<SimulationRow> position,
      ToDoubleFunction<SimulationRow> figure,
      double guide) {
    Map<String, List<SimulationRow>> byMethod = SimulationPage.group(rows, SimulationRow::method);
    int legend = BOTTOM + 46;
    var chart = new Chart(title, legend + Chart.LINE * ((byMethod.size() + 1) / 2));
    var x = Axis.spanning(rows.stream().mapToDouble(position), LEFT, Chart.RIGHT);
    var y =
        Axis.spanning(
            DoubleStream.concat(DoubleStream.of(guide), rows.stream().mapToDouble(figure)),
            BOTTOM,
            Chart.TOP);
    double[] used = rows.stream().mapToDouble(position).distinct().toArray();
    chart.horizontalTicks(x, used.length <= 5 ? used : x.ticks(), Chart.TOP, BOTTOM);
    chart.verticalTicks(y, LEFT);
    chart.label(across, (LEFT + Chart.RIGHT) / 2.0, BOTTOM + 28, "middle");
    chart.guide(LEFT, y.place(guide), Chart.RIGHT, y.place(guide));
    int index = 0;
    for (var method : byMethod.entrySet()) {
      String colour = Chart.colour(index);
      List<SimulationRow> points =
          method.getValue().stream()
              .filter(row -> Double.isFinite(figure.applyAsDouble(row)))
              .sorted(Comparator.comparingDouble(position))
              .toList();
      chart.line(
          colour,
          1.8,
          points.stream()
              .flatMapToDouble(
                  row ->
                      DoubleStream.of(
                          x.place(position.applyAsDouble(row)), y.place(figure.applyAsDouble(row))))
              .toArray());
      points.forEach(
          row ->
              chart.dot(
                  colour,
                  x.place(position.applyAsDouble(row)),
                  y.place(figure.applyAsDouble(row))));
      int left = LEFT + index % 2 * 150;
      int line = legend + index++ / 2 * Chart.LINE;
      chart.dot(colour, left, line - 4);
      chart.label(Chart.shorten(method.getKey(), 24), left + 9, line, "start");
    }
    return chart;
  }
}
