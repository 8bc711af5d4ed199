package dev.panelkit.core.design.internal.formula;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Questions about what an expression reads. */
public final class Exprs {
  private Exprs() {}

  /** Adds the columns that the expression reads as numbers, and those that it reads as labels. */
  public static void collect(Expr expr, Set<String> numbers, Set<String> labels) {
    boolean takesLabels =
        expr instanceof Expr.Match
            || expr instanceof Expr.Factor
            || (expr instanceof Expr.Call call && call.is("is.na"));
    if (expr instanceof Expr.Column column) {
      numbers.add(column.name());
    } else if (takesLabels && unshifted(expr.children().get(0)) instanceof Expr.Column column) {
      labels.add(column.name());
    } else {
      expr.children().forEach(child -> collect(child, numbers, labels));
    }
  }

  /** The columns that it reads as numbers. Under a comparison, only those of a difference count. */
  public static Stream<String> amounts(Expr expr) {
    return amounts(expr, false);
  }

  private static Stream<String> amounts(Expr expr, boolean compared) {
    if (expr instanceof Expr.Column column) {
      return compared ? Stream.empty() : Stream.of(column.name());
    }
    boolean asLabels =
        compared || expr instanceof Expr.Match || expr instanceof Expr.Factor || readsCodes(expr);
    boolean isSum =
        expr instanceof Expr.Difference
            || (expr instanceof Expr.Binary binary && "+-".contains(binary.operator()));
    return expr.children().stream()
        .flatMap(
            child ->
                amounts(child, asLabels && !(isSum && unshifted(child) instanceof Expr.Column)));
  }

  /**
   * Whether it compares its arguments or takes their digits apart, so that a period such as 200112
   * is read as it is written.
   */
  static boolean readsCodes(Expr expr) {
    return expr instanceof Expr.Binary binary
        ? binary.isComparison() || binary.operator().matches("%.*|//")
        : expr instanceof Expr.Call call && (call.is("floor") || call.is("is.na"));
  }

  /** What is left when any outer lags and leads are taken off. */
  public static Expr unshifted(Expr expr) {
    return expr instanceof Expr.Lag lag ? unshifted(lag.argument()) : expr;
  }

  /** For each column, by name, the lags at which the expression reads it. */
  public static Map<String, NavigableSet<Integer>> lags(Expr expr) {
    Map<String, NavigableSet<Integer>> lags = new TreeMap<>();
    if (expr instanceof Expr.Column column) {
      lags.put(column.name(), new TreeSet<>(Set.of(0)));
    }
    int shift = expr instanceof Expr.Lag lag ? lag.steps() : 0;
    int other = expr instanceof Expr.Difference change ? change.steps() : shift;
    for (Expr child : expr.children()) {
      for (var read : lags(child).entrySet()) {
        Set<Integer> outer = lags.computeIfAbsent(read.getKey(), key -> new TreeSet<>());
        read.getValue().forEach(lag -> Collections.addAll(outer, lag + shift, lag + other));
      }
    }
    return lags;
  }

  /** The distinct lags at which the expression reads any column, in rising order. */
  public static int[] distinctLags(Expr expr) {
    Set<Integer> all = new TreeSet<>();
    lags(expr).values().forEach(all::addAll);
    return all.stream().mapToInt(lag -> lag).toArray();
  }

  /** The smallest lag at which the expression reads any column. */
  public static int leastLag(Expr expr) {
    return lags(expr).values().stream().mapToInt(NavigableSet::first).min().orElse(0);
  }

  /**
   * A spelling with the lags moved onto the columns and all moved back by {@code shift}, so that
   * log(l(y)) and l(log(y)) are alike.
   */
  public static String shape(Expr expr, int shift) {
    return shape(expr, shift, lag -> "@" + lag);
  }

  /** A spelling in which x:h, l(x):h and l(x):l(h) are alike. */
  public static String shapeWithoutLags(Expr expr) {
    return shape(expr, 0, lag -> "");
  }

  private static String shape(Expr expr, int shift, IntFunction<String> mark) {
    if (expr instanceof Expr.Lag lag) {
      return shape(lag.argument(), shift + lag.steps(), mark);
    }
    List<String> inner = expr.children().stream().map(child -> shape(child, shift, mark)).toList();
    if (expr instanceof Expr.Difference change) {
      return "d" + change.steps() + "(" + inner.get(0) + ")";
    }
    if (expr instanceof Expr.Call call) {
      String function = Functions.canonical(call.function());
      return call.is("") || call.is("I") ? inner.get(0) : function + "(" + inner.get(0) + ")";
    }
    if (expr instanceof Expr.Apply apply) {
      return Functions.canonical(apply.function()) + inner;
    }
    if (expr instanceof Expr.Factor) {
      return "i(" + inner.get(0) + ")";
    }
    if (expr instanceof Expr.Binary binary) {
      return "(" + String.join(binary.operator(), inner) + ")";
    }
    return expr instanceof Expr.Constant ? expr.text() : expr.text() + mark.apply(shift);
  }

  /** The conditions that must all hold. */
  public static Stream<Expr> clauses(Expr expr) {
    Expr inner = withoutBrackets(expr);
    if (inner instanceof Expr.Binary both && both.operator().equals("&")) {
      return both.children().stream().flatMap(Exprs::clauses);
    }
    if (inner instanceof Expr.Call not
        && not.function().equals("!")
        && withoutBrackets(not.argument()) instanceof Expr.Binary either
        && either.operator().equals("|")) {
      return either.children().stream().flatMap(side -> clauses(new Expr.Call("!", side)));
    }
    return Stream.of(inner);
  }

  private static Expr withoutBrackets(Expr expr) {
    return expr instanceof Expr.Call call && call.function().isEmpty()
        ? withoutBrackets(call.argument())
        : expr;
  }
}
