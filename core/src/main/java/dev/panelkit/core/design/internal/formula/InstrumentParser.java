package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Parses a list of GMM's instruments, such as {@code gmm(y + x, 2:4, collapse = true) + iv(z, eq =
 * "level")}.
 */
public final class InstrumentParser {
  private final Lexer lexer;
  private final FormulaParser terms;

  /**
   * One call.
   *
   * @param byLag whether it is gmm() and not iv()
   * @param equation diff, level or both
   */
  public record Group(
      boolean byLag,
      List<List<Expr>> terms,
      int from,
      int to,
      boolean collapse,
      String equation,
      boolean passthru) {
    public Stream<Expr> parts() {
      return terms.stream().flatMap(List::stream);
    }
  }

  private InstrumentParser(String text) {
    lexer = new Lexer(text, "instruments");
    terms = new FormulaParser(lexer);
  }

  public static List<Group> parse(String text) {
    return new InstrumentParser(text).groups();
  }

  /** See {@link Formula#withFactors(String, Predicate)}. */
  public static String withFactors(String text, Predicate<String> holdsCategories) {
    var parser = new InstrumentParser(text);
    parser.groups();
    return Formula.withFactors(text, parser.terms, holdsCategories);
  }

  private List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    do {
      groups.add(group());
    } while (lexer.accept("+"));
    if (lexer.kind() != Lexer.Kind.END) {
      throw lexer.fault("expected '+' between one gmm() or iv() and the next.");
    }
    return groups.stream().distinct().toList();
  }

  private Group group() {
    boolean byLag = lexer.atCall("gmm");
    if (!byLag && !lexer.atCall("iv")) {
      throw lexer.fault("expected gmm() or iv(), as in 'gmm(y, 2:99) + iv(x)'.");
    }
    lexer.next();
    lexer.expect("(");
    List<List<Expr>> series = terms.sum();
    int from = 0;
    int to = 0;
    if (byLag) {
      if (!lexer.accept(",")) {
        throw lexer.fault("gmm() needs its lags, as in gmm(y, 2:99). Join several series with +.");
      }
      from = lag();
      to = lexer.accept(":") ? lag() : from;
      if (to < from) {
        throw lexer.fault("the lags %s:%s run backwards. Put the nearest first.", from, to);
      }
    }
    Map<String, String> options = options(byLag ? "collapse" : "passthru");
    if (!lexer.accept(")")) {
      throw lexer.fault("expected ')'. Join several series with +.");
    }
    boolean flag = options.containsValue("true");
    return new Group(
        byLag, series, from, to, byLag && flag, options.getOrDefault("eq", "both"), !byLag && flag);
  }

  private int lag() {
    if (lexer.acceptName("all")) {
      return Limits.LAG;
    }
    int sign = lexer.accept("-") ? -1 : 1;
    double value =
        lexer.kind() == Lexer.Kind.NUMBER ? Double.parseDouble(lexer.next()) : Double.NaN;
    if (value != Math.rint(value) || value > Limits.LAG) {
      throw lexer.fault(
          "write the lags as whole numbers up to %s, as in 2:4, or as 2:all.",
          Words.number(Limits.LAG));
    }
    return sign * (int) value;
  }

  /** The equation, and the one flag that this kind of call has. A bare name switches it on. */
  private Map<String, String> options(String flag) {
    Map<String, String> options = new HashMap<>();
    while (lexer.accept(",")) {
      String given = lexer.next();
      String name = given.equals("equation") ? "eq" : given;
      if (!name.equals("eq") && !name.equals(flag)) {
        throw lexer.fault(
            "%s is no option here. The options are eq and %s; join several series with +.",
            Words.quote(name), flag);
      }
      String value = lexer.accept("=") ? lexer.next().toLowerCase(Locale.ROOT) : "true";
      List<String> allowed =
          name.equals("eq") ? List.of("diff", "level", "both") : List.of("true", "false");
      if (!allowed.contains(value)) {
        throw lexer.fault("write %s = and one of: %s.", name, Words.list(allowed));
      }
      if (options.put(name, value) != null) {
        throw lexer.fault("%s is set twice. Give it once.", name);
      }
    }
    return options;
  }
}
