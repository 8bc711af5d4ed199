package dev.panelkit.core.data;

import dev.panelkit.core.toolkit.Words;
import java.util.Optional;
import java.util.OptionalDouble;

/** The two ways of writing numbers, each with the other's decimal mark setting off thousands. */
public enum Notation {
  POINT('.', ','),
  COMMA(',', '.');

  private final char mark;
  private final char thousands;

  Notation(char mark, char thousands) {
    this.mark = mark;
    this.thousands = thousands;
  }

  /** The decimal mark. */
  public char mark() {
    return mark;
  }

  public char thousands() {
    return thousands;
  }

  public Notation other() {
    return this == POINT ? COMMA : POINT;
  }

  /** Parses any form: NaN for a missing mark, and empty for what is no number in this notation. */
  public OptionalDouble parse(String cell) {
    return Convention.parse(Words.strip(cell), this::plain);
  }

  private OptionalDouble plain(String cell) {
    String text = signed(cell);
    if (Cells.isMissing(text)) {
      return OptionalDouble.of(Double.NaN);
    }
    int point = text.indexOf(mark);
    String whole = ungroup(point < 0 ? text : text.substring(0, point));
    String rest = point < 0 ? "" : "." + text.substring(point + 1);
    OptionalDouble value =
        whole.indexOf(thousands) >= 0 ? OptionalDouble.empty() : Cells.number(whole + rest);
    return Double.isNaN(value.orElse(0)) ? OptionalDouble.empty() : value;
  }

  /** Whether a cell has an accountant's way of writing a negative number. */
  public static boolean isAccounting(String text) {
    return text.length() > 1
        && ((text.startsWith("(") && text.endsWith(")")) || text.endsWith("-"));
  }

  /** Spells digits and the sign in ASCII, with the sign in front. */
  private static String signed(String cell) {
    char[] letters = cell.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      boolean wide = letters[i] >= 0xff01 && letters[i] <= 0xff5e;
      letters[i] =
          wide
              ? (char) (letters[i] - 0xfee0)
              : letters[i] == 0x2212 || letters[i] == 0x2013 ? '-' : letters[i];
    }
    var text = new String(letters);
    return isAccounting(text)
        ? "-"
            + text.substring(text.startsWith("(") && text.endsWith(")") ? 1 : 0, text.length() - 1)
        : text;
  }

  /** Removes separators that stand where thousands (or, in India, lakhs) do. */
  private String ungroup(String whole) {
    int start = whole.startsWith("-") || whole.startsWith("+") ? 1 : 0;
    int last = whole.length() - 4;
    if (last <= start || whole.charAt(start) == '0') {
      return whole;
    }
    char separator = whole.charAt(last);
    if (separator != thousands
        && separator != '\''
        && separator != 0x2019
        && !Character.isSpaceChar(separator)) {
      return whole;
    }
    int size = 0;
    for (int at = last - 1; at >= start; at--) {
      char c = whole.charAt(at);
      if (c == separator ? size < 2 : c < '0' || c > '9' || size == 3) {
        return whole;
      }
      size = c == separator ? 0 : size + 1;
    }
    return size == 0 ? whole : whole.replace(String.valueOf(separator), "");
  }

  /** The notation that a cell proves, by being a number in that one alone. */
  public static Optional<Notation> provenBy(String cell) {
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      return Optional.empty();
    }
    boolean point = POINT.parse(cell).isPresent();
    return point == COMMA.parse(cell).isPresent()
        ? Optional.empty()
        : Optional.of(point ? POINT : COMMA);
  }
}
