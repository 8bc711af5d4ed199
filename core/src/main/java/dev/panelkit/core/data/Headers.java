package dev.panelkit.core.data;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Optional;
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
    return IntStream.range(0, header.size()).filter(i -> hasCode(header.get(i), name)).toArray();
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
    int[] found =
        IntStream.range(0, header.size())
            .filter(i -> Words.strip(header.get(i)).equals(name))
            .toArray();
    if (found.length == 0) {
      String folded = Words.fold(name);
      found =
          IntStream.range(0, header.size())
              .filter(i -> Words.fold(header.get(i)).equals(folded))
              .toArray();
    }
    found = found.length == 0 ? byOtherName(name, header) : found;
    if (found.length == 0) {
      throw noColumn(
          name,
          source,
          stataAdvice(name)
              .or(() -> stackedAdvice(header))
              .orElseGet(() -> Words.suggest(name, header, "columns")));
    }
    if (found.length > 1) {
      throw new InputException(
          "The name %s fits columns %s and %s of %s. Write %s or %s, in a formula with"
              + " backticks.",
          Words.quote(name),
          found[0] + 1,
          found[1] + 1,
          source,
          Words.quote(placed(header.get(found[0]), found[0])),
          Words.quote(placed(header.get(found[1]), found[1])));
    }
    return found[0];
  }

  /**
   * The nearest name to Stata's L.x is x, and taking that would lose the lag, or the dummies of
   * i.x.
   */
  private static Optional<String> stataAdvice(String name) {
    if (name.matches("i\\..+")) {
      return Optional.of("Write Stata's i.x as i(x).");
    }
    return Optional.of("Write Stata's L2.x as l(x, 2), F.x as f(x) and D.x as d(x).")
        .filter(any -> name.matches("(?i)([LFD]\\d*)+\\..+"));
  }

  /** pandas writes a pivot of several variables with their names in one row and periods below. */
  private static Optional<String> stackedAdvice(List<String> header) {
    List<String> names = header.stream().filter(name -> !name.isBlank()).toList();
    return Optional.of(
            "Its header repeats names, as one of several rows does. Make it one row, with names"
                + " such as gdp2001.")
        .filter(any -> !names.isEmpty() && 2 * names.stream().distinct().count() <= names.size());
  }
}
