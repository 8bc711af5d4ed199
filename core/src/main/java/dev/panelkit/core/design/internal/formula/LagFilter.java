package dev.panelkit.core.design.internal.formula;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * An expression read as a weighted sum of the lags of one series: d(x) is x less l(x), and I((x +
 * l(x))/2) is half of each. What is no such sum is its own series.
 *
 * @param series what is lagged
 * @param key names the series regardless of its lag
 * @param weights by lag; none is zero
 */
public record LagFilter(Expr series, String key, NavigableMap<Integer, Double> weights) {
  private static final double ROUNDING = 1e-12;

  public static LagFilter of(Expr expr) {
    return read(expr).filter(filter -> !filter.weights.isEmpty()).orElseGet(() -> plain(expr));
  }

  private static LagFilter plain(Expr expr) {
    int lag = Exprs.leastLag(expr);
    return new LagFilter(expr, Exprs.shape(expr, -lag), new TreeMap<>(Map.of(lag, 1.0)));
  }

  private static Optional<LagFilter> read(Expr expr) {
    if (expr instanceof Expr.Lag lag) {
      return Optional.of(of(lag.argument()).shifted(lag.steps()));
    }
    if (expr instanceof Expr.Difference change) {
      LagFilter level = of(change.argument());
      return level.plus(-1, level.shifted(change.steps()));
    }
    if (expr instanceof Expr.Call call) {
      return switch (Functions.canonical(call.function())) {
        case "", "I" -> Optional.of(of(call.argument()));
        case "-" -> Optional.of(of(call.argument()).times(-1));
        case "log" -> logOfRatio(call.argument());
        default -> Optional.empty();
      };
    }
    return expr instanceof Expr.Binary binary ? arithmetic(binary) : Optional.empty();
  }

  /** log(x/l(x)) is a common way to write d(log(x)). */
  private static Optional<LagFilter> logOfRatio(Expr argument) {
    return argument instanceof Expr.Binary ratio && ratio.operator().equals("/")
        ? of(new Expr.Call("log", ratio.left())).plus(-1, of(new Expr.Call("log", ratio.right())))
        : Optional.empty();
  }

  private static Optional<LagFilter> arithmetic(Expr.Binary expr) {
    String operator = expr.operator();
    if (operator.equals("+") || operator.equals("-")) {
      return of(expr.left()).plus(operator.equals("+") ? 1 : -1, of(expr.right()));
    }
    if (operator.equals("*") && expr.left() instanceof Expr.Constant factor) {
      return Optional.of(of(expr.right()).times(factor.value()));
    }
    if ((operator.equals("*") || operator.equals("/"))
        && expr.right() instanceof Expr.Constant factor) {
      return Optional.of(
          of(expr.left()).times(operator.equals("*") ? factor.value() : 1 / factor.value()));
    }
    return Optional.empty();
  }

  private LagFilter shifted(int steps) {
    NavigableMap<Integer, Double> moved = new TreeMap<>();
    weights.forEach((lag, weight) -> moved.put(lag + steps, weight));
    return new LagFilter(series, key, moved);
  }

  private LagFilter times(double factor) {
    return new LagFilter(series, key, new TreeMap<>()).plus(factor, this).orElseThrow();
  }

  private Optional<LagFilter> plus(double factor, LagFilter other) {
    if (!key.equals(other.key)) {
      return Optional.empty();
    }
    NavigableMap<Integer, Double> sum = new TreeMap<>(weights);
    other.weights.forEach((lag, weight) -> sum.merge(lag, factor * weight, Double::sum));
    sum.values().removeIf(weight -> weight == 0);
    return Optional.of(new LagFilter(series, key, sum));
  }

  /** The sum of the weights: how far it moves when the series shifts by one for good. */
  public double gain() {
    return weights.values().stream().mapToDouble(weight -> weight).sum();
  }

  /** How many first differences it holds: 0 for x, 1 for d(x) and d(x, 4), 2 for d(d(x)). */
  public int differences() {
    double size = weights.values().stream().mapToDouble(Math::abs).sum();
    return weights.size() > 1 && Math.abs(gain()) <= ROUNDING * size
        ? 1 + undifferenced(1).differences()
        : 0;
  }

  /** The filter that gives the same values from the series differenced so many times. */
  public LagFilter undifferenced(int times) {
    if (times == 0) {
      return this;
    }
    NavigableMap<Integer, Double> sums = new TreeMap<>();
    double sum = 0;
    for (int lag = weights.firstKey(); lag < weights.lastKey(); lag++) {
      sum += weights.getOrDefault(lag, 0.0);
      if (sum != 0) {
        sums.put(lag, sum);
      }
    }
    return new LagFilter(series, key, sums).undifferenced(times - 1);
  }
}
