package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Parses the term language, where + lists, : multiplies and * crosses. */
final class FormulaParser {
  private final Lexer lexer;
  private final ExpressionParser expressions;

  /** Those that have been parsed, in the order of the text. */
  final List<Atom> atoms = new ArrayList<>();

  /** A column or call among the terms, from its first character to the next token. */
  record Atom(int from, int to, List<Expr> expressions) {}

  FormulaParser(String text) {
    this(new Lexer(text, "formula"));
  }

  FormulaParser(Lexer lexer) {
    this.lexer = lexer;
    expressions = new ExpressionParser(lexer);
  }

  Formula formula() {
    Expr outcome = expressions.arithmetic();
    if (!lexer.accept("~")) {
      throw lexer.unexpected("'~', as in 'y ~ l(y) + x',");
    }
    List<List<Expr>> exogenous = lexer.acceptOne() && !lexer.accept("+") ? List.of() : sum();
    boolean bar = lexer.accept("|");
    List<Formula.Effect> effects = List.of();
    if (bar && !lexer.hasBeforeBar("~")) {
      effects = effects();
      bar = lexer.accept("|");
    }
    List<List<Expr>> endogenous = List.of();
    List<List<Expr>> instruments = List.of();
    if (bar) {
      endogenous = sum();
      if (!lexer.accept("~")) {
        throw lexer.unexpected("'~' and instruments, as in 'y ~ x | id + t | p ~ z',");
      }
      instruments = sum();
    }
    requireEnd();
    requireApart(endogenous, exogenous, "among the other terms. Remove it there.");
    requireApart(endogenous, instruments, "among its own instruments. Remove it there.");
    if (exogenous.isEmpty() && endogenous.isEmpty()) {
      throw lexer.fault(
          "there is no term to estimate, since the unit effects hold the intercept. Add one.");
    }
    List<List<Expr>> terms = Stream.concat(endogenous.stream(), exogenous.stream()).toList();
    var formula = new Formula(outcome, terms, effects, endogenous.size(), instruments);
    new Endogeneity(formula).requireInstrumented();
    return formula;
  }

  private void requireEnd() {
    if (lexer.at("-") || lexer.at("/") || lexer.at("^")) {
      throw lexer.fault(
          "arithmetic among the terms goes inside I(), as in I(x^2) or I(a - b). The intercept"
              + " cannot be removed.");
    }
    if (lexer.kind() != Lexer.Kind.END) {
      throw lexer.unexpected("'+'");
    }
  }

  private void requireApart(List<List<Expr>> endogenous, List<List<Expr>> others, String where) {
    Set<String> keys = others.stream().map(Formula::key).collect(Collectors.toSet());
    for (List<Expr> term : endogenous) {
      if (keys.contains(Formula.key(term))) {
        throw lexer.fault(
            "%s is endogenous, but is also %s", Words.quote(Formula.key(term)), where);
      }
    }
  }

  private List<Formula.Effect> effects() {
    Map<Set<String>, Formula.Effect> effects = new LinkedHashMap<>();
    do {
      addEffect(effects);
    } while (lexer.accept("+"));
    if (lexer.kind() != Lexer.Kind.END && !lexer.at("|")) {
      throw lexer.fault(
          "an effect is a column, a^b for each combination, or id[t] for unit trends. Put anything"
              + " else among the terms with i().");
    }
    return List.copyOf(effects.values());
  }

  /** An effect that is named again adds its slopes to the first. */
  private void addEffect(Map<Set<String>, Formula.Effect> effects) {
    Set<String> columns = new LinkedHashSet<>();
    do {
      if (lexer.kind() != Lexer.Kind.NAME && lexer.kind() != Lexer.Kind.QUOTED_NAME) {
        throw lexer.unexpected("a column whose effects are to be absorbed");
      }
      columns.add(lexer.next());
    } while (lexer.accept("^"));
    Set<String> key = columns.stream().map(Words::fold).collect(Collectors.toSet());
    Formula.Effect first =
        effects.getOrDefault(key, new Formula.Effect(List.copyOf(columns), List.of()));
    Set<Expr> slopes = new LinkedHashSet<>(first.slopes());
    if (lexer.accept("[")) {
      do {
        expressions.startTerm();
        slopes.add(expressions.arithmetic());
      } while (lexer.accept(","));
      lexer.expect("]");
    }
    effects.put(key, new Formula.Effect(first.columns(), List.copyOf(slopes)));
  }

  List<List<Expr>> sum() {
    Map<String, List<Expr>> terms = new LinkedHashMap<>();
    do {
      addAll(terms, crossing());
    } while (lexer.accept("+"));
    return List.copyOf(terms.values());
  }

  private List<List<Expr>> crossing() {
    List<List<Expr>> left = interaction();
    while (lexer.accept("*")) {
      List<List<Expr>> right = interaction();
      Map<String, List<Expr>> terms = new LinkedHashMap<>();
      addAll(terms, left);
      addAll(terms, right);
      addAll(terms, products(left, right));
      left = List.copyOf(terms.values());
    }
    return left;
  }

  private List<List<Expr>> interaction() {
    List<List<Expr>> left = atom();
    while (lexer.accept(":")) {
      left = products(left, atom());
    }
    return left;
  }

  private List<List<Expr>> atom() {
    if (lexer.accept("(")) {
      List<List<Expr>> group = expressions.nested(this::sum);
      if (!lexer.accept(")")) {
        throw lexer.fault(
            "expected ')'. Arithmetic among the terms goes inside I(), as in I(a - b).");
      }
      return group;
    }
    if (lexer.kind() == Lexer.Kind.NUMBER) {
      throw lexer.fault(
          "a number is no term, and the unit effects already hold the intercept. Put a column name"
              + " that starts with a digit in backticks.");
    }
    expressions.startTerm();
    int from = lexer.position();
    List<Expr> named = expressions.named();
    if (named.size() == 1 && lexer.accept("**")) {
      named = List.of(expressions.power(named.get(0)));
    }
    atoms.add(new Atom(from, lexer.position(), named));
    return named.stream().map(List::of).toList();
  }

  private List<List<Expr>> products(List<List<Expr>> left, List<List<Expr>> right) {
    if ((long) left.size() * right.size() > Limits.TERMS) {
      throw Formula.tooManyTerms();
    }
    List<List<Expr>> products = new ArrayList<>();
    for (List<Expr> a : left) {
      for (List<Expr> b : right) {
        Map<String, Expr> parts = new LinkedHashMap<>();
        Stream.concat(a.stream(), b.stream()).forEach(part -> parts.putIfAbsent(part.text(), part));
        if (parts.size() < a.size() + b.size() && left.size() == 1 && right.size() == 1) {
          throw lexer.fault("a term is multiplied by itself. For a square write I(x^2).");
        }
        if (parts.size() > Limits.NESTING) {
          throw lexer.fault(
              "an interaction may have %s parts, which is the limit.", Limits.NESTING);
        }
        products.add(List.copyOf(parts.values()));
      }
    }
    return products;
  }

  private static void addAll(Map<String, List<Expr>> terms, List<List<Expr>> more) {
    for (List<Expr> term : more) {
      terms.putIfAbsent(Formula.key(term), term);
      if (terms.size() > Limits.TERMS) {
        throw Formula.tooManyTerms();
      }
    }
  }
}
