package dev.panelkit.core.data;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Words;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of one cell means, in every kind of file. */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "nan", ":", ".", "..", "...", "--", "#n/a", "n/a", "n.a.", "null", "<na>",
          "#nv", "\\n");

  /** A number without its sign, as formulas, tests and cells all spell it. */
  public static final Pattern UNSIGNED =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private static final Pattern NUMBER = Pattern.compile("[+-]?" + UNSIGNED.pattern());

  /** A spreadsheet's error value, in any language: #DIV/0!, #REF!, #WERT!, #NAME? or Err:502. */
  private static final Pattern ERROR = Pattern.compile("#[¡¿]?[\\p{Lu}/0]{3,12}[!?]|Err:5\\d\\d");

  private static final Pattern AMOUNT =
      Pattern.compile("^\\P{L}*\\d|\\d[.,]\\d|^[A-Z]{3}\\h+-?\\d+$");

  private static final Pattern NOTE =
      Pattern.compile(
          "(?i)[#*(\\u00a9].*|(data"
              + " )?(sources?|notes?|quellen?|fuente|fonte)(\\b[^:]{0,20}:.*)?|.+:",
          Pattern.DOTALL);

  private Cells() {}

  static boolean isError(String text) {
    return text.length() > 4
        && (text.charAt(0) == '#' || text.startsWith("Err:"))
        && ERROR.matcher(text).matches();
  }

  /** Text in Unicode's composed form, in which an accent has one spelling. */
  public static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Whether stripped text marks a missing number; Stata's .a to .z and error values do. */
  public static boolean isMissing(String text) {
    boolean ofStata =
        text.length() == 2
            && text.charAt(0) == '.'
            && text.charAt(1) >= 'a'
            && text.charAt(1) <= 'z';
    return text.length() > 4
        ? isError(text)
        : ofStata || MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /**
   * The value of stripped text with a decimal point, or of TRUE or FALSE: NaN for a missing mark,
   * and empty for anything that is no finite number.
   */
  public static OptionalDouble number(String text) {
    if (NUMBER.matcher(text).matches()) {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return OptionalDouble.of(text.length() == 4 ? 1 : 0);
    }
    return isMissing(text) ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
  }

  /**
   * A value as a label, in which 2001, 2001.0 and a decimal 2001.00 are alike. Bytes are spelled in
   * hexadecimal, and a time keeps its own offset.
   */
  public static String label(Object value) {
    if (value instanceof byte[] bytes) {
      return "0x" + HexFormat.of().formatHex(bytes);
    }
    if (value instanceof java.time.Instant instant) {
      return label(instant.atOffset(java.time.ZoneOffset.UTC));
    }
    if (value instanceof java.time.ZonedDateTime zoned) {
      return label(zoned.toOffsetDateTime());
    }
    if (value instanceof java.time.OffsetDateTime moment
        && moment.getOffset().getTotalSeconds() == 0) {
      return label(moment.toLocalDateTime());
    }
    if (value instanceof LocalDateTime moment && moment.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return moment.toLocalDate().toString();
    }
    if (value instanceof Double || value instanceof Float) {
      return Words.plain(((Number) value).doubleValue());
    }
    return value instanceof BigDecimal number
        ? number.stripTrailingZeros().toPlainString()
        : composed(Words.strip(value.toString()));
  }

  /** Whether stripped text is no number, and no amount such as $12, 5%, 10.2k or USD 1.50. */
  static boolean isWord(String text) {
    return number(text).isEmpty() && !AMOUNT.matcher(text).find();
  }

  /**
   * Whether a row at the foot of a table is a note or a legend, and no row of data with bad cells.
   *
   * @param filled its cells that are not empty
   * @param width the number of columns that the header names
   */
  public static boolean isProse(List<String> filled, int width) {
    if (filled.size() == 1 || NOTE.matcher(filled.get(0)).matches()) {
      return true;
    }
    // A legend starts with the mark that it explains, and does not reach across the table.
    return !Double.isFinite(Notation.POINT.parse(filled.get(0)).orElse(Double.NaN))
        && filled.stream().skip(1).noneMatch(Cells::isValue)
        && (filled.size() == 2 || 2 * filled.size() <= width);
  }

  /** A number, a mark for none, or an amount or a period with a few letters at most. */
  private static boolean isValue(String text) {
    return Notation.POINT.parse(text).isPresent()
        || (text.chars().anyMatch(Character::isDigit)
            && text.chars().filter(Character::isLetter).count() <= 4);
  }

  /** The one message for text where a number is needed. */
  public static InputException notANumber(String text, String column, String place) {
    String finding =
        "Column " + Words.quote(column) + " holds " + Words.quote(text) + " at " + place;
    String message = finding + ", which is not a finite number. " + remedy(text, column);
    return new TextInNumbers(column, isWord(Words.strip(text)), message);
  }

  private static String remedy(String text, String column) {
    if (text.matches("\\d{4}([-/]\\d|[qQmM]\\d).*")) {
      return "To compare periods, put the other one in quotes too, as in t >= \"2001-06-30\".";
    }
    if (text.matches("[-+]?[\\d.]++,[\\d,.]++")) {
      return "Store it as a number, or write it with a decimal point and no other mark.";
    }
    if (text.matches("[-+]?\\d*+\\.\\d++\\h*+[^\\d\\h]{1,3}")) {
      return "Remove what follows the number, but if that is a multiplier such as bn, write the"
          + " number out in full.";
    }
    String correction =
        "Correct the value, or if it is a code for a missing value, empty the cell or give"
            + " --missing ";
    String name = Words.oneLine(column);
    String factor =
        " For a column of categories, write i(" + name + "), and for its lag i(l(" + name + ")).";
    // A column that is named by a period holds one part of a variable.
    return correction + Words.quote(text) + "." + (column.matches("\\d{4}.*") ? "" : factor);
  }
}
