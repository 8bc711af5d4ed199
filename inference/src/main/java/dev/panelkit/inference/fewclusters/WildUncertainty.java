package dev.panelkit.inference.fewclusters;

import dev.panelkit.core.InputException;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;

/**
 * Tests and intervals from wild draws. For one contrast the null residuals are linear in the null's
 * distance δ from the estimate, so five numbers a draw give its t* at every δ (Roodman, MacKinnon,
 * Nielsen and Webb 2019), and inversion costs nothing more.
 */
final class WildUncertainty implements Uncertainty {
  /** A draw with equal multipliers repeats the sample's statistic, and must count as a tie. */
  private static final double TIE = 1 - 1e-10;

  /** An end that is not reached within this many standard errors is infinite. */
  private static final double FARTHEST = 1e4;

  private final double[] estimates;
  private final double[][] plain;
  private final double[][] covariance;
  private final WildDraws draws;
  private final String description;
  private double[] latestContrast = new double[0];
  private double[][] latestCurves = new double[0][];

  WildUncertainty(Fit fit, WildDraws draws, String description) {
    this.draws = draws;
    this.description = description;
    estimates = fit.coefficients();
    plain = fit.influenceCovariance();
    covariance = Matrices.scaled(fit.counts().clusterFactor(), plain);
  }

  @Override
  public double[][] covariance() {
    return covariance;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Interval interval(double[] contrast, double level) {
    double size = 1 - level + 1e-12;
    if (size * (draws.count() + 1) < 1) {
      throw new InputException(
          "%s cannot give an interval at level %s. Raise --reps.",
          Words.count(draws.count(), "draw"), Words.plain(level));
    }
    DoubleUnaryOperator pValue = pValues(contrast);
    double centre = Matrices.dot(contrast, estimates);
    double error = Math.sqrt(Matrices.quadratic(plain, contrast));
    return new Interval(
        level, centre - end(pValue, error, size), centre - end(pValue, -error, size));
  }

  /** Walks out to a value that is rejected, then bisects. */
  private static double end(DoubleUnaryOperator pValue, double error, double size) {
    double inside = 0;
    double outside = error;
    for (; pValue.applyAsDouble(outside) > size; outside *= 1.25) {
      if (outside / error > FARTHEST) {
        return error * Double.POSITIVE_INFINITY;
      }
      inside = outside;
    }
    for (int step = 0; step < 45; step++) {
      double middle = (inside + outside) / 2;
      if (pValue.applyAsDouble(middle) > size) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  @Override
  public HypothesisTest test(Restriction restriction) {
    double p =
        restriction.size() == 1
            ? pValues(restriction.matrix()[0]).applyAsDouble(restriction.distance(estimates)[0])
            : joint(restriction);
    return HypothesisTest.bootstrap(
        restriction.name(), restriction.wald(estimates, covariance), restriction.size(), p);
  }

  private DoubleUnaryOperator pValues(double[] contrast) {
    double[][] curves = curves(contrast);
    double variance = Matrices.quadratic(plain, contrast);
    return distance -> {
      double observed = TIE * distance * distance / variance;
      long beyond = 0;
      for (double[] c : curves) {
        double squares = c[2] + distance * (2 * c[3] + distance * c[4]);
        beyond += Math.pow(c[0] + distance * c[1], 2) >= observed * squares ? 1 : 0;
      }
      return (1.0 + beyond) / (curves.length + 1);
    };
  }

  /** For each draw, t* = (c₀ + δc₁)/√(c₂ + 2δc₃ + δ²c₄). */
  private synchronized double[][] curves(double[] contrast) {
    if (!Arrays.equals(contrast, latestContrast)) {
      double[][] working =
          Matrices.times(new double[][] {contrast}, draws.regression().toCoefficients());
      var ofResiduals = draws.prepare(working, draws.regression().residuals());
      double[] direction = Matrices.scaled(1 / Matrices.dot(working[0], working[0]), working[0]);
      var ofDistance = draws.prepare(working, draws.along(direction));
      double[][] curves = new double[draws.count()][];
      draws.forEach(
          (multipliers, d) -> {
            WildDraws.Draw a = ofResiduals.apply(multipliers);
            WildDraws.Draw b = ofDistance.apply(multipliers);
            double[] x = a.scores()[0];
            double[] y = b.scores()[0];
            double[] squares = {Matrices.dot(x, x), Matrices.dot(x, y), Matrices.dot(y, y)};
            curves[d] =
                new double[] {a.changes()[0], b.changes()[0], squares[0], squares[1], squares[2]};
          });
      latestContrast = contrast.clone();
      latestCurves = curves;
    }
    return latestCurves;
  }

  private double joint(Restriction restriction) {
    double[][] working = Matrices.times(restriction.matrix(), draws.regression().toCoefficients());
    double[][] turned = Matrices.transposed(working);
    double[] shift = Ldl.of(Matrices.times(working, turned)).solve(restriction.distance(estimates));
    double[] residuals = draws.along(Matrices.times(turned, shift));
    Matrices.add(residuals, 1, draws.regression().residuals());
    double observed = TIE * restriction.wald(estimates, plain);
    var prepared = draws.prepare(working, residuals);
    var beyond = new AtomicInteger();
    draws.forEach(
        (multipliers, d) -> {
          WildDraws.Draw draw = prepared.apply(multipliers);
          double[][] meat = Matrices.map(draw.scores(), row -> Matrices.times(draw.scores(), row));
          double wald = Matrices.inverseQuadratic(meat, draw.changes());
          if (Double.isNaN(wald) || wald >= observed) {
            beyond.incrementAndGet();
          }
        });
    return (1.0 + beyond.get()) / (draws.count() + 1);
  }
}
