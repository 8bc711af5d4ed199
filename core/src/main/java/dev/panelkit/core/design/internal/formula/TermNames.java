package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the names of terms, as results spell them or as users type them. */
public final class TermNames {
  private static final String LEVEL = "::";
  private static final Pattern PRODUCT = Pattern.compile("(?<!:):(?!:)");

  private TermNames() {}

  /** Those of the names that a user means. The text may stand for several, as l(y, 1:4) does. */
  public static List<String> findAll(String typed, List<String> names) {
    if (names.contains(typed.strip())) {
      return List.of(typed.strip());
    }
    List<String> found = findAll(typed, part -> part, names);
    // A column of words is a factor even without i().
    return found.isEmpty() ? findAll(typed, part -> asFactorIn(names, part), names) : found;
  }

  private static Expr asFactorIn(List<String> names, Expr part) {
    Expr factor = new Expr.Factor(part, null);
    return names.stream().anyMatch(name -> wholes(name).contains(factor)) ? factor : part;
  }

  private static List<Expr> wholes(String name) {
    return parts(name).stream().map(Part::whole).toList();
  }

  private static List<String> findAll(
      String typed, UnaryOperator<Expr> reading, List<String> names) {
    Set<String> keys = new HashSet<>();
    parse(typed)
        .forEach(term -> keys.add(Words.fold(Formula.key(term.stream().map(reading).toList()))));
    return names.stream()
        .filter(name -> keys.contains(Words.fold(Formula.key(wholes(name)))))
        .toList();
  }

  /** A name with the factors of a product in one order, so that a:b and b:a are alike. */
  public static String key(String name) {
    return factors(name).stream().sorted().collect(Collectors.joining(":"));
  }

  public static List<String> factors(String name) {
    return List.of(PRODUCT.split(name, -1));
  }

  /** The columns that a term reads. */
  public static Set<String> columns(String name) {
    Set<String> columns = new LinkedHashSet<>();
    parts(name).forEach(part -> Exprs.collect(part.expr, columns, columns));
    return columns;
  }

  /**
   * A term in words, such as "Δ log Income (t−1) × Poor".
   *
   * @param labels by column, or by any part of a term as results spell it
   */
  public static String label(String name, Map<String, String> labels) {
    return labels.getOrDefault(
        name,
        parts(name).stream()
            .map(
                part -> label(part.expr, labels) + (part.level.isEmpty() ? "" : " = " + part.level))
            .collect(Collectors.joining(" × ")));
  }

  private static String label(Expr expr, Map<String, String> labels) {
    String given = labels.get(expr.name());
    if (given != null) {
      return given;
    }

    if (expr instanceof Expr.Lag lag) {
      String shift = (lag.steps() > 0 ? "−" : "+") + Math.abs(lag.steps());
      return label(lag.argument(), labels) + " (t" + shift + ")";
    }
    if (expr instanceof Expr.Difference change && change.steps() == 1) {
      return "Δ " + label(change.argument(), labels);
    }
    if (expr instanceof Expr.Call call
        && call.is("log")
        && call.argument() instanceof Expr.Column) {
      return "log " + label(call.argument(), labels);
    }
    if (expr instanceof Expr.Call call
        && call.function().equals("I")
        && call.argument() instanceof Expr.Binary power
        && power.operator().equals("^")
        && power.left() instanceof Expr.Column
        && power.right().text().equals("2")) {
      return label(power.left(), labels) + "²";
    }
    return expr.name();
  }

  /** One factor of a term; the level is empty unless it is a category. */
  private record Part(Expr expr, String level) {
    Expr whole() {
      return level.isEmpty() ? expr : new Expr.Factor(expr, null);
    }
  }

  /** A column's name is not quoted in a term, so what does not parse as a term is a column. */
  private static List<Part> parts(String name) {
    List<Part> parts = new ArrayList<>();
    for (String part : factors(name)) {
      int mark = part.indexOf(LEVEL);
      String text = mark < 0 ? part : part.substring(0, mark);
      List<List<Expr>> parsed = parse(text);
      Expr expr = parsed.size() == 1 && parsed.get(0).size() == 1 ? parsed.get(0).get(0) : null;
      String level = mark < 0 ? "" : part.substring(mark + LEVEL.length());
      parts.add(
          new Part(expr != null && expr.text().equals(text) ? expr : new Expr.Column(text), level));
    }
    return parts;
  }

  private static List<List<Expr>> parse(String text) {
    try {
      var lexer = new Lexer(text, "term");
      List<List<Expr>> terms = new FormulaParser(lexer).sum();
      return lexer.kind() == Lexer.Kind.END ? terms : List.of();
    } catch (InputException e) {
      return List.of();
    }
  }
}
