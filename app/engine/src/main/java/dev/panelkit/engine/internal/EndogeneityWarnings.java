package dev.panelkit.engine.internal;

import dev.panelkit.core.design.internal.formula.Endogeneity;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.stream.Stream;

/** Warns of what a formula takes as exogenous, though it may hold an endogenous term's error. */
final class EndogeneityWarnings {
  private EndogeneityWarnings() {}

  static List<String> of(Formula formula) {
    var endogeneity = new Endogeneity(formula);
    List<String> warnings = new ArrayList<>();
    for (List<Expr> instrument : formula.instruments()) {
      // Lags of the outcome are the usual instruments of its past.
      endogeneity
          .sourceOf(instrument)
          .filter(source -> !source.isIn(formula.outcome()))
          .ifPresent(source -> warnings.add(madeFrom(instrument, source)));
    }
    Stream<List<Expr>> slopes =
        formula.effects().stream().flatMap(effect -> effect.slopes().stream()).map(List::of);
    for (List<Expr> term : Stream.concat(formula.exogenousTerms().stream(), slopes).toList()) {
      endogeneity.sources().stream()
          .flatMap(source -> overlap(term, source).stream())
          .findFirst()
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  private static String madeFrom(List<Expr> instrument, Endogeneity.Source source) {
    return String.format(
        "The instrument %s is made from the endogenous %s, so it is probably correlated with the"
            + " error, and the estimates inconsistent. Make it from another instrument.",
        quote(instrument), quote(source.term()));
  }

  /** A term may read some of the source's columns, at the same date or later. */
  private static Optional<String> overlap(List<Expr> term, Endogeneity.Source source) {
    Map<String, NavigableSet<Integer>> reads = Exprs.lags(Formula.product(term));
    List<String> divisors = divisors(Formula.product(source.term())).toList();
    List<String> shared =
        reads.entrySet().stream()
            .filter(
                read ->
                    read.getValue().first()
                        <= source.lags().getOrDefault(read.getKey(), Integer.MIN_VALUE))
            .map(Map.Entry::getKey)
            .filter(column -> !divisors.contains(column))
            .toList();
    // A column that stands by itself, as h does beside h:p, is a control.
    boolean isControl = source.lags().size() > 1 && reads.size() == 1;
    return shared.isEmpty() || isControl
        ? Optional.empty()
        : Optional.of(
            String.format(
                "%s is taken as exogenous, though it shares %s with the endogenous %s. If that is"
                    + " correlated with the error, the estimates are inconsistent.",
                quote(term), Words.list(shared), quote(source.term())));
  }

  private static Stream<String> divisors(Expr expr) {
    return expr instanceof Expr.Binary ratio && ratio.operator().equals("/")
        ? Exprs.lags(ratio.right()).keySet().stream()
        : expr.children().stream().flatMap(EndogeneityWarnings::divisors);
  }

  private static String quote(List<Expr> term) {
    return Words.quote(Formula.spell(List.of(term)));
  }
}
