package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A parsed {@code outcome ~ terms | effects | endogenous ~ instruments}.
 *
 * @param outcome the left side
 * @param terms each a product of one or more expressions, without repeats: the endogenous, and then
 *     the others as written
 * @param effects those named after the bar
 * @param endogenous how many of the terms are
 * @param instruments for those, written like terms
 */
public record Formula(
    Expr outcome,
    List<List<Expr>> terms,
    List<Effect> effects,
    int endogenous,
    List<List<Expr>> instruments) {
  /**
   * An effect for each combination of some columns' values.
   *
   * @param slopes what each level also has a slope on, as in {@code id[t]}
   */
  public record Effect(List<String> columns, List<Expr> slopes) {
    public String text() {
      List<String> texts = slopes.stream().map(Expr::text).toList();
      return String.join("^", columns)
          + (texts.isEmpty() ? "" : "[" + String.join(", ", texts) + "]");
    }

    private String typed() {
      return new Effect(
              columns.stream().map(column -> new Expr.Column(column).text()).toList(), slopes)
          .text();
    }
  }

  public List<List<Expr>> endogenousTerms() {
    return terms.subList(0, endogenous);
  }

  public List<List<Expr>> exogenousTerms() {
    return terms.subList(endogenous, terms.size());
  }

  /** The factors of every term and instrument. */
  public Stream<Expr> parts() {
    return Stream.concat(terms.stream(), instruments.stream()).flatMap(List::stream);
  }

  /** The columns that the terms read. */
  public Set<String> termColumns() {
    Set<String> read = new LinkedHashSet<>();
    terms.forEach(term -> term.forEach(part -> Exprs.collect(part, read, read)));
    return read;
  }

  /** The same with other exogenous terms. */
  public Formula withTerms(List<List<Expr>> others) {
    return new Formula(outcome, others, effects, endogenous, instruments);
  }

  /** As a user would type it, given a way to list the exogenous terms. */
  public String text(Function<List<List<Expr>>, String> list) {
    var parts = new StringJoiner(" | ", outcome.text() + " ~ ", "");
    parts.add(exogenousTerms().isEmpty() ? "1" : list.apply(exogenousTerms()));
    if (!effects.isEmpty()) {
      parts.add(effects.stream().map(Effect::typed).collect(Collectors.joining(" + ")));
    }
    if (endogenous > 0) {
      parts.add(spell(endogenousTerms()) + " ~ " + spell(instruments));
    }
    return parts.toString();
  }

  public static Formula parse(String text) {
    return new FormulaParser(text).formula();
  }

  /** A formula's text with its outcome y replaced by f(y, h), or by f(y, h) − l(y). */
  public static String atHorizon(String text, int steps, boolean cumulative) {
    var lexer = new Lexer(text, "formula");
    Expr outcome = new ExpressionParser(lexer).arithmetic();
    String later = ExpressionParser.shifted(outcome, -steps).text();
    String earlier = ExpressionParser.shifted(outcome, 1).text();
    String response = steps == 0 && outcome instanceof Expr.Binary ? "(" + later + ")" : later;
    return (cumulative ? response + " - " + earlier : response) + " " + lexer.rest();
  }

  /** A formula's text with i() around each term that is a column of categories, or its lag. */
  public static String withFactors(String text, Predicate<String> holdsCategories) {
    // The stand-in for auto is as long as the word, so that the terms keep their places.
    var parser = new FormulaParser(AutoLags.with(text, "0001"));
    parser.formula();
    return withFactors(text, parser, holdsCategories);
  }

  static String withFactors(String text, FormulaParser parser, Predicate<String> holdsCategories) {
    var changed = new StringBuilder();
    int copied = 0;
    for (FormulaParser.Atom atom : parser.atoms) {
      if (Exprs.unshifted(atom.expressions().get(0)) instanceof Expr.Column column
          && holdsCategories.test(column.name())) {
        List<String> each =
            atom.expressions().stream().map(expr -> new Expr.Factor(expr, null).text()).toList();
        String factors = String.join(" + ", each);
        changed.append(text, copied, atom.from());
        changed.append(each.size() > 1 ? "(" + factors + ")" : factors);
        copied = text.substring(0, atom.to()).stripTrailing().length();
      }
    }
    return changed + text.substring(copied);
  }

  /** Names a product regardless of the order of its parts. */
  public static String key(List<Expr> term) {
    return term.stream().map(Expr::text).sorted().collect(Collectors.joining(":"));
  }

  /** Terms as a formula lists them, each once. */
  public static String spell(List<List<Expr>> terms) {
    return terms.stream()
        .map(term -> term.stream().map(Expr::text).collect(Collectors.joining(":")))
        .distinct()
        .collect(Collectors.joining(" + "));
  }

  /** A term as one expression. */
  public static Expr product(List<Expr> term) {
    return term.stream().reduce((a, b) -> new Expr.Binary("*", a, b)).orElseThrow();
  }

  public static InputException tooManyTerms() {
    return new InputException(
        "The formula expands to more than %s, which is the limit. Use fewer lags, levels or"
            + " interactions; time effects go after a bar, as in y ~ x | unit + time.",
        Words.count(Limits.TERMS, "term"));
  }
}
