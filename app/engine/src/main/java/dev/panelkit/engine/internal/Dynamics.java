package dev.panelkit.engine.internal;

import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.LongRun;
import dev.panelkit.core.design.Role;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.result.Remark;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * What a model with lagged outcomes says about adjustment. Each interval comes from the method's
 * own inference: exactly for functions of the persistence, and by Fieller's method for long-run
 * effects.
 */
final class Dynamics {
  private static final double STEP = 1e-7;
  private static final String UNSTABLE =
      "The estimated dynamics are not stable, so there is no estimate of the speed of adjustment,"
          + " the half-life or a long-run effect.";
  private static final String UNBOUNDED =
      "The data cannot rule out a persistence of 1, so a long-run interval has an open end.";
  private static final String IF_STABLE =
      "The long-run intervals assume a persistence below 1, which its interval allows.";
  static final String MISCODED =
      "A factor has different base levels at different lags, so their coefficients do not add up to"
          + " long-run effects. Give every lag the same ref and the same companion terms.";
  private static final String LONG_RUN = "long run: ";
  private static final String SPEED = "speed of adjustment";
  private static final String HALF_LIFE = "half-life (periods)";

  private final List<String> names;
  private final double[] estimates;
  private final Uncertainty uncertainty;
  private final List<Double> levels;
  private final List<Term> terms;
  private final Autoregression past;

  private Dynamics(
      List<Term> terms,
      Autoregression past,
      Fit fit,
      Uncertainty uncertainty,
      List<Double> levels) {
    this.terms = terms;
    this.past = past;
    this.uncertainty = uncertainty;
    this.levels = levels;
    names = fit.terms();
    estimates = fit.coefficients();
  }

  /** The persistence and then the other quantities; none for a static model. */
  static List<Quantity> of(
      List<Term> all, Fit fit, Uncertainty uncertainty, List<Double> levels, Findings findings) {
    List<Term> terms = all.stream().filter(term -> fit.terms().contains(term.name())).toList();
    List<String> entangled =
        terms.stream()
            .filter(term -> term.role() instanceof Role.Entangled)
            .map(Term::name)
            .toList();
    if (!entangled.isEmpty()) {
      findings.note(
          "Persistence and long-run effects are not shown, since the outcome enters other than"
              + " through lags that the formula takes: "
              + Words.list(entangled)
              + ".");
    }
    if (terms.stream().anyMatch(term -> term.role() instanceof Role.Projected)) {
      findings.note(
          "The outcome lies several steps ahead of its own values among the terms, so this is a"
              + " local projection, which has no persistence. The command project gives all"
              + " horizons at once.");
    }
    if (isOfLevel(terms)) {
      String text =
          "The outcome is a change and its level is a term, so the persistence and the effects over"
              + " time are those of the level.";
      findings.remark(new Remark(Topic.essential(Topic.Kind.PERSISTENCE, ""), false, text));
    }
    return Autoregression.of(terms, fit.terms())
        .map(
            past ->
                new Dynamics(terms, past, fit, uncertainty, levels)
                    .quantities(LongRun.of(all, terms), findings))
        .orElse(List.of());
  }

  /**
   * Whether the outcome is a change whose level is a term, so that the dynamics are the level's.
   */
  static boolean isOfLevel(List<Term> terms) {
    return terms.stream()
        .anyMatch(term -> term.role() instanceof Role.OwnPast own && own.carried().length > 0);
  }

  private List<Quantity> quantities(List<LongRun> lasting, Findings findings) {
    Quantity persistence =
        linearised("persistence", past.persistence(estimates), past.persistenceGradient());
    boolean stable = past.isStable(estimates);
    List<Quantity> quantities =
        new ArrayList<>(List.of(persistence.about(Topic.essential(Topic.Kind.PERSISTENCE, ""), 0)));
    // These two only restate the persistence.
    var restated = new Topic(Topic.Kind.OTHER, Topic.Weight.DETAIL, "");
    quantities.add((stable ? speed(persistence) : undefined(SPEED, UNSTABLE)).about(restated, 0));
    quantities.add(
        (stable ? halfLife(persistence) : undefined(HALF_LIFE, UNSTABLE)).about(restated, 0));
    List<String> changes = new ArrayList<>();
    for (LongRun series : lasting) {
      String name = LONG_RUN + series.name();
      Quantity effect =
          series.miscoded()
              ? undefined(name, stable ? MISCODED : UNSTABLE)
              : longRun(name, series, persistence, stable);
      quantities.add(effect.about(Topic.essential(Topic.Kind.LONG_RUN, series.latest().name()), 0));
      if (series.isChange()) {
        changes.add(series.latest().name());
      }
    }
    if (!changes.isEmpty()) {
      findings.note(
          "The long run of "
              + Words.list(changes)
              + " assumes that this change recurs in every period.");
    }
    return List.copyOf(quantities);
  }

  private static Quantity speed(Quantity persistence) {
    List<Interval> intervals =
        persistence.intervals().stream()
            .map(i -> new Interval(i.level(), 1 - i.upper(), 1 - i.lower()))
            .toList();
    return new Quantity(SPEED, 1 - persistence.estimate(), persistence.stdError(), intervals, "");
  }

  private Quantity halfLife(Quantity persistence) {

    if (persistence.estimate() <= 0) {
      return undefined(HALF_LIFE, "The persistence is not positive, so there is no half-life.");
    }
    return past.order() > 1 ? halfLifeOfResponse(persistence) : halfLifeAt(persistence);
  }

  private static Quantity halfLifeAt(Quantity persistence) {
    double rho = persistence.estimate();
    double estimate = periods(rho);
    double error = persistence.stdError() * Math.abs(estimate / (rho * Math.log(rho)));
    List<Interval> intervals =
        persistence.intervals().stream()
            .map(i -> new Interval(i.level(), periods(i.lower()), periods(i.upper())))
            .toList();
    return new Quantity(HALF_LIFE, estimate, error, intervals, "");
  }

  /** The half-life of a single lag. */
  private static double periods(double rho) {
    return rho <= 0 ? 0 : rho >= 1 ? Double.POSITIVE_INFINITY : Math.log(0.5) / Math.log(rho);
  }

  /**
   * With several lags, the delta method is applied to the single coefficient that would have the
   * same half-life, whose distribution is far less skewed. A tangent cannot see the pole at a unit
   * root, so each interval also holds the half-lives at the ends of that of the persistence.
   */
  private Quantity halfLifeOfResponse(Quantity persistence) {

    double value = rate(estimates);
    double[] gradient = new double[estimates.length];
    for (Term term : terms) {
      if (term.role() instanceof Role.OwnPast) {
        int j = names.indexOf(term.name());
        double[] moved = estimates.clone();
        moved[j] += STEP;
        gradient[j] = (rate(moved) - value) / STEP;
      }
    }
    return value > 0 && Double.isFinite(Matrices.dot(gradient, gradient))
        ? halfLifeAt(spanning(linearised(HALF_LIFE, value, gradient), persistence))
        : undefined(
            HALF_LIFE,
            "The response to a shock does not decay smoothly through one half, so there is no"
                + " half-life.");
  }

  /** The coefficient of a single lag that has the same half-life. */
  private double rate(double[] slopes) {
    return Math.pow(0.5, 1 / past.halfLife(slopes));
  }

  /** Widens the rate's intervals to its values at the ends of those of the persistence. */
  private Quantity spanning(Quantity rate, Quantity persistence) {
    List<Interval> intervals = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      Interval own = rate.intervals().get(i);
      double low = rateAt(persistence.intervals().get(i).lower());
      double high = rateAt(persistence.intervals().get(i).upper());
      intervals.add(
          new Interval(
              own.level(),
              low < own.lower() ? low : own.lower(),
              high > own.upper() ? high : own.upper()));
    }
    return new Quantity(rate.name(), rate.estimate(), rate.stdError(), intervals, "");
  }

  /** At the likeliest coefficients with a given persistence. NaN if the formula fixes that. */
  private double rateAt(double persistence) {
    double[] sum = past.persistenceGradient();
    double[] direction = Matrices.times(uncertainty.covariance(), sum);
    double[] slopes = estimates.clone();
    Matrices.add(
        slopes,
        (persistence - past.persistence(estimates)) / Matrices.dot(sum, direction),
        direction);
    return persistence >= 1 ? 1 : rate(slopes);
  }

  /** The effect of a lasting unit shift in one term, which moves the others of its series too. */
  private Quantity longRun(String name, LongRun series, Quantity persistence, boolean stable) {
    double[] gains = series.gains(names);
    double speed = 1 - persistence.estimate();
    double effect = Matrices.dot(gains, estimates) / speed;
    double[] lags = past.persistenceGradient();
    double[] gradient = Matrices.vector(gains.length, j -> (gains[j] + effect * lags[j]) / speed);
    var ratio = new Ratio(uncertainty, estimates, gains, lags, persistence.estimate());
    if (!ratio.isDefined()) {
      // The formula fixes the persistence, so the effect is linear.
      return stable ? linearised(name, effect, gradient) : undefined(name, UNSTABLE);
    }
    if (!stable && speed > 0) {
      return undefined(name, UNSTABLE);
    }
    List<Interval> intervals =
        levels.stream().flatMap(level -> ratio.interval(level).stream()).toList();
    if (!stable) {
      return intervals.size() < levels.size()
          ? undefined(name, UNSTABLE)
          : new Quantity(name, Double.NaN, Double.NaN, intervals, IF_STABLE);
    }
    double error = Math.sqrt(Matrices.quadratic(uncertainty.covariance(), gradient));
    boolean bounded = intervals.stream().allMatch(interval -> Double.isFinite(interval.length()));
    return new Quantity(name, effect, error, intervals, bounded ? "" : UNBOUNDED);
  }

  /** The estimator's own long-run effect in place of a ratio, or any other quantity as it is. */
  static Quantity replace(
      Quantity ratio, Fit longRuns, Uncertainty uncertainty, List<Double> levels) {
    int place = longRuns.terms().stream().map(LONG_RUN::concat).toList().indexOf(ratio.name());
    return place < 0
        ? ratio
        : Linearised.ofTerm(place, longRuns, uncertainty)
            .quantity(ratio.name(), levels)
            .about(ratio.topic(), 0);
  }

  private Quantity linearised(String name, double value, double[] gradient) {
    return new Linearised(value, gradient, estimates, uncertainty).quantity(name, levels);
  }

  static Quantity undefined(String name, String reason) {
    return new Quantity(name, Double.NaN, Double.NaN, List.of(), reason);
  }
}
