package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The rows' influences on the within estimate, summed by cluster, by period and by both. */
@Internal
public final class PeriodSums {
  private final List<String> names;
  private final CellSums.Totals totals;
  private final double[][] contrasts;

  /**
   * The variance from sums by period, over that from single cells. If clusters are independent it
   * is about χ²(df)/df.
   */
  record Ratio(String name, double value, double df) {}

  PeriodSums(
      DistributedDesign design,
      Parts<RowScores> scores,
      int size,
      Map<String, double[]> combinations) {
    long[] times = design.times();
    double[][] asked = combinations.values().toArray(double[][]::new);
    names = List.copyOf(combinations.keySet());
    contrasts = asked;
    totals = scores.reduce(part -> CellSums.of(part, times, size, asked), CellSums.Totals::plus);
  }

  /** The covariance clustered by cluster. */
  public double[][] ofClusters() {
    return Matrices.scaled(totals.clusters() / (totals.clusters() - 1.0), totals.ofClusters());
  }

  /** The covariance clustered by period. */
  public double[][] ofPeriods() {
    double[][] periods = centredPeriods();
    return Matrices.scaled(periods.length / (periods.length - 1.0), Matrices.crossProduct(periods));
  }

  /** Where a moment has no root, the sums do not add up to zero of themselves. */
  private double[][] centredPeriods() {
    return Matrices.centred(totals.byPeriod());
  }

  /**
   * One for each combination. Its df matches the variance that flipping the signs of whole clusters
   * would give it.
   */
  List<Ratio> ratios() {
    double[][] periods = centredPeriods();
    List<Ratio> ratios = new ArrayList<>();
    for (int c = 0; c < contrasts.length; c++) {
      double[] contrast = contrasts[c];
      double[][] products = totals.products()[c];
      double ofPeriods =
          Arrays.stream(periods).mapToDouble(sum -> Math.pow(Matrices.dot(contrast, sum), 2)).sum();
      double ofCells = Arrays.stream(products).mapToDouble(row -> row[0]).sum();
      double squares =
          Arrays.stream(products)
              .mapToDouble(row -> 2 * Matrices.dot(row, row) - row[0] * row[0])
              .sum();
      ratios.add(
          new Ratio(
              names.get(c),
              ofPeriods / ofCells,
              ofCells * ofCells / (squares - totals.ownSquares()[c])));
    }
    return ratios;
  }
}
