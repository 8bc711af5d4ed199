package dev.panelkit.engine.internal;

import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.toolkit.Matrices;
import java.util.List;

/**
 * A smooth function of a fit's coefficients, with the method's own inference applied to its
 * tangent.
 *
 * @param value at the estimates
 * @param gradient there
 * @param estimates of the coefficients
 */
record Linearised(double value, double[] gradient, double[] estimates, Uncertainty uncertainty) {

  /** A combination of the coefficients themselves. */
  static Linearised of(double[] contrast, Fit fit, Uncertainty uncertainty) {
    double[] estimates = fit.coefficients();
    return new Linearised(Matrices.dot(contrast, estimates), contrast, estimates, uncertainty);
  }

  static Linearised ofTerm(int term, Fit fit, Uncertainty uncertainty) {
    return of(Matrices.unitVector(fit.terms().size(), term), fit, uncertainty);
  }

  double stdError() {
    return Math.sqrt(Matrices.quadratic(uncertainty.covariance(), gradient));
  }

  Interval interval(double level) {
    Interval ofTangent = uncertainty.interval(gradient, level);
    return new Interval(
        level,
        whole(ofTangent.lower() + shift(), ofTangent),
        whole(ofTangent.upper() + shift(), ofTangent));
  }

  /** An interval that is cut at a unit root ends at 1 or 0, and not a rounding error beside it. */
  private static double whole(double end, Interval interval) {
    return Math.abs(end - Math.rint(end)) < Math.min(1e-11, 1e-8 * interval.length())
        ? Math.rint(end) + 0.0
        : end;
  }

  /** Of the test that it is zero. */
  double pValue() {
    return uncertainty.test(Restriction.of("", gradient, -shift())).pValue();
  }

  List<Interval> intervals(List<Double> levels) {
    return levels.stream().map(this::interval).toList();
  }

  Quantity quantity(String name, List<Double> levels) {
    return new Quantity(name, value, stdError(), intervals(levels), "");
  }

  private double shift() {
    return value - Matrices.dot(gradient, estimates);
  }
}
