package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a formula or filter into tokens, and words the faults found in it. */
final class Lexer {
  private static final List<String> SYMBOLS =
      List.of(
          "%in%",
          "%/%", "%%", "%", "//", "**", "==", "!=", "<=", ">=", "&&", "||", "~", "+", "-", "*", "/",
          "^", ":", "|", "&", "!", "<", ">", "(", ")", "[", "]", ",", "=");

  private static final Pattern NOT = Pattern.compile("not\\s*[\\p{L}\\p{N}_(`]");

  enum Kind {
    NAME,
    QUOTED_NAME,
    NUMBER,
    TEXT,
    SYMBOL,
    END
  }

  private final String source;
  private final String what;
  private int start;
  private int end;
  private Kind kind = Kind.END;
  private String token = "";

  Lexer(String source, String what) {
    this.source = source;
    this.what = what;
    if (source.length() > Limits.FORMULA_LENGTH) {
      throw new InputException(
          "The %s is longer than the limit of %s. Shorten it.",
          what, Words.count(Limits.FORMULA_LENGTH, "character"));
    }
    next();
  }

  static boolean isPlainName(String name) {
    return !name.isEmpty()
        && !Character.isDigit(name.charAt(0))
        && name.chars().allMatch(Lexer::isNamePart);
  }

  private static boolean isNamePart(int c) {
    boolean isAccent = Character.getType(c) == Character.NON_SPACING_MARK;
    return Character.isLetterOrDigit(c) || c == '_' || c == '.' || isAccent;
  }

  Kind kind() {
    return kind;
  }

  /** The current token; moves on to the next. */
  String next() {
    String current = token;
    start = end;
    while (start < source.length()
        && (Character.isWhitespace(source.charAt(start))
            || Character.isSpaceChar(source.charAt(start)))) {
      start++;
    }
    end = start;
    if (start == source.length()) {
      kind = Kind.END;
      token = "";
    } else {
      scan(source.charAt(start));
    }
    return current;
  }

  private void scan(char first) {
    Matcher number = Cells.UNSIGNED.matcher(source).region(start, source.length());
    if (first == '`' || first == '"' || first == '\'') {
      end = source.indexOf(first, start + 1) + 1;
      if (end == 0) {
        throw fault("the quote %s is never closed. Close it.", first);
      }
      kind = first == '`' ? Kind.QUOTED_NAME : Kind.TEXT;
      token = source.substring(start + 1, end - 1);
      return;
    }
    if (number.lookingAt()) {
      kind = Kind.NUMBER;
      end = number.end();
    } else if (isNamePart(first)) {
      kind = Kind.NAME;
      while (end < source.length() && isNamePart(source.charAt(end))) {
        end++;
      }
    } else {
      kind = Kind.SYMBOL;
      Optional<String> symbol =
          SYMBOLS.stream().filter(own -> source.startsWith(own, start)).findFirst();
      String stray = "%s has no meaning here. Put a column name that holds it in backticks.";
      end += symbol.orElseThrow(() -> fault(stray, Words.quote(String.valueOf(first)))).length();
    }
    token = source.substring(start, end);
  }

  /** Where the current token starts. */
  int position() {
    return start;
  }

  /** The text from the current token on. */
  String rest() {
    return source.substring(start);
  }

  boolean at(String symbol) {
    return kind == Kind.SYMBOL && token.equals(symbol);
  }

  /** Whether a call of the function starts here, under any of its names. */
  boolean atCall(String function) {
    return kind == Kind.NAME
        && Functions.canonical(token).equals(function)
        && source.substring(end).strip().startsWith("(");
  }

  /** Whether a symbol comes before the next bar outside brackets. */
  boolean hasBeforeBar(String symbol) {
    var ahead = new Lexer(source, what);
    ahead.end = start;
    int depth = 0;
    for (ahead.next(); ahead.kind != Kind.END && !(depth == 0 && ahead.at("|")); ahead.next()) {
      if (ahead.at(symbol)) {
        return true;
      }
      depth += ahead.at("(") ? 1 : ahead.at(")") ? -1 : 0;
    }
    return false;
  }

  /** Takes the number 1, if it stands here. */
  boolean acceptOne() {
    return accept(Kind.NUMBER, "1");
  }

  /** Takes Python's not, unless the word is a column's name. */
  boolean acceptNot() {
    return NOT.matcher(rest()).lookingAt() && acceptName("not");
  }

  /** Takes a word, if it stands here. */
  boolean acceptName(String word) {
    return accept(Kind.NAME, word);
  }

  boolean accept(String symbol) {
    return accept(Kind.SYMBOL, symbol);
  }

  private boolean accept(Kind wanted, String text) {
    boolean found = kind == wanted && token.equals(text);
    if (found) {
      next();
    }
    return found;
  }

  /** Takes the first of the symbols that stands here, if any does. */
  @Nullable String acceptAny(String... symbols) {
    return kind == Kind.SYMBOL && List.of(symbols).contains(token) ? next() : null;
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  InputException unexpected(String wanted) {
    String found = kind == Kind.END ? "the end" : Words.quote(token);
    String hint = kind == Kind.NAME ? " Put a column name with spaces or signs in backticks." : "";
    return fault("expected %s but found %s.%s", wanted, found, hint);
  }

  @SuppressWarnings("AnnotateFormatMethod") // MessagesTest checks the formats.
  InputException fault(String problem, Object... arguments) {
    return new InputException(
        "In the %s %s, at character %s: %s",
        what, Words.quote(source), start + 1, problem.formatted(arguments));
  }
}
