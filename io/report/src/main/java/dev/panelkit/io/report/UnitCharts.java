package dev.panelkit.io.report;

import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.UnitSlopes;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of the units' own slopes, from the lowest to the highest. */
final class UnitCharts {
  /** Of more units, so many evenly spaced ranks are drawn. */
  private static final int MOST_UNITS = 200;

  private static final int LEFT = 48;
  private static final int BOTTOM = Chart.TOP + 140;

  private UnitCharts() {}

  /** Those of the recommended method or else of the first that has any. */
  static Optional<Chart.Gallery> of(FitReport report) {
    return Stream.concat(report.recommended().stream(), report.results().stream())
        .filter(result -> result.meaning().unitSlopes().isPresent())
        .findFirst()
        .map(result -> gallery(result, Chart.colour(report, result)));
  }

  private static Chart.Gallery gallery(MethodResult result, String colour) {
    int terms = Math.min(result.coefficients().size(), FitCharts.MOST_TERMS);
    List<Chart> charts = IntStream.range(0, terms).mapToObj(j -> ranks(result, j, colour)).toList();
    String about =
        "The units by %s, from the lowest slope to the highest, around the mean (dashed). A grey"
            + " bar spans two standard errors each way. Chance alone spreads the slopes, so read"
            + " the test of equal slopes too.";
    return new Chart.Gallery("Each unit's own slopes", about.formatted(result.method()), charts);
  }

  private static Chart ranks(MethodResult result, int term, String colour) {
    List<UnitSlopes.Unit> units =
        result.meaning().unitSlopes().orElseThrow().units().stream()
            .sorted(Comparator.comparingDouble(unit -> unit.estimates()[term]))
            .toList();
    Coefficient mean = result.coefficients().get(term);
    var chart = new Chart(mean.term(), BOTTOM + 24);
    var height =
        Axis.spanning(
            mean.estimate(),
            units.stream().mapToDouble(unit -> unit.estimates()[term]),
            BOTTOM,
            Chart.TOP);
    chart.verticalTicks(height, LEFT);
    int shown = Math.min(units.size(), MOST_UNITS);
    for (int i = 0; i < shown; i++) {
      UnitSlopes.Unit unit =
          units.get((int) ((long) i * (units.size() - 1) / Math.max(1, shown - 1)));
      double x = LEFT + (i + 0.5) * (Chart.RIGHT - LEFT) / shown;
      double slope = unit.estimates()[term];
      double margin = 2 * unit.stdErrors()[term];
      if (!Double.isNaN(margin)) {
        chart.line("#b8bfc8", 1, x, height.place(slope - margin), x, height.place(slope + margin));
      }
      chart.line(colour, 3, x, height.place(slope) - 1, x, height.place(slope) + 1);
    }
    chart.guide(LEFT, height.place(mean.estimate()), Chart.RIGHT, height.place(mean.estimate()));
    if (shown > 0) {
      chart.label("lowest: " + Chart.shorten(units.get(0).label(), 16), LEFT, BOTTOM + 14, "start");
      String highest = Chart.shorten(units.get(units.size() - 1).label(), 16);
      chart.label("highest: " + highest, Chart.RIGHT, BOTTOM + 14, "end");
    }
    return chart;
  }
}
