package dev.panelkit.core.linear;

import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Each cluster's Z′[X y], with a row for each instrument. Least squares is the case Z = X. */
public final class Moments {
  private final double[][][] byCluster;

  private Moments(double[][][] byCluster) {
    this.byCluster = byCluster;
  }

  /** Those of least squares on some rows. */
  public static Moments of(Rows rows) {
    return of(rows, rows.regressors(), rows.regressors());
  }

  /** Those of any columns with a value for each of the rows, and the rows' outcome. */
  public static Moments of(Rows rows, double[][] instruments, double[][] regressors) {
    return of(rows, instruments, regressors, rows.outcome());
  }

  /** The same with another outcome. */
  public static Moments of(
      Rows rows, double[][] instruments, double[][] regressors, double[] outcome) {
    double[][] right = Arrays.copyOf(regressors, regressors.length + 1);
    right[regressors.length] = outcome;
    return of(
        rows.design().clusters(),
        instruments.length,
        right.length,
        cluster -> products(rows, cluster, instruments, right));
  }

  private static double[][] products(Rows rows, int cluster, double[][] left, double[][] right) {
    int first = rows.firstRow(rows.design().firstUnit(cluster));
    int end = rows.firstRow(rows.design().firstUnit(cluster + 1));
    return Matrices.map(
        left, z -> Matrices.vector(right.length, j -> Matrices.dot(z, right[j], first, end)));
  }

  @Internal
  public static Moments of(
      int clusters, int instruments, int columns, IntFunction<double[][]> ofCluster) {
    Limits.requireMemory(
        8.0 * clusters * instruments * (columns + 3),
        "The moments of " + Words.count(columns - 1L, "term"),
        "Use fewer terms.");
    return new Moments(IntStream.range(0, clusters).mapToObj(ofCluster).toArray(double[][][]::new));
  }

  public int clusters() {
    return byCluster.length;
  }

  /** One cluster's Z′[X y], which must not be written to. */
  public double[][] cluster(int cluster) {
    return byCluster[cluster];
  }

  /** The sum over the clusters, each counting as often as its weight says. */
  public double[][] total(double[] weights) {
    double[][] total = Matrices.zeros(byCluster[0].length, byCluster[0][0].length);
    for (int g = 0; g < weights.length; g++) {
      Matrices.add(total, weights[g], byCluster[g]);
    }
    return total;
  }

  /** One cluster's Z′(y − Xβ). */
  public double[] score(int cluster, double[] slopes) {
    return score(byCluster[cluster], slopes);
  }

  /** Z′(y − Xβ), from Z′[X y]. */
  public static double[] score(double[][] moments, double[] slopes) {
    return Matrices.vector(
        moments.length, i -> moments[i][slopes.length] - Matrices.dot(slopes, moments[i]));
  }
}
