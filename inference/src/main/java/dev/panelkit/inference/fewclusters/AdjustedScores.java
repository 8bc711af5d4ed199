package dev.panelkit.inference.fewclusters;

import dev.panelkit.core.Execution;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * CR2 from each cluster's Gram matrix G = U′U, where U is its rows of an orthonormal basis of all
 * regressors. Since U′(I − UU′)^(−1/2) = (I − G)^(−1/2)U′, no matrix grows with a cluster's rows.
 */
final class AdjustedScores {
  /** A direction that one cluster alone determines has leverage 1, and takes the pseudo-inverse. */
  private static final double FULL_LEVERAGE = 1 - 1e-9;

  private final double[][] toCoefficients;
  private final int terms;
  private final int size;

  /** By cluster, (I − G)^(−1/2)U′e for the terms. */
  private final double[][] scores;

  /** By cluster, the terms' rows of G(I − G)^(−1/2). */
  private final double[][][] leaks;

  /** By cluster, the terms' block of G(I − G)⁻¹. */
  private final double[][][] spreads;

  AdjustedScores(LeastSquares regression, Execution execution) {
    toCoefficients = regression.toCoefficients();
    terms = regression.basis().length;
    size = terms + regression.effects();
    int clusters = regression.clusters();
    Limits.requireMemory(
        8.0 * clusters * terms * (size + terms + 6),
        "cr2 with " + Words.count(clusters, "cluster"),
        "With so many, use the cluster inference.");
    scores = new double[clusters][];
    leaks = new double[clusters][][];
    spreads = new double[clusters][][];
    Execution.Stage stage = execution.stage("cr2", clusters);
    execution.forEach(
        clusters,
        g -> {
          adjust(regression, g);
          stage.advance(1);
        });
  }

  private void adjust(LeastSquares regression, int cluster) {
    double[][] gram = Matrices.zeros(size, size);
    double[] score = new double[size];
    double[][] effects = regression.effectRows(cluster);
    double[] values = new double[size];
    for (int r = 0, row = regression.firstRow(cluster); r < effects.length; r++, row++) {
      for (int j = 0; j < terms; j++) {
        values[j] = regression.basis()[j][row];
      }
      System.arraycopy(effects[r], 0, values, terms, size - terms);
      Matrices.addOuter(gram, 1, values, values);
      Matrices.add(score, regression.residuals()[row], values);
    }
    DoubleUnaryOperator adjustment =
        leverage -> leverage < FULL_LEVERAGE ? 1 / Math.sqrt(1 - leverage) : 0;
    double[][] root = Arrays.copyOf(Matrices.mapEigenvalues(gram, adjustment), terms);
    scores[cluster] = Matrices.times(root, score);
    leaks[cluster] = Matrices.times(root, gram);
    spreads[cluster] = Matrices.sandwich(root, gram);
  }

  double[][] covariance() {
    return Matrices.sandwich(toCoefficients, Matrices.crossProduct(scores));
  }

  /**
   * The η for which the standardised RVR′ has the total variance of a Wishart: q(q + 1)/Σ
   * Var(d_st). With P_gh the q×q covariance of two clusters' adjusted scores, that sum is Σ_gh
   * tr(P_gh²) + tr(P_gh)², where P_gh = δ_gh·S_g − L_g·L_h′.
   */
  double degreesOfFreedom(double[][] restrictions) {
    int q = restrictions.length;
    double[][] contrasts = standardised(Matrices.times(restrictions, toCoefficients));
    var products = new LeakProducts(q, size);
    double variance = 0;
    for (int g = 0; g < scores.length; g++) {
      double[][] leak = Matrices.times(contrasts, leaks[g]);
      double[][] shared = Matrices.times(leak, Matrices.transposed(leak));
      double[][] own = Matrices.sandwich(contrasts, spreads[g]);
      Matrices.add(own, -1, shared);
      // The sum over all pairs takes P_gg as −L_g·L_g′, which is put right here.
      variance += traces(own) - traces(shared);
      products.add(leak);
    }
    return q * (q + 1) / (variance + products.tracesOverPairs());
  }

  /** For each pair of contrasts s and t, M_st = Σ_g l_gs·l_gt′, where l_gs is row s of L_g. */
  private static final class LeakProducts {
    private final double[][][][] byPair;

    LeakProducts(int contrasts, int size) {
      byPair = new double[contrasts][contrasts][size][size];
    }

    void add(double[][] leak) {
      for (int s = 0; s < leak.length; s++) {
        for (int t = 0; t < leak.length; t++) {
          Matrices.addOuter(byPair[s][t], 1, leak[s], leak[t]);
        }
      }
    }

    /** Σ_gh tr(P²) + tr(P)² for P = L_g·L_h′, which is Σ_st ⟨M_st, M_ts + M_st⟩. */
    double tracesOverPairs() {
      double sum = 0;
      for (int s = 0; s < byPair.length; s++) {
        for (int t = 0; t < byPair.length; t++) {
          for (int i = 0; i < byPair[s][t].length; i++) {
            sum +=
                Matrices.dot(byPair[s][t][i], byPair[s][t][i])
                    + Matrices.dot(byPair[s][t][i], byPair[t][s][i]);
          }
        }
      }
      return sum;
    }
  }

  /**
   * Rescales the contrasts so that the expectation of their estimated covariance is the identity.
   */
  private double[][] standardised(double[][] contrasts) {
    Limits.requireMemory(
        8.0 * Math.pow((double) contrasts.length * size, 2),
        "A cr2 test of " + Words.count(contrasts.length, "restriction"),
        "Use fewer terms, or cr3.");
    double[][] expected = Matrices.zeros(terms, terms);
    for (int g = 0; g < scores.length; g++) {
      Matrices.add(expected, 1, spreads[g]);
      Matrices.add(expected, -1, Matrices.times(leaks[g], Matrices.transposed(leaks[g])));
    }
    Ldl factors = Ldl.of(Matrices.sandwich(contrasts, expected));
    double[][] columns = Matrices.transposed(contrasts);
    for (double[] column : columns) {
      factors.whiten(column);
    }
    return Matrices.transposed(columns);
  }

  /** tr(P²) + tr(P)² for a symmetric P. */
  private static double traces(double[][] matrix) {
    double trace = 0;
    double squares = 0;
    for (int i = 0; i < matrix.length; i++) {
      trace += matrix[i][i];
      squares += Matrices.dot(matrix[i], matrix[i]);
    }
    return squares + trace * trace;
  }
}
