package dev.panelkit.estimators.analytic;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.linear.Solution;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The analytic correction as a function of two sets of moments, one plain and one smoothed. */
final class KernelMoments implements Reweighting {
  private final Rows rows;

  /** X′[X y]. */
  private final Moments plain;

  /** The same, with the first X smoothed by the kernel and divided by the unit's length. */
  private final Moments smoothed;

  KernelMoments(Rows rows, int bandwidth, IntToDoubleFunction kernel) {
    this.rows = rows;
    Design design = rows.design();
    double[][] x = rows.regressors();
    double[][] blurred = Matrices.zeros(x.length, design.rows());
    for (int unit = 0; unit < design.units(); unit++) {
      int first = design.firstRow(unit);
      int end = design.firstRow(unit + 1);
      double length = IntStream.range(first, end).mapToDouble(design::weight).sum();
      for (int t = first; t < end; t++) {
        for (int s = Math.max(first, t - bandwidth); s < Math.min(end, t + bandwidth + 1); s++) {
          long lag = Math.abs(design.time(s) - design.time(t));
          double roots = Math.sqrt(design.weight(s) * design.weight(t));
          double weight = lag > bandwidth ? 0 : kernel.applyAsDouble((int) lag) * roots / length;
          for (int j = 0; j < x.length; j++) {
            blurred[j][t] += weight * x[j][s];
          }
        }
      }
    }
    plain = Moments.of(rows);
    smoothed = Moments.of(rows, blurred, x);
  }

  @Override
  public Optional<Estimate> at(double[] weights) {
    Solution within = Solution.of(plain.total(weights));
    if (!within.isIdentified()) {
      return Optional.empty();
    }
    double[][] smoothedTotal = smoothed.total(weights);
    double[] slopes = within.influence(Moments.score(smoothedTotal, within.slopes()));
    Matrices.add(slopes, 1, within.slopes());
    double[][] bread = Matrices.times(rows.toCoefficients(), within.inverse());
    IntFunction<double[]> influence =
        g -> Matrices.times(bread, score(g, within, slopes, smoothedTotal));
    Supplier<double[][]> sandwich = () -> Matrices.sandwich(bread, meat(weights, slopes));
    return Optional.of(
        Estimate.of(
            rows.toCoefficients(slopes), () -> Matrices.rows(weights.length, influence), sandwich));
  }

  /**
   * A cluster moves the estimate through both sets of moments, and through the within slopes in the
   * second.
   */
  private double[] score(int cluster, Solution within, double[] slopes, double[][] smoothedTotal) {
    double[] ofWithin = within.influence(plain.score(cluster, within.slopes()));
    double[] score = plain.score(cluster, slopes);
    Matrices.add(score, 1, smoothed.score(cluster, within.slopes()));
    Arrays.setAll(score, j -> score[j] - Matrices.dot(ofWithin, smoothedTotal[j]));
    return score;
  }

  private double[][] meat(double[] weights, double[] slopes) {
    return Matrices.crossProduct(
        Matrices.rows(weights.length, g -> plain.score(g, slopes)), weights);
  }
}
