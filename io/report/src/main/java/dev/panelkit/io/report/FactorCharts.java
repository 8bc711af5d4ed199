package dev.panelkit.io.report;

import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.MethodResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The plots of the common factors that a method took out, and of the units that load most on them.
 */
final class FactorCharts {
  /** How many units are named for each factor. */
  static final int UNITS = 8;

  private static final int ROW = 18;

  private FactorCharts() {}

  /** Those of the recommended method or else of the first that has any. */
  static Optional<Chart.Gallery> of(FitReport report) {
    return Stream.concat(report.recommended().stream(), report.results().stream())
        .filter(result -> result.meaning().factors().isPresent())
        .findFirst()
        .map(result -> gallery(result, Chart.colour(report, result)));
  }

  private static Chart.Gallery gallery(MethodResult result, String colour) {
    Factors factors = result.meaning().factors().orElseThrow();
    List<Chart> charts = new ArrayList<>();
    for (int a = 0; a < factors.paths().length; a++) {
      charts.addAll(List.of(path(factors, a, colour), loadings(factors, a, colour)));
    }
    String about =
        "The shared shocks that %s took out, strongest first, each with a standard deviation of"
            + " one. A loading is how far that much of the factor moves a unit's outcome. A weak"
            + " factor may be no more than the noise of a few units.";
    return new Chart.Gallery("Common factors", about.formatted(result.method()), charts);
  }

  private static Chart path(Factors factors, int factor, String colour) {
    double[] values = factors.paths()[factor];
    int left = 40;
    int bottom = Chart.TOP + ROW * UNITS;
    var chart = new Chart("Factor " + (factor + 1), bottom + 24);
    var height = Axis.spanning(Arrays.stream(values), bottom, Chart.TOP);
    var time = new Axis(0, values.length - 1.0, left, Chart.RIGHT);
    chart.verticalTicks(height, left);
    List<Integer> times = IntStream.range(0, values.length).boxed().toList();
    chart.line(colour, 2, Chart.trace(times, t -> time.place(t), t -> height.place(values[t])));
    List<String> periods = factors.periods();
    int middle = periods.size() / 2;
    chart.label(Chart.shorten(periods.get(0), 12), left, bottom + 14, "start");
    chart.label(Chart.shorten(periods.get(middle), 12), time.place(middle), bottom + 14, "middle");
    chart.label(
        Chart.shorten(periods.get(periods.size() - 1), 12), Chart.RIGHT, bottom + 14, "end");
    return chart;
  }

  private static Chart loadings(Factors factors, int factor, String colour) {
    double[] values = factors.loadings()[factor];
    List<Integer> units = factors.strongest(factor, UNITS);
    int left = 140;
    int bottom = Chart.TOP + ROW * UNITS;
    var chart = new Chart("The units that load most on factor " + (factor + 1), bottom + 24);
    var axis =
        Axis.spanning(0, units.stream().mapToDouble(unit -> values[unit]), left, Chart.RIGHT);
    chart.horizontalTicks(axis, axis.ticks(), Chart.TOP, bottom);
    for (int i = 0; i < units.size(); i++) {
      double y = Chart.TOP + ROW * (i + 0.5);
      chart.range(colour, 2, axis, y, 0, values[units.get(i)], values[units.get(i)]);
      chart.label(Chart.shorten(factors.units().get(units.get(i)), 16), left - 8, y + 4, "end");
    }
    return chart;
  }
}
