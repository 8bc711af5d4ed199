package dev.panelkit.engine.internal;

import dev.panelkit.core.design.Lasting;
import dev.panelkit.core.design.Role;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.LagFilter;
import dev.panelkit.core.toolkit.Matrices;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;

/**
 * A way to see a term as a weighted sum of the lags of one series, times something else that is
 * held fixed.
 *
 * @param key names the series and what is held fixed
 * @param series spells the two, without lags
 * @param weights element j belongs to the lag firstLag + j
 * @param differences how many the sum holds
 * @param gain the sum of the weights, once the differences are undone
 */
record LagSum(
    String key, String series, int firstLag, double[] weights, int differences, double gain) {
  /** The whole term as such a sum, and then each part of a product with the others fixed. */
  static List<LagSum> of(Term term) {
    if (!(term.role() instanceof Role.Regressor role)) {
      return List.of();
    }
    List<Expr> parts = term.parts();
    List<String> levels = Lasting.named(term, role.levels());
    List<LagSum> sums = new ArrayList<>(List.of(of(Formula.product(parts), levels, List.of())));
    for (Expr part : parts.size() > 1 ? parts : List.<Expr>of()) {
      sums.add(of(part, levels, parts.stream().filter(other -> !other.equals(part)).toList()));
    }
    return sums;
  }

  private static LagSum of(Expr moving, List<String> levels, List<Expr> fixed) {
    LagFilter filter = LagFilter.of(moving);
    NavigableMap<Integer, Double> weights = filter.weights();
    List<String> held = fixed.stream().map(other -> Exprs.shape(other, 0)).sorted().toList();
    String series =
        Formula.spell(List.of(Stream.concat(Stream.of(filter.series()), fixed.stream()).toList()));
    int first = weights.firstKey();
    double[] byLag =
        Matrices.vector(weights.lastKey() - first + 1, j -> weights.getOrDefault(first + j, 0.0));
    int order = filter.differences();
    return new LagSum(
        filter.key() + held + levels,
        series,
        first,
        byLag,
        order,
        filter.undifferenced(order).gain());
  }
}
