package dev.panelkit.engine.internal;

import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A long-run effect, a′θ/(1 − ρ), with Fieller's interval: the values L for which the method's own
 * inference does not reject a′θ − L(1 − ρ) = 0. That hypothesis is linear, so the interval holds
 * however near ρ is to 1, and is unbounded once ρ's interval reaches 1.
 *
 * <p>Each L is a line through the origin in the plane of the numerator and 1 − ρ. In coordinates in
 * which their errors are round, the search is over the line's angle, within a quarter turn of the
 * estimate's. Only the half of the plane with ρ below 1 counts.
 */
final class Ratio {
  private final Uncertainty uncertainty;
  private final double[] gains;
  private final double[] lags;

  /** 1 − ρ where all coefficients are zero. */
  private final double constant;

  /** The line at angle α is L = centre + scale·tan α. */
  private final double centre;

  private final double scale;
  private final double angle;

  /**
   * Prepares the search.
   *
   * @param gains a
   * @param lags the gradient of ρ
   */
  Ratio(
      Uncertainty uncertainty,
      double[] estimates,
      double[] gains,
      double[] lags,
      double persistence) {
    this.uncertainty = uncertainty;
    this.gains = gains;
    this.lags = lags;
    constant = 1 - persistence + Matrices.dot(lags, estimates);
    double[][] covariance = uncertainty.covariance();
    double ofPersistence = Matrices.quadratic(covariance, lags);
    double ofNumerator = Matrices.quadratic(covariance, gains);
    centre = -Matrices.dot(gains, Matrices.times(covariance, lags)) / ofPersistence;
    scale =
        Math.sqrt(
            Math.max(
                ofNumerator / ofPersistence - centre * centre,
                1e-12 * ofNumerator / ofPersistence));
    angle =
        Math.atan2(
            (Matrices.dot(gains, estimates) - centre * (1 - persistence)) / scale, 1 - persistence);
  }

  /** Whether the persistence and the numerator both have errors, which the search needs. */
  boolean isDefined() {
    return Double.isFinite(angle);
  }

  /** Empty if the data reject every stable model. */
  Optional<Interval> interval(double level) {
    OptionalDouble lower = end(at -> distance(at, level).lower(), angle - Math.PI / 2);
    OptionalDouble upper = end(at -> -distance(at, level).upper(), angle + Math.PI / 2);
    if (lower.isEmpty() || upper.isEmpty()) {
      return Optional.of(new Interval(level, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
    return lower.getAsDouble() >= Math.PI / 2 || upper.getAsDouble() <= -Math.PI / 2
        ? Optional.empty()
        : Optional.of(
            new Interval(level, effect(lower.getAsDouble()), effect(upper.getAsDouble())));
  }

  private double effect(double at) {
    return Math.abs(at) >= Math.PI / 2
        ? Math.copySign(Double.POSITIVE_INFINITY, at)
        : centre + scale * Math.tan(at);
  }

  /** The interval of cos α·(a′θ − L(1 − ρ)). */
  private Interval distance(double at, double level) {
    double onSpeed = centre * Math.cos(at) + scale * Math.sin(at);
    double[] contrast = Matrices.scaled(Math.cos(at), gains);
    Matrices.add(contrast, onSpeed, lags);
    Interval interval = uncertainty.interval(contrast, level);
    return new Interval(
        level, interval.lower() - onSpeed * constant, interval.upper() - onSpeed * constant);
  }

  /**
   * The angle at which rejection begins, given the one at which it is strongest. A skewed bootstrap
   * may reject the estimate itself.
   */
  private OptionalDouble end(DoubleUnaryOperator rejection, double strongest) {
    double weakest = rejection.applyAsDouble(angle) <= 0 ? angle : 2 * angle - strongest;
    if (!(rejection.applyAsDouble(strongest) > 0 && rejection.applyAsDouble(weakest) <= 0)) {
      return OptionalDouble.empty();
    }
    // An interval of ρ may end at 1 exactly, and a search would then stop just short of the pole.
    double pole = Math.copySign(Math.PI / 2, strongest - angle);
    if ((pole - weakest) * (strongest - pole) > 0 && rejection.applyAsDouble(pole) <= 0) {
      return OptionalDouble.of(pole);
    }
    double low = Math.min(weakest, strongest);
    double high = Math.max(weakest, strongest);
    return OptionalDouble.of(
        new BrentSolver(0, 1e-12, 0).solve(1000, rejection::applyAsDouble, low, high));
  }
}
