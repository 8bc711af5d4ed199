package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.panel.Scope;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions on every row of a scope. NaN is missing; true is 1 and false is 0. */
public final class Evaluator {
  private final Scope scope;

  private final Seen seen;

  /** Null where the time column is read as it is written. */
  private final @Nullable Trend trend;

  /** Whether the time column is read as its code all the same, as it is under a comparison. */
  private final boolean asCode;

  /** What all the views of one evaluator share. */
  private static final class Seen {
    final Map<String, double[]> columns = new HashMap<>();
    final Map<String, Long> undefined = new LinkedHashMap<>();
    final Map<String, String> unmatched = new LinkedHashMap<>();

    /** The columns that are known to lack no value. */
    final Set<String> complete = ConcurrentHashMap.newKeySet();
  }

  public Evaluator(Scope scope) {
    this(scope, new Seen(), null, false);
  }

  private Evaluator(Scope scope, Seen seen, @Nullable Trend trend, boolean asCode) {
    this.scope = scope;
    this.seen = seen;
    this.trend = trend;
    this.asCode = asCode;
  }

  /** A view in which the time column is a trend, except where it is compared with something. */
  public Evaluator with(Trend ofTime) {
    return new Evaluator(scope, seen, ofTime, false);
  }

  /** The view for what is compared, or made into categories. */
  public Evaluator withCodes() {
    return new Evaluator(scope, seen, trend, true);
  }

  /** The values, which the caller must not write to. */
  public double[] values(Expr expr) {
    if (expr instanceof Expr.Column column) {
      return trend != null && !asCode && trend.isOf(column)
          ? trend.values()
          : seen.columns.computeIfAbsent(column.name(), this::column);
    }
    if (expr instanceof Expr.Constant constant) {
      return fill(row -> constant.value());
    }
    if (expr instanceof Expr.Lag lag) {
      return lagged(values(lag.argument()), lag.steps());
    }
    if (expr instanceof Expr.Difference change) {
      double[] now =
          isTime(change.argument()) ? counted(change.argument()) : values(change.argument());
      return combine(expr, now, lagged(now, change.steps()), (a, b) -> a - b, "overflows");
    }
    if (expr instanceof Expr.Call call) {
      return call(call);
    }
    if (expr instanceof Expr.Apply call) {
      return apply(call);
    }
    if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    }
    if (expr instanceof Expr.Match match) {
      return match(match);
    }
    throw new IllegalArgumentException("Not a number: " + expr.text());
  }

  /** The values of an expression that must be true, false or missing in every row. */
  public double[] condition(Expr expr, String subject, IntFunction<String> places) {
    double[] truth = values(expr);
    for (int row = 0; row < truth.length; row++) {
      if (truth[row] != 0 && truth[row] != 1 && !Double.isNaN(truth[row])) {
        throw new InputException(
            "%s gives %s at %s, which is neither true nor false. Write a comparison, such as year"
                + " >= 1980.",
            subject, Words.plain(truth[row]), places.apply(row));
      }
    }
    return truth;
  }

  /** Whether it is a column, or a lag of one, that is known to have a value in every row. */
  public boolean readsCompleteColumn(Expr expr) {
    return (expr instanceof Expr.Lag lag ? lag.argument() : expr) instanceof Expr.Column column
        && seen.complete.contains(column.name());
  }

  /** For each way in which a value came out undefined, the number of rows. */
  public Map<String, Long> undefined() {
    return seen.undefined;
  }

  /** A warning, and a hint, for each text compared with a column in which it never occurs. */
  public Map<String, String> unmatched() {
    return seen.unmatched;
  }

  /** Puts the columns that will be read as numbers in the panel's order, all at once. */
  public void load(List<String> names, Execution execution) {
    double[][] loaded = new double[names.size()][];
    execution.forEach(loaded.length, c -> loaded[c] = column(names.get(c)));
    for (int c = 0; c < loaded.length; c++) {
      // Lags of the outcome are recognised by name, so one column may not go by two.
      for (int other = 0; other < c; other++) {
        if (Arrays.equals(loaded[other], loaded[c])
            && Words.alike(names.get(other), names.get(c))) {
          throw new InputException(
              "%s and %s are the same column. Spell it one way.",
              Words.quote(names.get(other)), Words.quote(names.get(c)));
        }
      }
      seen.columns.put(names.get(c), loaded[c]);
    }
  }

  private double[] column(String name) {
    Table table = scope.table();
    double[] values = table.numbers(name);
    // One quick pass shows that every value is finite, and spares looking at each twice.
    if (Double.isFinite(Matrices.dot(values, values))) {
      seen.complete.add(name);
      return scope.arrange(values);
    }
    for (int row = 0; row < values.length; row++) {
      if (Double.isInfinite(values[row])) {
        throw Cells.notANumber(
            Double.toString(values[row]), name, table.place(row) + " of " + table.source());
      }
    }
    return scope.arrange(values);
  }

  public double[] lagged(double[] values, int steps) {
    return fill(
        row -> {
          int source = scope.lagged(row, steps);
          return source < 0 ? Double.NaN : values[source];
        });
  }

  private double[] call(Expr.Call call) {
    if (call.is("is.na")) {
      double[] known = withCodes().valuesOrCodes(call.argument());
      return fill(row -> truth(Double.isNaN(known[row])));
    }
    double[] x = (Exprs.readsCodes(call) ? withCodes() : this).values(call.argument());
    Functions.Plain plain = Functions.PLAIN.get(Functions.canonical(call.function()));
    if (plain != null) {
      return combine(call, x, x, (a, b) -> plain.operation().applyAsDouble(a), plain.trouble());
    }
    return switch (call.function()) {
      case "-" -> fill(row -> -x[row]);
      case "!" -> combine(call, x, x, (a, b) -> truth(a == 0), "");
      default -> x;
    };
  }

  /** A column of text gives the codes of its labels. */
  private double[] valuesOrCodes(Expr expr) {
    if (expr instanceof Expr.Lag lag) {
      return lagged(valuesOrCodes(lag.argument()), lag.steps());
    }
    if (expr instanceof Expr.Column column && !scope.table().isNumeric(column.name())) {
      int[] codes = scope.arrange(scope.table().labels(column.name()).codes());
      return fill(row -> codes[row] < 0 ? Double.NaN : codes[row]);
    }
    return values(expr);
  }

  private double[] apply(Expr.Apply call) {
    double[] first = values(call.children().get(0));
    Set<String> troubles = Set.copyOf(seen.undefined.keySet());
    double[] second = values(call.children().get(1));
    String function = Functions.canonical(call.function());
    if (!function.equals("ifelse")) {
      return combine(call, first, second, function.equals("pmin") ? Math::min : Math::max, "");
    }
    double[] third = values(call.children().get(2));
    double[] chosen =
        fill(
            row ->
                Double.isNaN(first[row]) ? Double.NaN : first[row] != 0 ? second[row] : third[row]);
    // In ifelse(x > 0, log(x), 0), the log that does not exist is never taken.
    if (IntStream.range(0, first.length)
        .noneMatch(row -> Double.isNaN(chosen[row]) && !Double.isNaN(first[row]))) {
      seen.undefined.keySet().retainAll(troubles);
    }
    return chosen;
  }

  private double[] binary(Expr.Binary expr) {
    if (trend != null
        && expr.operator().equals("-")
        && (isTime(expr.left()) || isTime(expr.right()))) {
      return distance(expr, trend);
    }
    boolean mixes = "+-".contains(expr.operator()) && mixesTime(expr);
    if (mixes) {
      warnOfCode(expr);
    }
    Evaluator sides = Exprs.readsCodes(expr) || mixes ? withCodes() : this;
    double[] x = sides.values(expr.left());
    double[] y = sides.values(expr.right());
    return switch (expr.operator()) {
      case "+" -> combine(expr, x, y, (a, b) -> a + b, "overflows");
      case "-" -> combine(expr, x, y, (a, b) -> a - b, "overflows");
      case "*" -> combine(expr, x, y, (a, b) -> a * b, "overflows");
      case "/" -> combine(expr, x, y, (a, b) -> a / b, "divides by zero");
      case "%%", "%" -> combine(expr, x, y, Functions::remainder, "divides by zero");
      case "%/%", "//" -> combine(expr, x, y, Functions::quotient, "divides by zero");
      case "^" -> combine(expr, x, y, Math::pow, "is no finite number");
      // A missing side matters only where the other side leaves the answer open.
      case "&" ->
          fill(
              row ->
                  x[row] == 0 || y[row] == 0
                      ? 0
                      : Math.abs(Math.signum(x[row]) * Math.signum(y[row])));
      case "|" -> fill(row -> Math.abs(x[row]) > 0 || Math.abs(y[row]) > 0 ? 1 : x[row] + y[row]);
      default -> combine(expr, x, y, relation(expr.operator()), "");
    };
  }

  /** Whether it is the time column or its lag, and that is a code which does not count evenly. */
  private boolean isTime(Expr expr) {
    return trend != null && !trend.isPlain() && trend.isOf(Exprs.unshifted(expr));
  }

  private double[] counted(Expr time) {
    return new Evaluator(scope, seen, trend, false).values(time);
  }

  /** Whether a sum reads the code, or else sets a function of it against another column. */
  private boolean mixesTime(Expr.Binary sum) {
    List<Expr> timed =
        sum.children().stream()
            .filter(side -> Exprs.amounts(side).map(Expr.Column::new).anyMatch(this::isTime))
            .toList();
    return asCode
        ? sum.children().stream().anyMatch(this::isTime)
        : timed.size() == 1
            && Exprs.lags(sum).size() > 1
            && Exprs.lags(timed.get(0)).size() == 1
            && !isTime(timed.get(0));
  }

  private void warnOfCode(Expr sum) {
    String fault = ", time is read as its code, which does not count evenly.";
    String hint = "To count periods, subtract one period from another.";
    seen.unmatched.put("In " + Words.quote(sum.text()) + fault, hint);
  }

  /** A difference with the time column. Between the codes of two periods, it counts the steps. */
  private double[] distance(Expr.Binary expr, Trend ofTime) {
    int sign = isTime(expr.left()) ? 1 : -1;
    Expr time = sign > 0 ? expr.left() : expr.right();
    Expr other = sign > 0 ? expr.right() : expr.left();
    double[] given = isTime(other) ? counted(other) : values(other);
    double[] places = isTime(other) ? given : ofTime.at(given);
    OptionalDouble stray =
        IntStream.range(0, given.length)
            .filter(row -> Double.isNaN(places[row]) && ofTime.isNear(given[row]))
            .mapToDouble(row -> given[row])
            .findFirst();
    boolean noneIsPeriod = Arrays.stream(places).allMatch(Double::isNaN);
    // In t − 100·year, the code is taken apart.
    boolean ofCode = asCode || (stray.isPresent() && noneIsPeriod && !Exprs.lags(other).isEmpty());
    if (stray.isPresent() && !ofCode) {
      throw new InputException(
          "In %s, %s is no period, and time is a code that does not count evenly. Subtract the"
              + " code of a period, or make a column that counts them.",
          Words.quote(expr.text()), Words.plain(stray.getAsDouble()));
    }
    if (ofCode && noneIsPeriod && stray.isEmpty()) {
      warnOfCode(expr);
    }
    double[] steps = counted(time);
    double[] own = ofCode && !isTime(other) ? withCodes().values(time) : steps;
    return fill(
        row ->
            sign * (Double.isNaN(places[row]) ? own[row] - given[row] : steps[row] - places[row]));
  }

  private double[] match(Expr.Match match) {
    String name = match.column().name();
    DoubleBinaryOperator relation = relation(match.operator());
    boolean isEquality = match.operator().equals("==") || match.operator().equals("!=");
    Optional<double[]> inTime = scope.compareInTime(name, Words.strip(match.value()), isEquality);
    if (inTime.isPresent()) {
      return combine(match, inTime.get(), new double[scope.rows()], relation, "");
    }
    if (!isEquality) {
      throw new InputException(
          "In %s, text has no order. Only the time column may be compared with text by < or >;"
              + " write a number without quotes.",
          Words.quote(match.text()));
    }
    Labels labels = scope.table().labels(name);
    String value = Cells.composed(Words.strip(match.value()));
    int wanted = labels.levels().indexOf(value.isEmpty() ? Labels.BLANK : value);
    if (wanted < 0) {
      seen.unmatched.put(
          "No row has " + Words.oneLine(name) + " equal to " + Words.quote(match.value()) + ".",
          Words.suggest(match.value(), labels.levels(), "values"));
    }
    int[] codes = scope.arrange(labels.codes());
    return fill(row -> codes[row] < 0 ? Double.NaN : relation.applyAsDouble(codes[row], wanted));
  }

  private static DoubleBinaryOperator relation(String operator) {
    return switch (operator) {
      case "==" -> (a, b) -> truth(a == b);
      case "!=" -> (a, b) -> truth(a != b);
      case "<" -> (a, b) -> truth(a < b);
      case "<=" -> (a, b) -> truth(a <= b);
      case ">" -> (a, b) -> truth(a > b);
      default -> (a, b) -> truth(a >= b);
    };
  }

  /** Applies an operation; a result that is not finite becomes missing, and is counted. */
  private double[] combine(
      Expr expr, double[] x, double[] y, DoubleBinaryOperator operation, String trouble) {
    double[] result = new double[x.length];
    long count = 0;
    for (int row = 0; row < x.length; row++) {
      boolean given = !Double.isNaN(x[row]) && !Double.isNaN(y[row]);
      double value = given ? operation.applyAsDouble(x[row], y[row]) : Double.NaN;
      count += given && !Double.isFinite(value) ? 1 : 0;
      result[row] = Double.isFinite(value) ? value : Double.NaN;
    }
    if (count > 0) {
      seen.undefined.put(Words.oneLine(expr.text()) + " " + trouble, count);
    }
    return result;
  }

  private double[] fill(IntToDoubleFunction value) {
    return Matrices.vector(scope.rows(), value);
  }

  private static double truth(boolean value) {
    return value ? 1 : 0;
  }
}
