package dev.panelkit.core.design;

import dev.panelkit.core.Internal;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.LagFilter;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A regressor with a long-run effect.
 *
 * @param parts name the term's factors regardless of their lags, so x:h and l(x):h have the same
 * @param levels of those that are categories
 * @param bases the levels against which those are coded
 * @param gain how far the term moves when the product of its parts shifts by one for good
 * @param delay the sum of its factors' lags, by which the most recent term of a series is found
 * @param isChange whether it is a change, in a model of the outcome's level
 */
@Internal
public record Lasting(
    List<String> parts,
    List<String> levels,
    List<String> bases,
    double gain,
    int delay,
    boolean isChange) {
  /** Which of a model's terms are such. A change in something whose level is a term is not. */
  static Predicate<Term> among(List<Term> model) {
    Map<String, Integer> leastChanges = new HashMap<>();
    for (Term term : model) {
      SteadyState.changes(Formula.product(term.parts()))
          .forEach((column, depth) -> leastChanges.merge(column, depth, Math::min));
    }
    return term -> {
      Map<String, Integer> changes = changes(term);
      boolean passes =
          !changes.isEmpty()
              && changes.entrySet().stream()
                  .allMatch(e -> leastChanges.getOrDefault(e.getKey(), 0) < e.getValue());
      return term.role() instanceof Role.Regressor && !passes && !term.isPeriodDummy();
    };
  }

  private static Map<String, Integer> changes(Term term) {
    Map<String, Integer> changes = SteadyState.changes(Formula.product(term.parts()));
    changes.values().removeIf(depth -> depth == 0);
    return changes;
  }

  public static Lasting of(Term term) {
    var role = (Role.Regressor) term.role();
    Expr whole = Formula.product(term.parts());
    List<String> keys = new ArrayList<>();
    double gain = 1;
    for (LagFilter factor : SteadyState.factors(whole)) {
      int order = factor.differences();
      keys.add("Δ".repeat(order) + Exprs.shapeWithoutLags(factor.series()));
      gain *= factor.undifferenced(order).gain();
    }
    Collections.sort(keys);
    int delay = Exprs.lags(whole).values().stream().mapToInt(NavigableSet::first).sum();
    boolean isChange = role.ofLevel() && !changes(term).isEmpty();
    return new Lasting(
        keys, named(term, role.levels()), named(term, role.bases()), gain, delay, isChange);
  }

  /** Ties each level to its factor, in a spelling that does not depend on lags. */
  public static List<String> named(Term term, List<String> levels) {
    List<Expr> factors = term.parts().stream().filter(Expr.Factor.class::isInstance).toList();
    return IntStream.range(0, levels.size())
        .mapToObj(f -> Exprs.shapeWithoutLags(factors.get(f)) + "=" + byValue(levels.get(f)))
        .sorted()
        .toList();
  }

  private static String byValue(String level) {
    OptionalDouble number = Cells.number(level);
    return number.isPresent() ? Words.plain(number.getAsDouble()) : level;
  }

  /** What becomes of an expression when every column has settled, so that lags no longer matter. */
  private static final class SteadyState {
    private SteadyState() {}

    /** The factors of a product, without any lag of the whole. Numbers stay with a factor. */
    static List<LagFilter> factors(Expr expr) {
      LagFilter whole = LagFilter.of(expr);
      if (whole.differences() > 0
          || !(whole.series() instanceof Expr.Binary product)
          || !product.operator().equals("*")
          || product.children().stream().anyMatch(Expr.Constant.class::isInstance)) {
        return List.of(whole);
      }
      Expr scaled = new Expr.Binary("*", new Expr.Constant(whole.gain()), product.left());
      return Stream.concat(factors(scaled).stream(), factors(product.right()).stream()).toList();
    }

    /**
     * For each column, through how many changes the expression reads it: x has 0, and d(x),
     * abs(d(x)) and I(x/l(x) - 1) have 1.
     */
    static Map<String, Integer> changes(Expr expr) {
      Map<String, Integer> depths = new TreeMap<>();
      if (expr instanceof Expr.Column column) {
        depths.put(column.name(), 0);
      }
      List<Map<String, Integer>> parts =
          expr.children().stream()
              .map(SteadyState::changes)
              .filter(part -> !part.isEmpty())
              .toList();
      parts.forEach(
          part -> part.forEach((column, depth) -> depths.merge(column, depth, Math::max)));
      if (isChange(expr)) {
        depths.replaceAll((column, depth) -> depth + 1);
      } else if (!(expr instanceof Expr.Binary binary && "*/".contains(binary.operator()))) {
        // A product with a change is a change, but a sum is one only if all its parts are.
        int least = parts.stream().mapToInt(part -> Collections.max(part.values())).min().orElse(0);
        depths.replaceAll((column, depth) -> Math.min(depth, least));
      }
      return depths;
    }

    private static boolean isChange(Expr expr) {
      return expr instanceof Expr.Difference
          || (expr instanceof Expr.Binary binary
              && "-/".contains(binary.operator())
              && Exprs.shapeWithoutLags(binary.left())
                  .equals(Exprs.shapeWithoutLags(binary.right())));
    }
  }
}
