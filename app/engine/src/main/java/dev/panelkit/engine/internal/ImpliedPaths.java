package dev.panelkit.engine.internal;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Lasting;
import dev.panelkit.core.design.LongRun;
import dev.panelkit.core.design.Role;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.result.Response;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a fitted model implies for the outcome in each period after a regressor rises by one for
 * good: r_t = φ₁r_{t−1} + … + φ_p r_{t−p} + Σ_j β_j u_jt, where u_jt is how far term j has moved by
 * period t. The period of the change is the first.
 */
final class ImpliedPaths {
  /** Of a model's regressors, so many get a path. */
  private static final int MOST_PATHS = 24;

  private static final String NO_TIMING =
      "The factors of an interaction have different lags in different terms, so a change in it has"
          + " no single path. Lag one factor only, or all alike.";

  private final List<Term> all;
  private final List<Term> terms;
  private final Map<Term, List<LagSum>> sums = new HashMap<>();
  private final List<String> names;
  private final double[] estimates;
  private final Uncertainty uncertainty;
  private final Optional<Autoregression> past;
  private final Execution execution;

  ImpliedPaths(List<Term> all, Fit fit, Uncertainty uncertainty) {
    this.all = all;
    names = fit.terms();
    terms = all.stream().filter(term -> names.contains(term.name())).toList();
    estimates = fit.coefficients();
    this.uncertainty = uncertainty;
    past = Autoregression.of(terms, names);
    execution = fit.execution();
  }

  /** The refusal of a model that implies no path. */
  static Optional<InputException> objection(List<Term> terms) {
    if (!obstacles(terms).isEmpty()) {
      return Optional.of(
          new InputException(
              "--after needs a model in which the outcome's past enters through its plain lags"
                  + " alone, and %s does otherwise. Leave the option out, or use the command"
                  + " project.",
              Words.list(obstacles(terms))));
    }
    return LongRun.of(terms, terms).isEmpty()
        ? Optional.of(
            new InputException(
                "--after gives the effect of a regressor, and the model has none but the outcome's"
                    + " lags. Add one, or leave the option out."))
        : Optional.empty();
  }

  private static List<String> obstacles(List<Term> terms) {
    return terms.stream()
        .filter(
            term -> term.role() instanceof Role.Entangled || term.role() instanceof Role.Projected)
        .map(Term::name)
        .toList();
  }

  /** Each regressor's effect in the given periods. */
  List<Quantity> after(List<Integer> periods, List<Double> levels) {
    List<Quantity> quantities = new ArrayList<>();
    for (LongRun series :
        periods.isEmpty() || !obstacles(terms).isEmpty()
            ? List.<LongRun>of()
            : LongRun.of(all, terms)) {
      List<Linearised> path = trace(series, Collections.max(periods));
      String explodes = "The path explodes beyond the range of numbers.";
      String why = series.miscoded() ? Dynamics.MISCODED : path.isEmpty() ? NO_TIMING : explodes;
      for (int period : periods) {
        String name = "after " + period + ": " + name(series);
        Quantity effect =
            period <= path.size()
                ? path.get(period - 1).quantity(name, levels)
                : Dynamics.undefined(name, why);
        quantities.add(
            effect.about(Topic.essential(Topic.Kind.EFFECT_AFTER, regressor(series)), period));
      }
    }
    return quantities;
  }

  /** The paths that are not flat, apart from those of dummies that serve as controls. */
  List<Response> paths(String method, int periods, List<Double> levels) {
    if (periods == 0 || !obstacles(terms).isEmpty()) {
      return List.of();
    }
    return LongRun.of(all, terms).stream()
        .filter(
            series ->
                !series.latest().isNuisance() && (past.isPresent() || moved(series).size() > 1))
        .limit(MOST_PATHS)
        .flatMap(series -> response(method, series, periods, levels).stream())
        .toList();
  }

  private Optional<Response> response(
      String method, LongRun series, int periods, List<Double> levels) {
    List<Linearised> path = trace(series, periods);
    if (path.isEmpty()) {
      return Optional.empty();
    }
    double[][] gradients = path.stream().map(Linearised::gradient).toArray(double[][]::new);
    List<Integer> steps = IntStream.rangeClosed(1, path.size()).boxed().toList();
    var joint = Optional.of(Matrices.sandwich(gradients, uncertainty.covariance()));
    Response band = Band.around(method, name(series), steps, path, joint, levels);
    return Optional.of(
        new Response(
            method,
            band.term(),
            band.points(),
            band.covariance(),
            band.test(),
            band.note(),
            Dynamics.isOfLevel(terms),
            regressor(series)));
  }

  private String name(LongRun series) {
    String regressor = regressor(series);
    return regressor.equals(series.latest().name()) ? series.name() : regressor + " and lags";
  }

  /** In d(x) + l(x) the change starts before l(x) moves, so it goes by the name of x. */
  private String regressor(LongRun series) {
    Map<Term, LagSum> moved = moved(series);
    LagSum own = moved.get(series.latest());
    boolean startsEarlier =
        own != null
            && Lasting.of(series.latest()).levels().isEmpty()
            && moved.values().stream()
                .anyMatch(other -> other.firstLag() == 0 && own.firstLag() > 0);
    return own != null && startsEarlier ? own.series() : series.latest().name();
  }

  /** The path with its derivatives in the coefficients. It stops where it is undefined. */
  private List<Linearised> trace(LongRun series, int periods) {
    Map<Integer, double[]> inputs = inputs(series, periods);
    double[] lags = past.map(own -> own.lags(estimates)).orElse(new double[0]);
    double[][] weights = new double[estimates.length][];
    Arrays.setAll(weights, j -> past.map(own -> own.weights(j)).orElse(new double[0]));
    List<Linearised> path = new ArrayList<>();
    for (int t = 0; t < periods && !inputs.isEmpty(); t++) {
      execution.check();
      double[] gradient = new double[estimates.length];
      for (Map.Entry<Integer, double[]> input : inputs.entrySet()) {
        gradient[input.getKey()] = input.getValue()[t];
      }
      double value = Matrices.dot(gradient, estimates);
      for (int lag = 0; lag < Math.min(t, lags.length); lag++) {
        Linearised earlier = path.get(t - 1 - lag);
        value += lags[lag] * earlier.value();
        Matrices.add(gradient, lags[lag], earlier.gradient());
        for (int j = 0; j < gradient.length; j++) {
          gradient[j] += lag < weights[j].length ? weights[j][lag] * earlier.value() : 0;
        }
      }
      if (!(Matrices.dot(gradient, gradient) < 1e200)) {
        break;
      }
      path.add(new Linearised(value, gradient, estimates, uncertainty));
    }
    return path;
  }

  /** u_jt for each coefficient j that the change moves. */
  private Map<Integer, double[]> inputs(LongRun series, int periods) {
    Map<Term, LagSum> moved = moved(series);
    LagSum unit = moved.get(series.latest());
    Map<Integer, double[]> inputs = new TreeMap<>();
    if (unit == null || series.miscoded()) {
      return inputs;
    }
    int origin = moved.values().stream().mapToInt(LagSum::firstLag).min().orElseThrow();
    for (var own : moved.entrySet()) {
      LagSum reading = own.getValue();
      double[] input = new double[periods];
      int start = reading.firstLag() - origin;
      for (int j = 0; j < reading.weights().length && start + j < periods; j++) {
        input[start + j] = reading.weights()[j] / unit.gain();
      }
      // One sum turns a pulse into a step, and each further one undoes a difference.
      for (int sums = 0; sums <= unit.differences(); sums++) {
        for (int t = 1; t < periods; t++) {
          input[t] += input[t - 1];
        }
      }
      inputs.put(names.indexOf(own.getKey().name()), input);
    }
    return inputs;
  }

  /** The series' terms and the changes in them, all read as lags of one thing; or none. */
  private Map<Term, LagSum> moved(LongRun series) {
    return sums.computeIfAbsent(series.latest(), LagSum::of).stream()
        .map(reading -> readAs(reading.key()))
        .filter(found -> found.keySet().containsAll(series.terms()))
        .max(Comparator.comparingInt(Map::size))
        .orElse(Map.of());
  }

  private Map<Term, LagSum> readAs(String key) {
    Map<Term, LagSum> found = new LinkedHashMap<>();
    terms.forEach(
        term ->
            sums.computeIfAbsent(term, LagSum::of).stream()
                .filter(reading -> reading.key().equals(key))
                .forEach(reading -> found.put(term, reading)));
    return found;
  }
}
