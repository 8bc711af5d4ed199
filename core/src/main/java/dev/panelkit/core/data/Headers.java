package dev.panelkit.core.data;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the column that a name means. */
@Internal
public final class Headers {
  private static final Pattern PLACED =
      Pattern.compile("(?:(.*) )?\\(column (\\d{1,5})\\)", Pattern.DOTALL);

  private Headers() {}

  /** The name for a column whose header is repeated or empty. */
  public static String placed(String header, int index) {
    return (Words.strip(header) + " (column " + (index + 1) + ")").strip();
  }

  /** The columns that a name fits by their place, or by a code that ends their header. */
  public static int[] byOtherName(String name, List<String> header) {
    Matcher placed = PLACED.matcher(name);
    if (placed.matches()) {
      return IntStream.of(Integer.parseInt(placed.group(2)) - 1)
          .filter(
              i -> i >= 0 && i < header.size() && placed(header.get(i), i).equalsIgnoreCase(name))
          .toArray();
    }
    return where(header, column -> hasCode(column, name));
  }

  public static boolean hasCode(String header, String code) {
    // This spares most headers the pattern.
    if (header.indexOf(']') < 0 || !Words.fold(header).contains(Words.fold(code).strip() + "]")) {
      return false;
    }
    Matcher coded = Publishers.pattern("coded-header").matcher(Words.strip(header));
    return coded.matches() && coded.group(1).equalsIgnoreCase(code);
  }

  /** The refusal of a name that a source lacks. */
  public static InputException noColumn(String name, String source, String advice) {
    return new InputException("No column %s in %s. %s", Words.quote(name), source, advice);
  }

  /** The position of a name in a header, or a refusal that suggests another. */
  public static int indexOf(String name, List<String> header, String source) {
    int[] found = where(header, column -> Words.strip(column).equals(name));
    found = found.length > 0 ? found : where(header, column -> Words.alike(column, name));
    found = found.length > 0 ? found : byOtherName(name, header);
    if (found.length == 0) {
      throw noColumn(name, source, advice(name, header));
    }
    if (found.length > 1) {
      IntFunction<String> placed = i -> Words.quote(placed(header.get(i), i));
      throw new InputException(
          "The name %s fits columns %s and %s of %s. Write %s or %s, in a formula with backticks.",
          Words.quote(name),
          found[0] + 1,
          found[1] + 1,
          source,
          placed.apply(found[0]),
          placed.apply(found[1]));
    }
    return found[0];
  }

  private static int[] where(List<String> header, Predicate<String> fits) {
    return IntStream.range(0, header.size()).filter(i -> fits.test(header.get(i))).toArray();
  }

  private static String advice(String name, List<String> header) {
    // The nearest name to Stata's i.x or L.x is x, and taking that would lose the dummies or the
    // lag.
    if (name.matches("i\\..+")) {
      return "Write Stata's i.x as i(x).";
    }
    if (name.matches("(?i)([LFD]\\d*)+\\..+")) {
      return "Write Stata's L2.x as l(x, 2), F.x as f(x) and D.x as d(x).";
    }
    // pandas writes a pivot of several variables with their names in one row and periods below.
    List<String> names = header.stream().filter(column -> !column.isBlank()).toList();
    return !names.isEmpty() && 2 * Set.copyOf(names).size() <= names.size()
        ? "Its header repeats names, as one of several rows does. Make it one row, with names such"
            + " as gdp2001."
        : Words.suggest(name, header, "columns");
  }
}
