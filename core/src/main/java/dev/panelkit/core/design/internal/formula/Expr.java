package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed expression. */
public sealed interface Expr extends Serializable {
  /** The canonical spelling, which names a term. */
  String text();

  /** The same, but a column has no backticks. */
  default String name() {
    return text();
  }

  default List<Expr> children() {
    return List.of();
  }

  /** One with a single argument. */
  sealed interface Unary extends Expr {
    Expr argument();

    @Override
    default List<Expr> children() {
      return List.of(argument());
    }
  }

  /** A column of the table. */
  record Column(String name) implements Expr {
    @Override
    public String text() {
      return Lexer.isPlainName(name) ? name : "`" + name + "`";
    }
  }

  /** A literal number. */
  record Constant(double value) implements Expr {
    @Override
    public String text() {
      return Words.plain(value);
    }
  }

  /** Literal text, which only a comparison may hold. */
  record Text(String value) implements Expr {
    @Override
    public String text() {
      return "\"" + value + "\"";
    }
  }

  /** A function of one value. A sign and plain brackets are functions too: -, ! and "". */
  record Call(String function, Expr argument) implements Unary {
    public boolean is(String name) {
      return Functions.canonical(function).equals(name);
    }

    @Override
    public String text() {
      return function.equals("-") || function.equals("!")
          ? function + argument.text()
          : function + "(" + argument.text() + ")";
    }
  }

  /** A function of several values, such as ifelse. */
  record Apply(String function, List<Expr> children) implements Expr {
    @Override
    public String text() {
      return function + "(" + String.join(", ", children.stream().map(Expr::text).toList()) + ")";
    }
  }

  /** The value some steps earlier; later, if negative. */
  record Lag(Expr argument, int steps) implements Unary {
    @Override
    public String text() {
      return withSteps(steps < 0 ? "f" : "l", argument, Math.abs(steps));
    }
  }

  /** The change over some steps. */
  record Difference(Expr argument, int steps) implements Unary {
    @Override
    public String text() {
      return withSteps("d", argument, steps);
    }
  }

  /** Arithmetic, a comparison or a logical connective. */
  record Binary(String operator, Expr left, Expr right) implements Expr {
    public boolean isComparison() {
      return "<>=!".indexOf(operator.charAt(0)) >= 0;
    }

    @Override
    public String text() {
      return left.text()
          + ("*/^".contains(operator) ? operator : " " + operator + " ")
          + right.text();
    }

    @Override
    public List<Expr> children() {
      return List.of(left, right);
    }
  }

  /** A column of labels compared with literal text. */
  record Match(String operator, Column column, String value) implements Expr {
    @Override
    public String text() {
      return column.text() + " " + operator + " \"" + value + "\"";
    }

    @Override
    public List<Expr> children() {
      return List.of(column);
    }
  }

  /** Categories, which expand to indicators. */
  record Factor(Expr argument, @Nullable String reference) implements Unary {
    @Override
    public String text() {
      return "i(" + argument.text() + ")";
    }
  }

  private static String withSteps(String function, Expr argument, int steps) {
    return function + "(" + argument.text() + (steps == 1 ? "" : ", " + steps) + ")";
  }
}
