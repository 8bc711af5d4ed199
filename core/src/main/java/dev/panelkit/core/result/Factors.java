package dev.panelkit.core.result;

import dev.panelkit.core.design.Design;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Common factors that an estimator took out, strongest first. It is an ability of the fit. Each has
 * a mean of zero and a variance of one over the periods.
 *
 * @param paths for each factor, its value in each of the periods
 * @param units on Spark, only the hundred that load most on each factor
 * @param loadings for each factor, how far it moves the outcome of each of the units
 */
public record Factors(
    List<String> periods, double[][] paths, List<String> units, double[][] loadings) {

  /** The places of the units that load most on a factor, in either direction. */
  public List<Integer> strongest(int factor, int count) {
    return IntStream.range(0, units.size())
        .boxed()
        .sorted(Comparator.comparingDouble(unit -> -Math.abs(loadings[factor][unit])))
        .limit(count)
        .toList();
  }

  /** What they explain in each of a design's rows; zero for a unit that the fit left out. */
  public double[] explained(Design design) {
    int[] places =
        design.sample().periods().stream()
            .mapToInt(period -> periods.indexOf(period.label()))
            .toArray();
    double[] explained = new double[design.rows()];
    // The fit's units are some of the design's, in the same order.
    for (int unit = 0, place = 0; unit < design.units() && place < units.size(); unit++) {
      if (design.unitLabel(unit).equals(units.get(place))) {
        for (int row = design.firstRow(unit); row < design.firstRow(unit + 1); row++) {
          for (int a = 0; a < paths.length; a++) {
            explained[row] += loadings[a][place] * paths[a][places[design.period(row)]];
          }
        }
        place++;
      }
    }
    return explained;
  }
}
