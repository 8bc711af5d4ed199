package dev.panelkit.estimators.factor;

import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where the search for factors starts. */
final class Components {
  /**
   * With more periods, the principal components cost more than they save, and smooth waves stand
   * in.
   */
  private static final int MOST_PERIODS = 400;

  private Components() {}

  /** Whether the start is the answer already. */
  static boolean areExact(FactorPanel panel) {
    return panel.cohorts.size() == 1 && panel.design.periods() <= MOST_PERIODS;
  }

  /**
   * Any time effects, and the first principal components about those, with zeros for missing rows.
   */
  static double[][] of(FactorPanel panel, List<double[][]> errors) {
    int periods = panel.design.periods();
    double[][] series = Matrices.zeros(panel.series(), periods);
    if (periods > MOST_PERIODS) {
      for (int a = 1; a <= panel.factors; a++) {
        double waves = a;
        Arrays.setAll(
            series[panel.known + a - 1], t -> Math.cos(Math.PI * waves * (t + 0.5) / periods));
      }
      return series;
    }
    // The last row and column belong to the members' levels.
    double[][] products = Matrices.zeros(periods + 1, periods + 1);
    double[] weights = new double[periods];
    for (int c = 0; c < errors.size(); c++) {
      addProducts(panel.cohorts.get(c), errors.get(c), products, weights);
    }
    double[] roots =
        Arrays.stream(weights).map(weight -> weight > 0 ? Math.sqrt(weight) : 1).toArray();
    double[] sums = products[periods].clone();
    Matrices.addOuter(products, -panel.known / sums[periods], sums, sums);
    double[][] vectors = Spectrum.vectors(Matrices.block(products, 0, periods));
    for (int a = 0; a < series.length; a++) {
      double[] weighted =
          a < panel.known ? Matrices.scaled(1 / sums[periods], sums) : vectors[a - panel.known];
      Arrays.setAll(series[a], t -> weighted[t] / (panel.cohorts.size() == 1 ? roots[t] : 1));
    }
    return series;
  }

  private static void addProducts(
      Cohort cohort, double[][] errors, double[][] products, double[] weights) {
    int rows = cohort.periods.length;
    double[] roots = cohort.own.roots();
    double[][] weighted = Matrices.zeros(errors.length, rows + 1);
    for (int m = 0; m < errors.length; m++) {
      double[] own = errors[m];
      double level = cohort.members().get(m).level();
      Arrays.setAll(weighted[m], r -> r < rows ? roots[r] * own[r] : level);
    }
    double[][] own = Matrices.crossProduct(weighted);
    int[] places =
        IntStream.concat(Arrays.stream(cohort.periods), IntStream.of(weights.length)).toArray();
    for (int r = 0; r <= rows; r++) {
      for (int s = 0; s <= rows; s++) {
        products[places[r]][places[s]] += own[r][s];
      }
    }
    IntStream.range(0, rows).forEach(r -> weights[places[r]] = cohort.own.weights()[r]);
  }
}
