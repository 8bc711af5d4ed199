package dev.panelkit.estimators.moment;

import dev.panelkit.core.method.Profile;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * How the sample's moments vary by chance at any coefficients, and so the slices of its profile.
 *
 * <p>Away from the root the moments do not add up to zero, and each cluster or period holds its
 * share of the total: A_g·A⁻¹, with A = Z′X. That is no chance variation, and left in, it would
 * keep t small at any distance wherever a few clusters dominate. So the sums are centred first.
 */
final class MomentVariance {
  /** A Newton step of this many standard errors leaves an error of about its square. */
  private static final double CLOSE = 1e-2;

  final Parts<ClusterScores> parts;

  private final Solver solver;
  private final long clusters;
  private final double[][] inverseLinear;
  private final Lazy<double[][]> linearByPeriod;

  MomentVariance(Solver solver, Parts<Conditions> conditions, long clusters) {
    this.solver = solver;
    this.clusters = clusters;
    inverseLinear = solver.inverseLinear();
    linearByPeriod = new Lazy<>(solver.sums::linearByPeriod);
    double[][] squares = solver.squares;
    parts = conditions.map(part -> new ClusterScores(part, squares));
  }

  Slice slice(Solver.Point point) {
    return new Slice(point);
  }

  static double[][] centred(double[][] sums, double[] distance, IntFunction<double[][]> linear) {
    double[][] centred = Matrices.zeros(sums.length, distance.length);
    for (int g = 0; g < sums.length; g++) {
      double[][] own = linear.apply(g);
      for (int j = 0; j < distance.length; j++) {
        centred[g][j] = sums[g][j] - Matrices.dot(distance, own[j]);
      }
    }
    return centred;
  }

  final class Slice implements Profile.Slice {
    final Solver.Point point;

    /** A⁻¹ times the total of the moments. */
    final Lazy<double[]> distance = new Lazy<>(this::distance);

    /** Each period's moments, centred. */
    final Lazy<double[][]> byPeriod = new Lazy<>(this::byPeriod);

    private final Lazy<Supplier<double[][]>> ofClusters = new Lazy<>(this::announceClusters);
    private final Map<Boolean, double[][]> covariances = new HashMap<>();

    private Slice(Solver.Point point) {
      this.point = point;
      if (solver.sums.areCondensed) {
        // Announcing takes no pass then, and lets several slices share a job on Spark.
        ofClusters.get();
      }
    }

    private double[] distance() {
      double[] coefficients = point.coefficients();
      return Matrices.times(
          inverseLinear,
          solver.sums.areCondensed
              ? Matrices.total(solver.sums.byPeriod(coefficients))
              : parts.reduce(part -> part.total(coefficients), Matrices::plus));
    }

    private double[][] byPeriod() {
      int k = inverseLinear.length;
      double[][] sums = solver.sums.byPeriod(point.coefficients());
      return centred(
          sums,
          Matrices.times(inverseLinear, Matrices.total(sums)),
          period -> Arrays.copyOfRange(linearByPeriod.get(), period * k, (period + 1) * k));
    }

    private Supplier<double[][]> announceClusters() {
      Solver.Point own = point;
      double[] away = distance.get();
      return parts.later(part -> part.leftOut(own, away), Matrices::plus);
    }

    private double[][] ofChanges(boolean overPeriods) {
      double count = overPeriods ? byPeriod.get().length : (double) clusters;
      return Matrices.scaled(
          count / (count - 1),
          overPeriods
              ? Matrices.crossProduct(point.changes(byPeriod.get()))
              : ofClusters.get().get());
    }

    @Override
    public double value() {
      return point.value();
    }

    @Override
    public double[] coefficients() {
      return point.coefficients().clone();
    }

    @Override
    public double[] tangent() {
      return point.tangent().clone();
    }

    @Override
    public double moment() {
      return point.moment();
    }

    @Override
    public double slope() {
      return point.slope();
    }

    @Override
    public synchronized double[][] covariance(boolean overPeriods) {
      return covariances.computeIfAbsent(overPeriods, this::ofChanges);
    }

    @Override
    public Profile.Slice moveTo(double value) {
      return new Slice(solver.move(point, value, CLOSE));
    }
  }
}
