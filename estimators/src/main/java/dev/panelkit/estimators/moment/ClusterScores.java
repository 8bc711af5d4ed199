package dev.panelkit.estimators.moment;

import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Leverage;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The moments of each cluster in one part of the panel, as {@link MomentVariance} needs them. */
final class ClusterScores {
  /** Less leverage than this would change a cluster's moments by under a thousandth. */
  private static final double SLIGHT = 1e-3;

  final Conditions conditions;

  /** X′X of the whole panel. */
  private final double[][] squares;

  private final Lazy<Map<Integer, double[][]>> leverage = new Lazy<>(this::leverage);
  private double[] latest = {};
  private double[][] atLatest = {};

  ClusterScores(Conditions conditions, double[][] squares) {
    this.conditions = conditions;
    this.squares = squares;
  }

  /** Those at one point are asked for several times in a row. */
  private synchronized double[][] at(double[] coefficients) {
    if (!Arrays.equals(coefficients, latest)) {
      latest = coefficients.clone();
      atLatest = conditions.byCluster(coefficients);
    }
    return atLatest;
  }

  double[] total(double[] coefficients) {
    return Matrices.total(at(coefficients));
  }

  double[][] centred(double[] coefficients, double[] distance) {
    double[][][] linear = conditions.linear.get();
    return MomentVariance.centred(at(coefficients), distance, cluster -> linear[cluster]);
  }

  /**
   * The cross-product of what each cluster would do to a point: the centred moments that it would
   * have if it were left out of the fit, times the point's bread.
   */
  double[][] leftOut(Solver.Point point, double[] distance) {
    double[] coefficients = point.coefficients();
    double[][] centred = centred(coefficients, distance);
    leverage.get().forEach((g, factor) -> centred[g] = Matrices.times(factor, centred[g]));
    double[] scales =
        Matrices.vector(centred.length, g -> 1 / Math.pow(1 - conditions.leverage(g), 2));
    return Matrices.crossProduct(point.changes(centred), scales);
  }

  /** For the clusters with leverage, A(A − A_g)⁻¹. */
  private Map<Integer, double[][]> leverage() {
    Map<Integer, double[][]> factors = new HashMap<>();
    double[][] inverse = Ldl.of(squares).inverse();
    var each = new Leverage(squares);
    for (int g = 0; g < conditions.design.clusters(); g++) {
      double[][] own = conditions.squares.get()[g];
      double share = 0;
      for (int j = 0; j < inverse.length; j++) {
        share += Matrices.dot(inverse[j], own[j]);
      }
      if (share > SLIGHT) {
        each.load(own);
        double[][] columns = Matrices.identity(squares.length);
        Arrays.stream(columns).forEach(each::inflate);
        factors.put(g, Matrices.transposed(columns));
      }
    }
    return factors;
  }
}
