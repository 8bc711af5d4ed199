package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.time.Dates;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.Aggregates;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes one column of ids or periods from several. */
final class CompoundIndex {
  private static final Pattern PART = Pattern.compile("(?i)([qmhs]?)0*(\\d{1,2})(?:\\.0)?");

  private CompoundIndex() {}

  /** Such as "US / steel". */
  static Labels units(Table table, List<String> parts) {
    UnaryOperator<String> quoted = id -> id.contains(Aggregates.SEPARATOR) ? '"' + id + '"' : id;
    return join(
        table, parts, ids -> String.join(Aggregates.SEPARATOR, ids.stream().map(quoted).toList()));
  }

  /** From a year and its half, quarter or month; or from a year, a month and a day. */
  static Labels periods(Table table, List<String> parts) {
    String asked = "--time " + Words.quote(String.join(",", parts));
    Optional<String> noYear =
        table.labels(parts.get(0)).levels().stream()
            .filter(year -> !year.matches("\\d{4}(\\.0)?"))
            .findFirst();
    if (parts.size() > 3 || noYear.isPresent()) {
      String fault =
          noYear.isEmpty()
              ? "has too many parts"
              : "starts with a column that holds "
                  + Words.quote(noYear.get())
                  + ", which is no year";
      throw new InputException(
          "%s %s. Name the year first, and then its quarter or month.", asked, fault);
    }
    if (parts.size() == 3) {
      Function<List<String>, String> rest =
          day -> "-" + number(day.get(1), asked) + "-" + number(day.get(2), asked);
      return join(table, parts, day -> day.get(0).substring(0, 4) + rest.apply(day));
    }
    char letter = letter(parts.get(1), table.labels(parts.get(1)).levels(), asked);
    return join(
        table,
        parts,
        period -> period.get(0).substring(0, 4) + letter + number(period.get(1), asked));
  }

  private static int number(String part, String asked) {
    Matcher numbered = PART.matcher(part);
    if (numbered.matches()) {
      return Integer.parseInt(numbered.group(2));
    }
    int month = part.length() < 3 ? 0 : Dates.month(part.toLowerCase(Locale.ROOT));
    if (month == 0) {
      throw new InputException(
          "%s has a part %s, which is no quarter or month. Write it as a number.",
          asked, Words.quote(part));
    }
    return month;
  }

  /** The values say what the part is if they can, and otherwise the column's name does. */
  private static char letter(String column, List<String> values, String asked) {
    for (String value : values) {
      Matcher numbered = PART.matcher(value);
      if (!numbered.matches() || !numbered.group(1).isEmpty()) {
        return numbered.matches() ? Character.toUpperCase(value.charAt(0)) : 'M';
      }
    }
    int last = values.stream().mapToInt(value -> number(value, asked)).max().orElse(0);
    String name = column.toLowerCase(Locale.ROOT);
    if (name.matches(".*(week|wk).*")) {
      return 'W';
    }
    if (last <= 2 && name.matches("h|.*(half|sem).*")) {
      return 'H';
    }
    if (last <= 4 && name.matches("q.*|.*(qtr|quart|trim).*")) {
      return 'Q';
    }
    if (last > 4 || name.matches("mm?|mo|.*(mon|mth|mes|mois).*")) {
      return 'M';
    }
    if (last == 4) {
      return 'Q';
    }
    throw new InputException(
        "%s has parts of at most %s, which may be halves, quarters or months. Call that column"
            + " half, quarter or month.",
        asked, last);
  }

  /** A row that lacks any part is missing. */
  private static Labels join(
      Table table, List<String> parts, Function<List<String>, String> spell) {
    List<Labels> columns = parts.stream().map(table::labels).toList();
    Map<List<Integer>, Integer> known = new LinkedHashMap<>();
    int[] codes = new int[table.rows()];
    for (int row = 0; row < codes.length; row++) {
      List<Integer> key = new ArrayList<>(columns.size());
      for (Labels column : columns) {
        key.add(column.code(row));
      }
      codes[row] =
          key.contains(Labels.MISSING)
              ? Labels.MISSING
              : known.computeIfAbsent(key, any -> known.size());
    }
    List<String> labels = new ArrayList<>();
    for (List<Integer> key : known.keySet()) {
      IntFunction<String> part = p -> columns.get(p).levels().get(key.get(p));
      labels.add(spell.apply(IntStream.range(0, key.size()).mapToObj(part).toList()));
    }
    return Labels.adopt(codes, labels);
  }
}
