package dev.panelkit.estimators.units;

import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The likelihood of the pooled mean group at some long-run effects θ, with all else concentrated
 * out. Each unit's coefficients are its least squares under the restrictions Gβ = θ·s(β), which are
 * linear. With R their derivative, d their gap at the unit's own β̂, and Ω = R(X′X)⁻¹R′:
 *
 * <pre>
 * σ²  = (RSS + d′Ω⁻¹d)/T     log-likelihood = −T/2·log σ²
 * score = s·Ω⁻¹d/σ²          information    = s²·Ω⁻¹/σ²
 * </pre>
 */
final class CommonLongRun {
  private static final int MOST_STEPS = 60;

  /** The search ends with a step shorter than this many standard errors. */
  private static final double TOLERANCE = 1e-6;

  /** The step of a numerical derivative, in standard errors. */
  private static final double NUDGE = 1e-3;

  final double[] longRuns;
  final double[][] information;
  double logLikelihood;

  private final ErrorCorrection model;
  private final UnitRegressions regressions;
  private final List<UnitRegression> units;
  private final double[] weights;
  private final double[] score;
  private final Restricted[] byUnit;

  /** One unit's fit under the restrictions, and its share of the score. */
  record Restricted(double[] slopes, double[] coefficients, double[] score) {}

  CommonLongRun(
      ErrorCorrection model, UnitRegressions regressions, double[] weights, double[] longRuns) {
    this.model = model;
    this.regressions = regressions;
    this.weights = weights;
    this.longRuns = longRuns;
    regressions.rows.design().execution().check();
    units = regressions.all.stream().filter(CommonLongRun::takes).toList();
    score = new double[longRuns.length];
    information = Matrices.zeros(longRuns.length, longRuns.length);
    byUnit = new Restricted[regressions.rows.design().units()];
    double[][] derivative = Matrices.scaled(1, model.gains());
    Matrices.addOuter(derivative, 1, longRuns, model.past().persistenceGradient());
    double[][] inSlopes = Matrices.times(derivative, regressions.rows.toCoefficients());
    units.forEach(own -> byUnit[own.unit()] = add(own, inSlopes));
  }

  /** A unit that fits exactly would make the likelihood unbounded. */
  static boolean takes(UnitRegression own) {
    return own.isIdentified() && own.df() > 0 && own.squares() > 0;
  }

  private Restricted add(UnitRegression own, double[][] derivative) {
    double[] gap = Matrices.times(model.gains(), own.coefficients());
    Matrices.add(gap, -model.speed(own.coefficients()), longRuns);
    double[][] directions = Matrices.transposed(Matrices.map(derivative, own.normal()::solve));
    double[][] precision = Ldl.of(Matrices.times(derivative, directions)).inverse();
    double[] multipliers = Matrices.times(precision, gap);
    double[] slopes = Matrices.minus(own.slopes(), Matrices.times(directions, multipliers));
    double[] coefficients = regressions.rows.toCoefficients(slopes);
    double variance = (own.squares() + Matrices.dot(gap, multipliers)) / own.rows();
    double speed = model.speed(coefficients);
    double weight = weights[own.cluster()];
    logLikelihood -= weight * own.rows() * Math.log(variance) / 2;
    Matrices.add(score, weight * speed / variance, multipliers);
    Matrices.add(information, weight * speed * speed / variance, precision);
    return new Restricted(slopes, coefficients, Matrices.scaled(speed / variance, multipliers));
  }

  Restricted of(UnitRegression own) {
    return byUnit[own.unit()];
  }

  /** The nearest maximum, by Newton's steps or, where those would not climb, by scoring. */
  Optional<CommonLongRun> maximum() {
    CommonLongRun at = this;
    for (int steps = 0; steps < MOST_STEPS && Ldl.of(at.information).isFullRank(); steps++) {
      double[][] axes = at.axes();
      Ldl curvature = at.curvature(axes);
      double[] slope = Matrices.times(axes, at.score);
      double[] step = curvature.isFullRank() ? curvature.solve(slope) : slope;
      at = at.climb(Matrices.times(Matrices.transposed(axes), step));
      if (curvature.isFullRank() && Matrices.dot(step, step) < TOLERANCE * TOLERANCE) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }

  /** Uncorrelated directions in θ, each one standard error long. */
  private double[][] axes() {
    double[][] whitened = Matrices.identity(longRuns.length);
    Arrays.stream(whitened).forEach(Ldl.of(information)::whiten);
    return Matrices.transposed(whitened);
  }

  /** The negative Hessian along those. */
  private Ldl curvature(double[][] axes) {
    return Ldl.of(
        Matrices.scaled(-1, derivative(axes, point -> Matrices.times(axes, point.score))));
  }

  /** Halves a step until it loses no more than rounding does. */
  private CommonLongRun climb(double[] step) {
    for (double share = 1; share > TOLERANCE; share /= 2) {
      CommonLongRun next = moved(share, step);
      if (next.logLikelihood >= logLikelihood - 1e-10 * (1 + Math.abs(logLikelihood))) {
        return next;
      }
    }
    return this;
  }

  private CommonLongRun moved(double share, double[] step) {
    return new CommonLongRun(
        model, regressions, weights, Matrices.plus(longRuns, Matrices.scaled(share, step)));
  }

  /** That of some values along the axes, with a row for each value. */
  private double[][] derivative(double[][] axes, Function<CommonLongRun, double[]> values) {
    UnaryOperator<double[]> change =
        axis -> Matrices.minus(values.apply(moved(NUDGE, axis)), values.apply(moved(-NUDGE, axis)));
    return Matrices.transposed(Matrices.scaled(0.5 / NUDGE, Matrices.map(axes, change)));
  }

  /** The mean of the units' coefficients, with θ taken as known. */
  Estimate mean() {
    return regressions.mean(units, weights, own -> of(own).coefficients).orElseThrow();
  }

  /** The same at a maximum, where a cluster also moves the mean through θ. */
  Estimate estimate() {
    Estimate mean = mean();
    return Estimate.of(
        mean.coefficients(), () -> Matrices.plus(mean.influence(), throughLongRuns()));
  }

  private double[][] throughLongRuns() {
    double[][] axes = axes();
    double[][] ofMean = derivative(axes, point -> point.mean().coefficients());
    double[][] map = Matrices.times(ofMean, Matrices.times(curvature(axes).inverse(), axes));
    return regressions.byCluster(units, map.length, own -> Matrices.times(map, of(own).score));
  }
}
