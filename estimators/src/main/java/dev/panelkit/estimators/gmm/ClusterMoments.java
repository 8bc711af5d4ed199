package dev.panelkit.estimators.gmm;

import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What GMM needs of each cluster's Z′[X y]. */
interface ClusterMoments {
  /** The sum under some cluster weights, with a row for each instrument. */
  double[][] total(double[] weights);

  /** A cluster's Z′(y − Xβ). */
  double[] score(int cluster, double[] parameters);

  /** A cluster's X′Z·v. */
  double[] jacobianTimes(int cluster, double[] vector);

  /**
   * Keeps each cluster's matrix, if they all fit in a share of the heap; otherwise the rows go on
   * supplying them.
   */
  static ClusterMoments kept(Equations equations) {
    int clusters = equations.stack.design.clusters();
    double bytes =
        8.0 * clusters * (equations.parameters() + 1) * (equations.instruments.count() + 3);
    return bytes > Runtime.getRuntime().maxMemory() / 8.0
        ? equations
        : new Kept(IntStream.range(0, clusters).mapToObj(equations::columnsOf).toList());
  }

  /** For each cluster, the columns of its matrix. */
  record Kept(List<double[][]> columns) implements ClusterMoments {
    @Override
    public double[][] total(double[] weights) {
      double[][] total = Matrices.zeros(columns.get(0).length, columns.get(0)[0].length);
      for (int g = 0; g < weights.length; g++) {
        if (weights[g] != 0) {
          Matrices.add(total, weights[g], columns.get(g));
        }
      }
      return Matrices.transposed(total);
    }

    @Override
    public double[] score(int cluster, double[] parameters) {
      double[][] own = columns.get(cluster);
      double[] score = own[parameters.length].clone();
      for (int j = 0; j < parameters.length; j++) {
        Matrices.add(score, -parameters[j], own[j]);
      }
      return score;
    }

    @Override
    public double[] jacobianTimes(int cluster, double[] vector) {
      double[][] own = columns.get(cluster);
      return Matrices.times(Arrays.copyOf(own, own.length - 1), vector);
    }
  }

  /**
   * Every cluster's score less their mean at the estimate, so that all the conditions hold in the
   * population from which a bootstrap draws. A cluster with no equations has no share in that.
   */
  final class Centred implements ClusterMoments {
    private final ClusterMoments plain;
    private final double[] shares;
    private final double[] atEstimate;

    Centred(Equations equations, double[] estimate) {
      plain = kept(equations);
      int[] starts = equations.stack.clusterStart;
      double clusters = (double) equations.stack.counts(0).clusters();
      shares =
          Matrices.vector(starts.length - 1, g -> starts[g + 1] > starts[g] ? 1 / clusters : 0);
      atEstimate = Moments.score(plain.total(Matrices.ones(shares.length)), estimate);
    }

    @Override
    public double[][] total(double[] weights) {
      double[][] total = plain.total(weights);
      double share = Matrices.dot(weights, shares);
      for (int i = 0; i < total.length; i++) {
        total[i][total[i].length - 1] -= share * atEstimate[i];
      }
      return total;
    }

    @Override
    public double[] score(int cluster, double[] parameters) {
      double[] score = plain.score(cluster, parameters);
      Matrices.add(score, -shares[cluster], atEstimate);
      return score;
    }

    @Override
    public double[] jacobianTimes(int cluster, double[] vector) {
      return plain.jacobianTimes(cluster, vector);
    }
  }
}
