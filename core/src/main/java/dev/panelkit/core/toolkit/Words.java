package dev.panelkit.core.toolkit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Small pieces of the messages that users read. */
public final class Words {
  private static final int LONGEST_QUOTE = 80;
  private static final int LONGEST_LIST = 20;

  private static final Pattern SPACING = Pattern.compile("[\\s_\\u00a0]+");

  private Words() {}

  /** Gives "1 row" or "1,200 rows". */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A whole number with its thousands set off. */
  public static String number(long number) {
    var digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** The shortest plain spelling of a number: "3", never "3.0". */
  public static String plain(double value) {
    if (value == (long) value && Math.abs(value) < 1e18) {
      return Long.toString((long) value);
    }
    return Double.isFinite(value) && Math.abs(value) > 1e-9 && Math.abs(value) < 1e21
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** A number rounded to some significant digits. */
  public static String rounded(double value, int digits) {
    return plain(
        Double.isFinite(value)
            ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
            : value);
  }

  /** The user's text in quotes, on one line and cut if long. */
  public static String quote(String text) {
    return "'"
        + oneLine(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** The text with every control character turned into a space. */
  public static String oneLine(String text) {
    var line = new StringBuilder();
    text.codePoints().forEach(c -> line.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return line.toString();
  }

  /** The first names of a list, with a count of the rest. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream()
            .limit(LONGEST_LIST)
            .map(name -> name.length() > LONGEST_QUOTE ? quote(name) : oneLine(name))
            .collect(Collectors.joining(", "));
    return names.size() > LONGEST_LIST
        ? shown + " and " + (names.size() - LONGEST_LIST) + " more"
        : shown;
  }

  /** A sentence that offers the nearest known name, or else lists them all. */
  public static String suggest(String given, Collection<String> known, String plural) {
    String best = null;
    int least = given.length() < 3 ? 2 : 3;
    for (String name : known) {
      if (Math.abs(name.length() - given.length()) < least && name.length() <= LONGEST_QUOTE) {
        int distance = distance(fold(given), fold(name));
        if (distance < least && distance < given.length()) {
          least = distance;
          best = name;
        }
      }
    }
    if (best != null) {
      return "Did you mean " + quote(best) + "?";
    }
    return known.isEmpty()
        ? "There are no " + plural + "."
        : "The " + plural + " are: " + list(known) + ".";
  }

  /** A name without the differences that people overlook: case, spacing and Unicode form. */
  public static String fold(String name) {
    String text = strip(Normalizer.normalize(name, Normalizer.Form.NFC)).toLowerCase(Locale.ROOT);
    return SPACING.matcher(text).replaceAll(" ") + " ";
  }

  /** Whether two names are the same once {@linkplain #fold folded}. */
  public static boolean alike(String one, String other) {
    return one.equals(other) || fold(one).equals(fold(other));
  }

  /** The text without white space at its ends, no-break and zero-width spaces included. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff;
  }

  /** Edit distance in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    Arrays.setAll(cost[0], j -> j);
    for (int i = 1; i <= a.length(); i++) {
      cost[i][0] = i;
      for (int j = 1; j <= b.length(); j++) {

        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        cost[i][j] =
            Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
