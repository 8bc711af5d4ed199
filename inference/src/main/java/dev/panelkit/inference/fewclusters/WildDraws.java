package dev.panelkit.inference.fewclusters;

import dev.panelkit.core.Execution;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Regresses v_g·u on the regressors, for a vector u of null residuals and one multiplier v_g a
 * cluster. All is linear in u, and without time effects it needs only sums by cluster.
 */
record WildDraws(
    LeastSquares regression, double[] points, Randomness randomness, Execution execution) {

  /**
   * One draw.
   *
   * @param changes the estimate's distance from the null, for each contrast
   * @param scores for each contrast, its score in each cluster
   */
  record Draw(double[] changes, double[][] scores) {}

  int count() {
    return randomness.draws();
  }

  /** Runs a task for each draw, with its multipliers. */
  void forEach(ObjIntConsumer<double[]> task) {
    Execution.Stage stage = execution.stage("wild bootstrap", count());
    execution.forEach(
        count(),
        draw -> {
          task.accept(multipliers(draw), draw);
          stage.advance(1);
        });
  }

  double[] multipliers(int draw) {
    UniformRandomProvider random = randomness.stream(draw);
    return Matrices.vector(regression.clusters(), g -> points[random.nextInt(points.length)]);
  }

  /** The row vector Qc. */
  double[] along(double[] contrast) {
    double[] rows = new double[regression.residuals().length];
    for (int j = 0; j < contrast.length; j++) {
      Matrices.add(rows, contrast[j], regression.basis()[j]);
    }
    return rows;
  }

  /** Prepares the draws of some contrasts of the orthonormal coefficients, for null residuals u. */
  Function<double[], Draw> prepare(double[][] contrasts, double[] residuals) {
    double[][] directions = Matrices.map(contrasts, this::along);
    double[][] pulls = byCluster(regression.basis(), residuals);
    double[][] own = byCluster(directions, residuals);
    double[][][] overlaps =
        Arrays.stream(directions)
            .map(direction -> byCluster(regression.basis(), direction))
            .toArray(double[][][]::new);
    return multipliers -> {
      double[] change = Matrices.times(pulls, multipliers);
      double[][] scores = Matrices.zeros(contrasts.length, multipliers.length);
      if (regression.effects() > 0) {
        double[] effects = regression.projectOnEffects(multiplied(residuals, multipliers));
        Matrices.add(scores, -1, byCluster(directions, effects));
      }
      for (int c = 0; c < scores.length; c++) {
        for (int g = 0; g < multipliers.length; g++) {
          scores[c][g] += multipliers[g] * own[c][g];
        }
        for (int j = 0; j < change.length; j++) {
          Matrices.add(scores[c], -change[j], overlaps[c][j]);
        }
      }
      return new Draw(Matrices.times(contrasts, change), scores);
    };
  }

  private double[] multiplied(double[] values, double[] multipliers) {
    double[] product = new double[values.length];
    for (int g = 0; g < multipliers.length; g++) {
      for (int row = regression.firstRow(g), end = regression.firstRow(g + 1); row < end; row++) {
        product[row] = multipliers[g] * values[row];
      }
    }
    return product;
  }

  /** For each column, its product with the values in each cluster. */
  private double[][] byCluster(double[][] columns, double[] values) {
    double[][] sums = Matrices.zeros(columns.length, regression.clusters());
    for (int j = 0; j < columns.length; j++) {
      for (int g = 0; g < sums[j].length; g++) {
        sums[j][g] =
            Matrices.dot(columns[j], values, regression.firstRow(g), regression.firstRow(g + 1));
      }
    }
    return sums;
  }
}
