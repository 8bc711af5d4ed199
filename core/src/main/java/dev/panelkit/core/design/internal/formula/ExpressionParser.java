package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Parses arithmetic, comparisons and function calls, with R's precedence. Python's spellings are
 * taken too.
 */
public final class ExpressionParser {

  private static final List<String> SHIFTS = List.of("l", "lag", "f", "lead");

  private static final int MOST_OPERATORS = 500;

  private final Lexer lexer;
  private int depth;
  private int operators;

  ExpressionParser(Lexer lexer) {
    this.lexer = lexer;
  }

  /** Parses a filter, which must be a condition. */
  public static Expr filter(String text) {
    var lexer = new Lexer(text, "filter");
    Expr condition = new ExpressionParser(lexer).expression();
    if (lexer.kind() != Lexer.Kind.END) {
      throw lexer.unexpected("an operator such as & or |");
    }
    return condition;
  }

  private Expr expression() {
    return nested(() -> joined(this::conjunction, "|", "or"));
  }

  private Expr conjunction() {
    return joined(this::negation, "&", "and");
  }

  /** Conditions joined by a symbol, which may be doubled, or by Python's word for it. */
  private Expr joined(Supplier<Expr> operand, String symbol, String word) {
    Expr left = operand.get();
    while (lexer.acceptAny(symbol, symbol + symbol) != null || lexer.acceptName(word)) {
      left = binary(symbol, left, operand.get());
    }
    return left;
  }

  private Expr negation() {
    return lexer.accept("!") || lexer.acceptNot()
        ? new Expr.Call("!", nested(this::negation))
        : comparison();
  }

  private Expr comparison() {
    Expr left = sum();
    boolean negated = lexer.acceptNot();
    if (lexer.accept("%in%") || lexer.acceptName("in")) {
      return negated ? new Expr.Call("!", membership(left)) : membership(left);
    }
    if (negated) {
      throw lexer.unexpected("'in'");
    }
    String operator = lexer.acceptAny("==", "=", "!=", "<=", ">=", "<", ">");
    if (operator == null) {
      return numeric(left);
    }
    Expr compared = compare(operator.equals("=") ? "==" : operator, left, sum());
    if (lexer.acceptAny("==", "!=", "<=", ">=", "<", ">") != null) {
      throw lexer.fault("comparisons do not chain. Join two of them with &.");
    }
    return compared;
  }

  private Expr membership(Expr left) {
    if (lexer.kind() == Lexer.Kind.NAME && !lexer.next().equals("c")) {
      throw lexer.fault("write the values as c(1, 2, 3).");
    }
    String close = lexer.accept("[") ? "]" : ")";
    if (close.equals(")")) {
      lexer.expect("(");
    }
    Expr any = compare("==", left, sum());
    while (lexer.accept(",")) {
      any = binary("|", any, compare("==", left, sum()));
    }
    lexer.expect(close);
    if (!(left instanceof Expr.Column)) {
      throw lexer.fault("%s needs a column on its left.", "%in%");
    }
    return new Expr.Call("", any);
  }

  private Expr compare(String operator, Expr left, Expr right) {
    if (left instanceof Expr.Column column && right instanceof Expr.Text text) {
      return new Expr.Match(operator, column, text.value());
    }
    if (left instanceof Expr.Lag lag && right instanceof Expr.Text) {
      return new Expr.Lag(compare(operator, lag.argument(), right), lag.steps());
    }
    if (left instanceof Expr.Text && Exprs.unshifted(right) instanceof Expr.Column) {
      String turned =
          operator.contains("<") ? operator.replace('<', '>') : operator.replace('>', '<');
      return compare(turned, right, left);
    }
    return binary(operator, left, right);
  }

  /** Arithmetic alone: what may stand left of the tilde. */
  Expr arithmetic() {
    return numeric(sum());
  }

  private Expr sum() {
    return chain(this::product, "+", "-");
  }

  private Expr product() {
    return chain(this::division, "*", "/", "%", "//");
  }

  /** R's whole-number division binds more tightly than a product. Python's does not. */
  private Expr division() {
    return chain(this::signed, "%%", "%/%");
  }

  private Expr chain(Supplier<Expr> operand, String... symbols) {
    Expr left = operand.get();
    for (String op = lexer.acceptAny(symbols); op != null; op = lexer.acceptAny(symbols)) {
      left = binary(op, left, operand.get());
    }
    return left;
  }

  private Expr signed() {
    if (lexer.accept("-")) {
      return new Expr.Call("-", nestedSigned());
    }
    // Python's ~ binds as tightly as a sign, and its brackets keep it so when it is spelled as !.
    if (lexer.accept("~")) {
      return new Expr.Call("", new Expr.Call("!", nestedSigned()));
    }
    Expr base = primary();
    return lexer.acceptAny("^", "**") != null ? binary("^", base, nestedSigned()) : base;
  }

  private Expr nestedSigned() {
    return numeric(nested(this::signed));
  }

  private Expr primary() {
    if (lexer.accept("(")) {
      Expr inner = expression();
      lexer.expect(")");
      return new Expr.Call("", inner);
    }
    if (lexer.kind() == Lexer.Kind.NUMBER) {
      return new Expr.Constant(number());
    }
    if (lexer.kind() == Lexer.Kind.TEXT) {
      return new Expr.Text(lexer.next());
    }
    List<Expr> named = named();
    if (named.size() > 1) {
      throw lexer.fault(
          "a range of lags gives several terms, so it cannot stand inside another expression. Put"
              + " it outermost, as in l(log(x), 1:2) or l(i(k), 1:2).");
    }
    if (named.get(0) instanceof Expr.Factor) {
      throw lexer.fault(
          "i() gives several terms, so only a lag or lead can be taken of it. For one level write a"
              + " condition, as in d(k == \"West\").");
    }
    return named.get(0);
  }

  private double number() {
    double value = Double.parseDouble(lexer.next());
    if (Double.isInfinite(value)) {
      throw lexer.fault("the number is too large.");
    }
    return value;
  }

  /** A column or a call; a range of lags gives several expressions. */
  List<Expr> named() {
    Lexer.Kind kind = lexer.kind();
    if (kind != Lexer.Kind.NAME && kind != Lexer.Kind.QUOTED_NAME) {
      throw lexer.unexpected("a column or a function");
    }
    String name = lexer.next();
    if (kind == Lexer.Kind.QUOTED_NAME || !lexer.at("(")) {
      return List.of(new Expr.Column(name));
    }
    String function = Functions.canonical(name);
    if (!Functions.names().contains(function)) {
      throw lexer.fault(
          "there is no function %s. The functions are: %s.",
          Words.quote(name), String.join(", ", Functions.names()));
    }
    lexer.expect("(");
    boolean ofFactor = SHIFTS.contains(name) && lexer.atCall("i");
    Expr argument = ofFactor ? nested(this::named).get(0) : expression();
    List<Expr> calls =
        switch (function) {
          case "l", "lag" -> steps().mapToObj(k -> shifted(argument, k)).toList();
          case "f", "lead" -> steps().mapToObj(k -> shifted(argument, -k)).toList();
          case "d" -> steps().mapToObj(k -> difference(argument, k)).toList();
          case "i" -> List.of(new Expr.Factor(argument, reference()));
          default -> List.of(call(name, argument));
        };
    lexer.expect(")");
    return calls;
  }

  private Expr call(String name, Expr first) {
    List<Expr> arguments = new ArrayList<>(List.of(first));
    while (arguments.size() < Functions.OF_SEVERAL.getOrDefault(Functions.canonical(name), 1)) {
      lexer.expect(",");
      arguments.add(expression());
    }
    return arguments.size() == 1
        ? new Expr.Call(name, first)
        : new Expr.Apply(name, List.copyOf(arguments));
  }

  /** In a list of terms, x**2 stands for I(x^2). */
  Expr power(Expr base) {
    if (base instanceof Expr.Factor || lexer.kind() != Lexer.Kind.NUMBER) {
      throw lexer.fault("** raises one variable to a number. Put other arithmetic inside I().");
    }
    return new Expr.Call("I", binary("^", base, new Expr.Constant(number())));
  }

  /** The lag of a factor is the factor of the lag, so l(i(k)) and i(l(k)) are one term. */
  static Expr shifted(Expr expr, int steps) {
    if (steps == 0) {
      return expr;
    }
    return expr instanceof Expr.Factor factor
        ? new Expr.Factor(new Expr.Lag(factor.argument(), steps), factor.reference())
        : new Expr.Lag(expr, steps);
  }

  private Expr difference(Expr argument, int steps) {
    if (steps < 1) {
      throw lexer.fault("d() takes 1 step or more.");
    }
    return new Expr.Difference(argument, steps);
  }

  private IntStream steps() {
    if (!lexer.accept(",")) {
      return IntStream.of(1);
    }
    int from = step();
    int to = lexer.accept(":") ? step() : from;
    if (to < from) {
      throw lexer.fault("the range %s:%s runs backwards. Write %s:%s.", from, to, to, from);
    }
    return IntStream.rangeClosed(from, to);
  }

  private int step() {
    int sign = lexer.accept("-") ? -1 : 1;
    if (lexer.kind() != Lexer.Kind.NUMBER) {
      throw lexer.unexpected("a whole number of steps");
    }
    double steps = number();
    if (steps != Math.rint(steps) || steps > Limits.LAG) {
      throw lexer.fault("a lag is a whole number up to the limit of %s.", Words.number(Limits.LAG));
    }
    return sign * (int) steps;
  }

  private @Nullable String reference() {
    if (!lexer.accept(",")) {
      return null;
    }
    if (lexer.kind() != Lexer.Kind.NAME || !lexer.next().equals("ref")) {
      throw lexer.fault(
          "i() takes one column and a base level, as in i(region, ref = \"West\"). For an"
              + " interaction write i(region):x.");
    }
    lexer.expect("=");
    String sign = lexer.accept("-") ? "-" : "";
    if (lexer.kind() == Lexer.Kind.SYMBOL || lexer.kind() == Lexer.Kind.END) {
      throw lexer.unexpected("a level");
    }
    return sign + lexer.next();
  }

  private Expr binary(String operator, Expr left, Expr right) {
    if (++operators > MOST_OPERATORS) {
      throw lexer.fault(
          "one expression may hold %s operators, which is the limit. Simplify it.", MOST_OPERATORS);
    }
    return new Expr.Binary(operator, numeric(left), numeric(right));
  }

  private Expr numeric(Expr expr) {
    if (expr instanceof Expr.Text text) {
      throw lexer.fault(
          "the text %s can only be compared with a column. To name a column, use backticks.",
          Words.quote(text.value()));
    }
    return expr;
  }

  /** Begins a new term, whose operators are counted afresh. */
  void startTerm() {
    operators = 0;
  }

  /** Parses something one level deeper. */
  <T> T nested(Supplier<T> part) {
    if (++depth > Limits.NESTING) {
      throw lexer.fault(
          "it nests deeper than the limit of %s levels. Simplify it.", Limits.NESTING);
    }
    T parsed = part.get();
    depth--;
    return parsed;
  }
}
