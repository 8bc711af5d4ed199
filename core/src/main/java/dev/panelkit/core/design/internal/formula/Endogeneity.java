package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * Finds the terms that a formula takes as exogenous although they are made from an endogenous one,
 * as h:p and d(p) are from p.
 */
public final class Endogeneity {
  /**
   * An endogenous term, and the columns through which it may hold the error.
   *
   * @param lags for each of those, the latest date that the term reads, as a lag
   */
  public record Source(List<Expr> term, Map<String, Integer> lags) {
    /** Whether an expression reads all those columns, at lags that pass a test against these. */
    boolean isIn(Expr other, BiPredicate<NavigableSet<Integer>, Integer> dates) {
      Map<String, NavigableSet<Integer>> reads = Exprs.lags(other);
      return !lags.isEmpty()
          && lags.entrySet().stream()
              .allMatch(
                  own ->
                      reads.containsKey(own.getKey())
                          && dates.test(reads.get(own.getKey()), own.getValue()));
    }

    /** The same at any dates. */
    public boolean isIn(Expr other) {
      return isIn(other, (read, own) -> true);
    }

    /** Whether another term reads it at the same date or, unless it is a lag, at a later one. */
    boolean makes(List<Expr> other) {
      return isIn(
          Formula.product(other),
          (read, own) -> read.contains(own) || (own <= 0 && read.first() < own));
    }
  }

  private final Formula formula;
  private final List<Source> sources;

  public Endogeneity(Formula formula) {
    this.formula = formula;
    sources = formula.endogenousTerms().stream().map(this::source).toList();
  }

  /** A column that an instrument reads at the same date, as h is in h:p ~ h:z, is exogenous. */
  private Source source(List<Expr> term) {
    Map<String, Integer> all = new TreeMap<>();
    Exprs.lags(Formula.product(term)).forEach((column, lags) -> all.put(column, lags.first()));
    Map<String, Integer> suspects = new TreeMap<>(all);
    for (List<Expr> instrument : formula.instruments()) {
      Exprs.lags(Formula.product(instrument))
          .forEach((column, lags) -> lags.forEach(lag -> suspects.remove(column, lag)));
    }
    return new Source(term, suspects.isEmpty() ? all : suspects);
  }

  /** The endogenous term from which another is made. */
  public Optional<Source> sourceOf(List<Expr> term) {
    return sources.stream().filter(source -> source.makes(term)).findFirst();
  }

  public List<Source> sources() {
    return sources;
  }

  /** Whether an exogenous term reads an endogenous one's past, and so responds to past shocks. */
  public boolean isPredetermined(List<Expr> term) {
    return sources.stream().anyMatch(source -> source.isIn(Formula.product(term)))
        && formula.exogenousTerms().contains(term);
  }

  /** Refuses such terms, with a formula that instruments them. */
  void requireInstrumented() {
    List<List<Expr>> exogenous = formula.exogenousTerms();
    List<List<Expr>> made = exogenous.stream().filter(t -> sourceOf(t).isPresent()).toList();
    if (made.isEmpty()) {
      return;
    }

    List<List<Expr>> instruments = new ArrayList<>(formula.instruments());
    for (List<Expr> term : made) {
      Source source = sourceOf(term).orElseThrow();
      for (List<Expr> instrument : formula.instruments()) {
        // In h:p ~ h:z, it is z that stands for p.
        List<Expr> own = instrument.stream().filter(part -> !source.term.contains(part)).toList();
        List<Expr> ofTerm;
        int power = 2;
        do {
          ofTerm = replace(term, source, own.isEmpty() ? instrument : own, power++);
        } while (instruments.contains(ofTerm) && power <= made.size() + 1);
        instruments.add(ofTerm);
      }
    }
    List<List<Expr>> terms = new ArrayList<>(formula.endogenousTerms());
    terms.addAll(made);
    int endogenous = terms.size();
    exogenous.stream().filter(term -> !made.contains(term)).forEach(terms::add);
    var mended = new Formula(formula.outcome(), terms, formula.effects(), endogenous, instruments);
    throw new InputException(
        "%s is made from the endogenous %s, but stands among the exogenous terms, where it would"
            + " instrument itself. Instrument it too, as in: %s",
        Words.quote(Formula.spell(made)),
        Words.quote(Formula.spell(List.of(sourceOf(made.get(0)).orElseThrow().term))),
        Words.oneLine(mended.text(Formula::spell)));
  }

  /** A term with an instrument in place of the source, or a power of it where that is curved. */
  private static List<Expr> replace(
      List<Expr> term, Source source, List<Expr> instrument, int power) {
    return term.stream()
        .flatMap(part -> replace(part, source, instrument, power))
        .distinct()
        .toList();
  }

  private static Stream<Expr> replace(Expr part, Source source, List<Expr> instrument, int power) {
    if (!source.isIn(part)) {
      return Stream.of(part);
    }
    if (source.term.contains(part) || part instanceof Expr.Column) {
      return instrument.stream();
    }
    Expr whole = Formula.product(instrument);
    if (part instanceof Expr.Difference change) {
      return Stream.of(new Expr.Difference(whole, change.steps()));
    }
    if (part instanceof Expr.Lag lag) {
      return Stream.of(new Expr.Lag(whole, lag.steps()));
    }
    if (part instanceof Expr.Call call
        && call.function().equals("I")
        && call.argument() instanceof Expr.Binary product
        && product.operator().equals("*")
        && source.isIn(product.left()) != source.isIn(product.right())) {
      return product.children().stream()
          .map(factor -> factor instanceof Expr.Column ? factor : new Expr.Call("I", factor))
          .flatMap(factor -> replace(factor, source, instrument, power));
    }
    Expr base = instrument.size() > 1 ? new Expr.Call("", whole) : whole;
    return Stream.of(new Expr.Call("I", new Expr.Binary("^", base, new Expr.Constant(power))));
  }
}
