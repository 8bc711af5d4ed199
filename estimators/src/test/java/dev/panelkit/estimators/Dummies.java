package dev.panelkit.estimators;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Least squares with a dummy for every effect, by Commons Math's SVD. */
final class Dummies {
  private Dummies() {}

  static double[] slopes(Design design) {
    return slopes(design, (position, length) -> true);
  }

  /** Uses the rows whose position in a unit of some length passes a test. */
  static double[] slopes(Design design, java.util.function.BiPredicate<Integer, Integer> uses) {
    int k = design.outcome();
    boolean timeEffects = design.features().contains(Feature.TIME_EFFECTS);
    List<double[]> rows = new ArrayList<>();
    List<Double> outcome = new ArrayList<>();
    for (int unit = 0; unit < design.units(); unit++) {
      int first = design.firstRow(unit);
      for (int row = first; row < design.firstRow(unit + 1); row++) {
        if (uses.test(row - first, design.firstRow(unit + 1) - first)) {
          double root = Math.sqrt(design.weight(row));
          double[] values = new double[k + design.units() + (timeEffects ? design.periods() : 0)];
          for (int j = 0; j < k; j++) {
            values[j] = root * design.value(j, row);
          }
          values[k + unit] = root;
          if (timeEffects) {
            values[k + design.units() + design.period(row)] = root;
          }
          rows.add(values);
          outcome.add(root * design.value(k, row));
        }
      }
    }
    return new SingularValueDecomposition(
            MatrixUtils.createRealMatrix(rows.toArray(double[][]::new)))
        .getSolver()
        .solve(MatrixUtils.createRealVector(outcome.stream().mapToDouble(v -> v).toArray()))
        .getSubVector(0, k)
        .toArray();
  }
}
