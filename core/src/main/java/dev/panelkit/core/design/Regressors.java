package dev.panelkit.core.design;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.internal.Limits;
import dev.panelkit.core.internal.Words;
import dev.panelkit.core.internal.formula.Expr;
import dev.panelkit.core.internal.formula.Exprs;
import dev.panelkit.core.internal.formula.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Expands a formula's terms into the design's columns, given the usable rows. */
final class Regressors {
  final List<Term> terms = new ArrayList<>();
  final List<Variable> variables = new ArrayList<>();
  final Set<String> notes = new LinkedHashSet<>();

  private final Formula formula;
  private final Layout layout;
  private final Map<String, Series> series;
  private final Map<String, Categories> factors;
  private final Set<String> predetermined;
  private final Set<String> present;

  /** A column in the making: the parts multiplied so far. */
  private record Product(
      List<String> names, List<Series> series, List<Variable.Indicator> indicators) {}

  Regressors(
      Formula formula,
      Layout layout,
      Map<String, Series> series,
      Map<String, Categories> factors,
      Set<String> predetermined) {
    this.formula = formula;
    this.layout = layout;
    this.series = series;
    this.factors = factors;
    this.predetermined = predetermined;
    present = formula.terms().stream().map(Formula::key).collect(Collectors.toSet());
    formula.terms().forEach(this::expand);
  }

  private void expand(List<Expr> term) {
    List<Product> products = List.of(new Product(List.of(), List.of(), List.of()));
    for (Expr part : term) {
      List<Product> grown = new ArrayList<>();
      Categories categories = factors.get(part.text());
      List<Integer> levels = categories == null ? List.of() : levels(categories, term);
      if ((long) products.size() * Math.max(1, levels.size()) + terms.size() > Limits.TERMS) {
        throw Formula.tooManyTerms();
      }
      for (Product so : products) {
        if (categories == null) {
          grown.add(
              new Product(
                  plus(so.names, nameOf(part)),
                  plus(so.series, requireNonNull(series.get(part.text()))),
                  so.indicators));
          continue;
        }
        for (int level : levels) {
          String name =
              nameOf(categories.factor().argument()) + "::" + categories.levels().get(level);
          grown.add(
              new Product(
                  plus(so.names, name),
                  so.series,
                  plus(
                      so.indicators,
                      new Variable.Indicator(
                          categories.codes(), level, categories.levels().get(level)))));
        }
      }
      products = grown;
    }
    for (Product product : products) {
      terms.add(
          describe(
              String.join(":", product.names),
              term,
              product.indicators.stream().map(Variable.Indicator::label).toList()));
      variables.add(new Variable(layout.panel, product.series, product.indicators));
    }
  }

  static String nameOf(Expr expr) {
    return expr instanceof Expr.Column column ? column.name() : expr.text();
  }

  /** As in R, the base level is left out where the term without this factor is in the model. */
  private List<Integer> levels(Categories categories, List<Expr> term) {
    List<Integer> used = categories.used(layout.rows);
    String factor = categories.factor().text();
    if (used.size() < categories.levels().size()) {
      List<String> unused = new ArrayList<>(categories.levels());
      unused.removeAll(used.stream().map(categories.levels()::get).collect(Collectors.toSet()));
      notes.add(factor + ": levels in no usable row are dropped: " + Words.list(unused) + ".");
    }
    List<Expr> rest = term.stream().filter(part -> !part.text().equals(factor)).toList();
    boolean hasBase =
        rest.isEmpty()
            || present.contains(Formula.key(rest))
            || categories.factor().reference() != null;
    if (!hasBase || used.size() < 2) {
      return used;
    }
    notes.add(
        factor
            + ": the base level is "
            + Words.oneLine(categories.levels().get(used.get(0)))
            + ".");
    return used.subList(1, used.size());
  }

  private Term describe(String name, List<Expr> parts, List<String> levels) {
    Expr whole = parts.stream().reduce((a, b) -> new Expr.Binary("*", a, b)).orElseThrow();
    Expr outcome = formula.outcome();
    int lag = Exprs.leastLag(whole);
    int distance = lag - Exprs.leastLag(outcome);
    String shape = Exprs.shape(whole, -lag);
    boolean ownLag = shape.equals(Exprs.shape(outcome, distance - lag));
    if (ownLag && distance == 0) {
      throw new InputException(
          "The outcome "
              + Words.quote(name)
              + " is also among the terms. Remove it, or lag it with l().");
    }
    Map<String, NavigableSet<Integer>> reads = Exprs.lags(whole);
    Map<String, NavigableSet<Integer>> own = Exprs.lags(outcome);
    long earlier =
        own.entrySet().stream()
            .filter(
                column -> {
                  NavigableSet<Integer> lags = reads.get(column.getKey());
                  return lags != null && lags.last() > column.getValue().first();
                })
            .count();
    return new Term(
        name,
        shape + levels.stream().map(level -> "::" + level).collect(Collectors.joining()),
        Exprs.levelShape(whole),
        lag,
        ownLag ? Math.max(0, distance) : 0,
        earlier == own.size() ? Term.Past.ALL : earlier > 0 ? Term.Past.SOME : Term.Past.NONE,
        !Collections.disjoint(reads.keySet(), predetermined));
  }

  private static <T> List<T> plus(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list);
    longer.add(item);
    return longer;
  }
}
