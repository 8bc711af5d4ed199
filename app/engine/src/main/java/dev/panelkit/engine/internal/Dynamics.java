package dev.panelkit.engine.internal;

import dev.panelkit.core.design.Term;
import dev.panelkit.core.internal.Words;
import dev.panelkit.core.internal.math.Matrices;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Quantity;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What a model with lagged outcomes says about adjustment. Each interval comes from the method's
 * own inference: exactly for functions of the persistence, and by the delta method for long-run
 * effects.
 */
final class Dynamics {
  private static final double STEP = 1e-7;
  private static final String UNSTABLE =
      "The estimated dynamics are not stable, so there is no speed of adjustment, half-life or"
          + " long-run effect.";
  private static final String DOUBTFUL =
      "The interval of the persistence reaches 1, so the long-run effects may be unbounded,"
          + " whatever their intervals say.";

  private static final String HALF_LIFE = "half-life (periods)";

  private final String method;
  private final List<String> names;
  private final double[] estimates;
  private final Uncertainty uncertainty;
  private final List<Double> levels;
  private final List<Term> terms;

  /** The contrast that adds up the outcome's lags. */
  private final double[] lags;

  Dynamics(String method, List<Term> all, Fit fit, Uncertainty uncertainty, List<Double> levels) {
    this.method = method;
    this.uncertainty = uncertainty;
    this.levels = levels;
    names = fit.terms();
    estimates = fit.coefficients();
    terms = all.stream().filter(term -> names.contains(term.name())).toList();
    lags = sumOf(terms.stream().filter(term -> term.outcomeLag() > 0).toList());
  }

  void report(List<Quantity> quantities, Findings findings) {
    if (terms.stream().anyMatch(term -> term.readsPastOutcome() && term.outcomeLag() == 0)) {
      findings.note(
          "Past outcomes enter other than as plain lags, so persistence and long-run effects are"
              + " not shown.");
      return;
    }
    if (terms.stream().noneMatch(term -> term.outcomeLag() > 0)) {
      return;
    }
    Quantity persistence = linearised("persistence", Matrices.dot(lags, estimates), lags, "");
    double rho = persistence.estimate();
    boolean stable = polynomial(estimates).isStable();
    boolean nearOne = persistence.intervals().stream().anyMatch(interval -> interval.upper() >= 1);
    quantities.add(persistence);
    quantities.add(
        !stable
            ? undefined("speed of adjustment", UNSTABLE)
            : new Quantity(
                "speed of adjustment",
                1 - rho,
                persistence.stdError(),
                persistence.intervals().stream()
                    .map(i -> new Interval(i.level(), 1 - i.upper(), 1 - i.lower()))
                    .toList(),
                ""));
    quantities.add(stable ? halfLife(persistence) : undefined(HALF_LIFE, UNSTABLE));
    // Beside its own level, a difference has no effect that lasts.
    terms.stream()
        .filter(term -> term.outcomeLag() == 0 && terms.stream().noneMatch(term::isDifferenceOf))
        .collect(Collectors.groupingBy(Term::series, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(
            group -> {
              String name =
                  "long run: "
                      + group.stream().min(Comparator.comparingInt(Term::lag)).orElseThrow().name()
                      + (group.size() > 1 ? " and lags" : "");
              quantities.add(
                  stable
                      ? longRun(name, sumOf(group), rho, nearOne ? DOUBTFUL : "")
                      : undefined(name, UNSTABLE));
            });
    if (rho >= 0.95 || (nearOne && rho >= 0.8)) {
      findings.diagnostic(
          new Diagnostic(
              "near-unit-root",
              "By "
                  + method
                  + ", persistence is "
                  + Words.rounded(rho, 3)
                  + (nearOne && rho < 1 ? " and its interval reaches one" : "")
                  + ". The methods here assume a stationary outcome, and their intervals cover"
                  + " poorly close to a unit root. Consider differencing the outcome, or removing"
                  + " trends."));
    }
  }

  private Quantity halfLife(Quantity persistence) {

    if (persistence.estimate() <= 0) {
      return undefined(HALF_LIFE, "The persistence is not positive, so there is no half-life.");
    }
    return terms.stream().anyMatch(term -> term.outcomeLag() > 1)
        ? halfLifeOfResponse()
        : halfLifeAt(persistence);
  }

  private static Quantity halfLifeAt(Quantity persistence) {
    double rho = persistence.estimate();
    DoubleUnaryOperator periods =
        value ->
            value <= 0
                ? 0
                : value >= 1 ? Double.POSITIVE_INFINITY : Math.log(0.5) / Math.log(value);
    double estimate = periods.applyAsDouble(rho);
    return new Quantity(
        HALF_LIFE,
        estimate,
        persistence.stdError() * Math.abs(estimate / (rho * Math.log(rho))),
        persistence.intervals().stream()
            .map(
                i ->
                    new Interval(
                        i.level(),
                        periods.applyAsDouble(i.lower()),
                        periods.applyAsDouble(i.upper())))
            .toList(),
        "");
  }

  /**
   * With several lags, the delta method is applied to the single coefficient that would have the
   * same half-life, whose distribution is far less skewed.
   */
  private Quantity halfLifeOfResponse() {
    ToDoubleFunction<double[]> rate = slopes -> Math.pow(0.5, 1 / polynomial(slopes).halfLife());
    double value = rate.applyAsDouble(estimates);
    double[] gradient = new double[estimates.length];
    for (int j = 0; j < gradient.length; j++) {
      double[] moved = estimates.clone();
      moved[j] += STEP;
      gradient[j] = lags[j] == 0 ? 0 : (rate.applyAsDouble(moved) - value) / STEP;
    }
    return value > 0 && Double.isFinite(Matrices.dot(gradient, gradient))
        ? halfLifeAt(linearised(HALF_LIFE, value, gradient, ""))
        : undefined(
            HALF_LIFE,
            "The response to a shock does not decay smoothly through one half, so there is no"
                + " half-life.");
  }

  private LagPolynomial polynomial(double[] slopes) {
    double[] coefficients =
        new double[terms.stream().mapToInt(Term::outcomeLag).max().orElseThrow()];
    terms.stream()
        .filter(term -> term.outcomeLag() > 0)
        .forEach(term -> coefficients[term.outcomeLag() - 1] += slopes[names.indexOf(term.name())]);
    return new LagPolynomial(coefficients);
  }

  private Quantity longRun(String name, double[] slopes, double rho, String note) {
    double effect = Matrices.dot(slopes, estimates) / (1 - rho);
    double[] gradient = new double[slopes.length];
    Arrays.setAll(gradient, j -> (slopes[j] + effect * lags[j]) / (1 - rho));
    return linearised(name, effect, gradient, note);
  }

  private Quantity linearised(String name, double value, double[] gradient, String note) {
    double shift = value - Matrices.dot(gradient, estimates);
    return new Quantity(
        name,
        value,
        Math.sqrt(Matrices.quadratic(uncertainty.covariance(), gradient)),
        levels.stream()
            .map(level -> uncertainty.interval(gradient, level))
            .map(i -> new Interval(i.level(), i.lower() + shift, i.upper() + shift))
            .toList(),
        note);
  }

  private static Quantity undefined(String name, String reason) {
    return new Quantity(name, Double.NaN, Double.NaN, List.of(), reason);
  }

  private double[] sumOf(List<Term> some) {
    double[] contrast = new double[estimates.length];
    some.forEach(term -> contrast[names.indexOf(term.name())] = 1);
    return contrast;
  }
}
