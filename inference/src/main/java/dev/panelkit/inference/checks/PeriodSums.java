package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.GroupSums;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.inference.common.ScoreSums;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The rows' influences on the within estimate, summed by cluster, by period and by both. */
@Internal
public final class PeriodSums {
  private final List<String> names;
  private final Totals totals;

  private record Totals(ScoreSums sums, List<CellProducts> products) implements Serializable {
    static Totals of(RowScores scores, int size, long[] times, double[][] contrasts) {
      List<CellProducts> products =
          Arrays.stream(contrasts).map(contrast -> new CellProducts(times, contrast)).toList();
      Consumer<GroupSums> observer =
          cells -> {
            long[] keys = cells.keys();
            double[][] own = cells.sums();
            products.forEach(product -> product.add(keys, own));
          };
      ScoreSums sums = ScoreSums.of(scores, size, observer);
      // A period without a score counts too.
      Arrays.stream(times).forEach(time -> sums.byTime().add(time, new double[size]));
      return new Totals(sums, products);
    }

    Totals plus(Totals other) {
      List<CellProducts> both = new ArrayList<>();
      products.forEach(own -> both.add(own.plus(other.products.get(both.size()))));
      return new Totals(sums.plus(other.sums), both);
    }
  }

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

    totals = scores.reduce(part -> Totals.of(part, size, times, asked), Totals::plus);
  }

  /** The covariance clustered by cluster. */
  public double[][] ofClusters() {
    ScoreSums sums = totals.sums;
    return Matrices.scaled(sums.clusters() / (sums.clusters() - 1.0), sums.ofClusters());
  }

  /** The covariance clustered by period. */
  public double[][] ofPeriods() {
    double[][] periods = centredPeriods();
    return Matrices.scaled(periods.length / (periods.length - 1.0), Matrices.crossProduct(periods));
  }

  /** Where a moment has no root, the sums do not add up to zero of themselves. */
  private double[][] centredPeriods() {
    return Matrices.centred(totals.sums.byTime().sums());
  }

  /** One for each combination. */
  List<Ratio> ratios() {
    double[][] ofPeriods = Matrices.crossProduct(centredPeriods());
    List<Ratio> ratios = new ArrayList<>();
    for (CellProducts cells : totals.products) {
      double value = Matrices.quadratic(ofPeriods, cells.contrast()) / cells.squares();
      ratios.add(new Ratio(names.get(ratios.size()), value, cells.degreesOfFreedom()));
    }
    return ratios;
  }
}
