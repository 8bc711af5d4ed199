package dev.panelkit.core.method;

import dev.panelkit.core.InputException;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.KthSelector;

/**
 * Intervals from order statistics of B draws: the m-th smallest and largest, m = ⌊(B+1)α/2⌋. The
 * p-value of a value is 2(1 + draws at or beyond it)/(B+1), so it is at most α exactly when the
 * value lies outside the interval.
 */
record BootstrapUncertainty(
    double[] estimates,
    double[][] covariance,
    double[][] deviations,
    Draws draws,
    Shape shape,
    Phrase method,
    List<String> given)
    implements Uncertainty.Phrased {

  enum Shape {
    PERCENTILE,
    PIVOTAL,
    SYMMETRIC
  }

  static Uncertainty percentile(
      double[] estimates, double[] centre, Draws draws, Phrase method, List<String> warnings) {
    double[][] deviations = deviations(draws, centre);
    double[][] squares = Matrices.crossProduct(Matrices.centred(deviations));
    double[][] covariance = Matrices.scaled(1.0 / (deviations.length - 1), squares);
    return new BootstrapUncertainty(
        estimates, covariance, deviations, draws, Shape.PERCENTILE, method, warnings);
  }

  static Uncertainty pivotal(
      double[] estimates, double[][] covariance, Draws draws, boolean symmetric, Phrase method) {
    Shape shape = symmetric ? Shape.SYMMETRIC : Shape.PIVOTAL;
    return new BootstrapUncertainty(
        estimates, covariance, deviations(draws, estimates), draws, shape, method, List.of());
  }

  private static double[][] deviations(Draws draws, double[] centre) {
    if (draws.count() < 2 || draws.failed() > draws.count()) {
      throw draws.tooManySingular("bootstrap draw");
    }
    double scale = 1 / Math.sqrt(draws.weightVariance());
    return Matrices.rows(
        draws.count(), d -> Matrices.scaled(scale, Matrices.minus(draws.estimate(d), centre)));
  }

  @Override
  public double[] draws(double[] contrast) {
    double centre = Matrices.dot(contrast, estimates);
    double variance = Matrices.quadratic(covariance, contrast);
    int count = deviations.length;
    double[] values = new double[shape == Shape.SYMMETRIC ? 2 * count : count];
    for (int d = 0; d < count; d++) {
      double deviation = Matrices.dot(contrast, deviations[d]);
      if (shape != Shape.PERCENTILE && deviation != 0) {
        deviation *= -Math.sqrt(variance / Matrices.quadratic(draws.covariance(d), contrast));
      }
      values[d] = centre + deviation;
      if (shape == Shape.SYMMETRIC) {
        values[count + d] = centre - deviation;
      }
    }
    return values;
  }

  @Override
  public Interval interval(double[] contrast, double level) {
    double tail = (1 - level) / (shape == Shape.SYMMETRIC ? 1 : 2);
    int rank = (int) ((deviations.length + 1) * tail + 1e-9);
    if (rank < 1) {
      throw new InputException(
          "%s cannot give an interval at level %s. Raise --reps to %s or more.",
          Words.count(deviations.length, "draw"),
          Words.rounded(level, 6),
          (long) Math.ceil(1 / tail - 1 - 1e-9));
    }
    double[] values = draws(contrast);
    return new Interval(level, at(values, rank - 1), at(values, values.length - rank));
  }

  /** The value that sorting would put at a place. Selecting it is faster, but cannot order NaN. */
  static double at(double[] values, int place) {
    return Double.isNaN(Matrices.dot(values, values))
        ? Arrays.stream(values).sorted().toArray()[place]
        : new KthSelector().select(values, null, place);
  }

  @Override
  public HypothesisTest test(Restriction restriction) {
    double wald = restriction.wald(estimates, covariance);
    double p = restriction.size() == 1 ? tails(restriction) : exceedance(restriction, wald);
    return HypothesisTest.bootstrap(restriction.name(), wald, restriction.size(), p);
  }

  private double tails(Restriction restriction) {
    double[] values = draws(restriction.matrix()[0]);
    double value = restriction.values()[0];
    long beyond =
        Math.min(
            Arrays.stream(values).filter(v -> v <= value).count(),
            Arrays.stream(values).filter(v -> v >= value).count());
    return Math.min(
        1, (shape == Shape.SYMMETRIC ? 1 : 2) * (1.0 + beyond) / (deviations.length + 1));
  }

  /** A draw whose own covariance is singular counts as exceeding. */
  private double exceedance(Restriction restriction, double wald) {
    double[][] matrix = restriction.matrix();
    Ldl fixed = Ldl.of(Matrices.sandwich(matrix, covariance));
    int beyond = 0;
    for (int d = 0; d < deviations.length; d++) {
      double[] distance = Matrices.times(matrix, deviations[d]);
      double drawn =
          shape == Shape.PERCENTILE
              ? Matrices.dot(distance, fixed.solve(distance))
              : Matrices.inverseQuadratic(Matrices.sandwich(matrix, draws.covariance(d)), distance);
      beyond += drawn < wald ? 0 : 1;
    }
    return (1.0 + beyond) / (deviations.length + 1);
  }

  @Override
  public Phrase phrase() {
    return method.and("; ").and(draws.count(), "draw");
  }

  @Override
  public List<String> warnings() {
    List<String> all = new ArrayList<>(given);
    if (draws.failed() > 0) {
      all.add(draws.singular("draw") + " and are left out." + draws.reason());
    }
    return all;
  }
}
