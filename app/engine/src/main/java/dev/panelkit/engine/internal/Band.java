package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Response;
import dev.panelkit.core.toolkit.Matrices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The sup-t band (Montiel Olea and Plagborg-Møller 2019). It is each estimate's own interval, at
 * the level at which normal estimates with these correlations would all be covered at once. So it
 * keeps the degrees of freedom or the skewness of the method's inference.
 */
final class Band {
  private static final String TEST = "the response is zero at all horizons";

  private static final String UNKNOWN =
      "The covariance across horizons is not known for this method, so the band takes them as"
          + " independent, which makes it too wide.";

  private Band() {}

  /**
   * Makes a path from its estimates.
   *
   * @param joint any matrix with their correlations; empty if those are not known
   */
  static Response around(
      String method,
      String term,
      List<Integer> horizons,
      List<Linearised> estimates,
      Optional<double[][]> joint,
      List<Double> levels) {
    int size = estimates.size();
    double[][] correlations = joint.map(Band::correlations).orElse(Matrices.identity(size));
    var largest = new LargestDeviate(correlations);
    String note = joint.isPresent() || size == 1 ? "" : UNKNOWN;
    List<List<Interval>> bands;
    try {
      bands = bands(estimates, levels, largest);
    } catch (InputException e) {
      bands = Collections.nCopies(size, List.of());
      note = "There is no band. " + e.commandLineMessage();
    }
    List<Response.Point> points = new ArrayList<>();
    for (int h = 0; h < size; h++) {
      Linearised estimate = estimates.get(h);
      points.add(
          new Response.Point(
              horizons.get(h),
              estimate.value(),
              estimate.stdError(),
              estimate.pValue(),
              estimate.intervals(levels),
              bands.get(h)));
    }
    double[][] covariance = Matrices.zeros(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariance[i][j] =
            i != j && joint.isEmpty()
                ? Double.NaN
                : correlations[i][j] * points.get(i).stdError() * points.get(j).stdError();
      }
    }
    HypothesisTest test = test(points, largest, estimates);
    return new Response(method, term, List.copyOf(points), covariance, test, note, false);
  }

  private static List<List<Interval>> bands(
      List<Linearised> estimates, List<Double> levels, LargestDeviate largest) {
    List<Double> ofEach = levels.stream().map(largest::levelOfEach).toList();
    return estimates.stream().map(own -> relabelled(own.intervals(ofEach), levels)).toList();
  }

  private static List<Interval> relabelled(List<Interval> own, List<Double> levels) {
    return IntStream.range(0, own.size())
        .mapToObj(i -> new Interval(levels.get(i), own.get(i).lower(), own.get(i).upper()))
        .toList();
  }

  private static HypothesisTest test(
      List<Response.Point> points, LargestDeviate largest, List<Linearised> estimates) {
    double least = points.stream().mapToDouble(Response.Point::pValue).min().orElseThrow();
    int draws = estimates.get(0).uncertainty().draws(estimates.get(0).gradient()).length;
    if (Double.isNaN(least)) {
      return HypothesisTest.unavailable(TEST, "some horizon has no p-value");
    }
    String note =
        draws > 0 && least < 2.5 / draws
            ? "the least that so many draws can show; raise --reps"
            : "";
    double statistic =
        points.stream()
            .mapToDouble(own -> Math.abs(own.estimate() / own.stdError()))
            .max()
            .orElseThrow();
    return new HypothesisTest(
        TEST, "sup-t", statistic, points.size(), Double.NaN, largest.chanceOfAny(least), note);
  }

  private static double[][] correlations(double[][] matrix) {
    double[][] scaled = Matrices.identity(matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        if (i != j && matrix[i][i] > 0 && matrix[j][j] > 0) {
          scaled[i][j] = matrix[i][j] / Math.sqrt(matrix[i][i]) / Math.sqrt(matrix[j][j]);
        }
      }
    }
    return scaled;
  }
}
