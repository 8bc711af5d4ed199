package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.panel.DuplicateRows;
import dev.panelkit.core.design.internal.panel.Ranks;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns wide or long rows into one row for each unit and period. The source's rows are gathered
 * into groups, one for each unit or, in a long file, for each unit and period. A group gives one
 * row for each period in the header. Where the header has the units instead, the two swap places.
 */
final class Reshaper {
  private final Table table;
  private final SourceLayout layout;
  private final Map<String, Map<String, String>> spread;
  private final Optional<SeriesChoice> series;
  private final Execution execution;

  /** Those in the header; a long file has one, which is empty. */
  private final List<String> periods;

  /** Each row's group, or −1 if it lacks a unit or a period. */
  private final int[] groupOf;

  /** Each group's first row. */
  private final int[] firstRows;

  Reshaper(
      Table table,
      SourceLayout layout,
      Map<String, Map<String, String>> spread,
      Optional<SeriesChoice> series,
      Execution execution) {
    this.table = table;
    this.layout = layout;
    this.spread = spread;
    this.series = series;
    this.execution = execution;
    periods =
        layout.hasUnitColumns
            ? spread.values().stream().flatMap(columns -> columns.keySet().stream()).toList()
            : periodsInUse(table, spread);
    Labels outer = table.labels(layout.inRows().get(0));
    Optional<Labels> inner = layout.inRows().stream().skip(1).findAny().map(table::labels);
    int[] first = outer.codes();
    int[] second = inner.map(Labels::codes).orElseGet(() -> new int[first.length]);
    long width = inner.map(own -> own.levels().size()).orElse(1);
    long[] keys = new long[first.length];
    Arrays.setAll(
        keys, row -> first[row] < 0 || second[row] < 0 ? -1 : first[row] * width + second[row]);
    Ranks groups = Ranks.of(keys, outer.levels().size() * width);
    groupOf = groups.ofRows();
    firstRows = new int[groups.keys().length];
    for (int row = groupOf.length - 1; row >= 0; row--) {
      if (groupOf[row] >= 0) {
        firstRows[groupOf[row]] = row;
      }
    }
  }

  /** Eurostat puts years and quarters in one header, of which the chosen rows fill one kind. */
  private static List<String> periodsInUse(Table table, Map<String, Map<String, String>> spread) {
    UnaryOperator<String> kind = period -> period.replaceAll("\\d", "");
    Set<String> filled = new HashSet<>();
    for (Map<String, String> columns : spread.values()) {
      for (var column : columns.entrySet()) {
        if (!filled.contains(kind.apply(column.getKey())) && hasValues(table, column.getValue())) {
          filled.add(kind.apply(column.getKey()));
        }
      }
    }
    List<String> inHeader =
        spread.values().stream()
            .flatMap(columns -> columns.keySet().stream())
            .distinct()
            .filter(period -> filled.isEmpty() || filled.contains(kind.apply(period)))
            .toList();
    return inHeader.stream().allMatch(period -> period.matches("\\d{4}.*|\\d*"))
        ? inHeader.stream().sorted(NaturalOrder::compare).toList()
        : inHeader;
  }

  private static boolean hasValues(Table table, String column) {
    return table.isNumeric(column)
        ? Arrays.stream(table.numbers(column)).anyMatch(value -> !Double.isNaN(value))
        : !table.labels(column).levels().isEmpty();
  }

  Table reshape() {
    long rows = (long) firstRows.length * periods.size();
    double bytes = 8.0 * rows * (layout.numbers.size() + layout.labels.size() + 2);
    Limits.requireMemory(
        rows > Limits.ROWS ? Double.MAX_VALUE : bytes,
        "The " + Words.count(rows, "row") + " that " + table.source() + " makes",
        "Use fewer variables, or --subset.");
    Table.Builder result = table.withoutColumns().reshaped().note(account());
    long unindexed = Arrays.stream(groupOf).filter(group -> group < 0).count();
    if (unindexed > 0) {
      String key =
          layout.isWide ? "a unit" : layout.hasUnitColumns ? "a period" : "a unit or a period";
      result.note("Passed over " + Words.count(unindexed, "row") + " without " + key + ".");
    }
    Map<String, int[]> ofSeries =
        series.map(choice -> choice.rowsByVariable(table)).orElse(Map.of());
    int[] all = IntStream.range(0, table.rows()).toArray();
    for (String part : List.of(layout.unit, layout.time)) {
      result.labels(
          part,
          layout.inRows().contains(part)
              ? table.labels(part).pick(repeated(firstRows))
              : Labels.adoptVerbatim(
                  IntStream.range(0, (int) rows).map(row -> row % periods.size()).toArray(),
                  periods,
                  Labels.Order.NONE));
    }
    for (String variable : spread.keySet()) {
      gather(variable, byGroup(variable, ofSeries.getOrDefault(variable, all)), result);
    }
    Stream.concat(layout.numbers.stream(), layout.labels.stream())
        .distinct()
        .filter(name -> layout.header.has(name))
        .forEach(name -> carry(name, result));
    // The places must not hold on to the table that was read.
    IntFunction<String> places = table.places();
    int[] first = firstRows;
    List<String> suffixes =
        periods.stream().map(period -> period.isEmpty() ? "" : " (" + period + ")").toList();
    return result
        .places(
            row -> places.apply(first[row / suffixes.size()]) + suffixes.get(row % suffixes.size()))
        .build();
  }

  private String account() {
    String variables = Words.list(spread.keySet());
    if (layout.hasUnitColumns) {
      return String.format(
          "Read %s as a column for each unit, all of which hold %s: %s.",
          table.source(), variables, Words.list(periods));
    }
    String span = periods.get(0) + " to " + periods.get(periods.size() - 1) + " in the headers";
    String form =
        layout.isWide ? "wide: " + Words.oneLine(layout.time) + " runs from " + span : "long";
    String joint = layout.isWide ? ", and " : ": ";
    String holders =
        series
            .map(own -> joint + Words.quote(own.column) + " says which rows")
            .orElse(", whose columns");
    return "Read " + table.source() + " as " + form + holders + " hold " + variables + ".";
  }

  /** Each group's row among a variable's own, or −1. */
  private int[] byGroup(String variable, int[] own) {
    execution.check();
    int[] rows = new int[firstRows.length];
    Arrays.fill(rows, -1);
    for (int row : own) {
      if (groupOf[row] >= 0) {
        if (rows[groupOf[row]] >= 0) {
          List<String> places = List.of(table.place(rows[groupOf[row]]), table.place(row));
          String what = describe(row) + " has " + Words.quote(variable);
          throw new DuplicateRows(label(layout.unit, row), what, places, table.source(), "");
        }
        rows[groupOf[row]] = row;
      }
    }
    return rows;
  }

  private String label(String column, int row) {
    Labels labels = table.labels(column);
    return labels.levels().get(labels.code(row));
  }

  private String describe(int row) {
    return Words.oneLine(layout.unit)
        + " "
        + Words.quote(label(layout.unit, row))
        + (layout.isWide ? "" : " in " + Words.oneLine(label(layout.time, row)));
  }

  private void gather(String variable, int[] rows, Table.Builder result) {
    Map<String, String> columns = spread.getOrDefault(variable, Map.of());
    int size = rows.length * periods.size();
    if (layout.numbers.contains(variable)) {
      double[] values = new double[size];
      Arrays.fill(values, Double.NaN);
      for (var column : columns.entrySet()) {
        double[] own = table.numbers(column.getValue());
        forEachCell(column.getKey(), rows, (from, to) -> values[to] = own[from]);
      }
      result.numbers(variable, values);
    }
    if (layout.labels.contains(variable)) {
      int[] codes = new int[size];
      Arrays.fill(codes, Labels.MISSING);
      List<String> levels = new ArrayList<>();
      for (var column : columns.entrySet()) {
        Labels own = table.labels(column.getValue());
        IntUnaryOperator code =
            row -> own.code(row) < 0 ? Labels.MISSING : levels.size() + own.code(row);
        forEachCell(column.getKey(), rows, (from, to) -> codes[to] = code.applyAsInt(from));
        levels.addAll(own.levels());
      }
      result.labels(variable, Labels.adopt(codes, levels).pick(IntStream.range(0, size).toArray()));
    }
  }

  private interface Move {
    void cell(int from, int to);
  }

  private void forEachCell(String period, int[] rows, Move move) {
    int place = periods.indexOf(period);
    if (place < 0) {
      return;
    }
    for (int group = 0; group < rows.length; group++) {
      if (rows[group] >= 0) {
        move.cell(rows[group], group * periods.size() + place);
      }
    }
  }

  /** A column of the source's own must have one value in each group. */
  private void carry(String name, Table.Builder result) {
    if (layout.numbers.contains(name)) {
      double[] values = table.numbers(name);
      int[] rows = repeated(agreed(name, row -> values[row]));
      result.numbers(name, Matrices.select(values, rows));
    }
    if (layout.labels.contains(name)) {
      Labels labels = table.labels(name);
      int[] rows = agreed(name, row -> labels.code(row) < 0 ? Double.NaN : labels.code(row));
      result.labels(name, labels.pick(repeated(rows)));
    }
  }

  /** For each group, a row that has its value if any does. */
  private int[] agreed(String name, IntToDoubleFunction value) {
    int[] rows = firstRows.clone();
    for (int row = 0; row < groupOf.length; row++) {
      if (groupOf[row] >= 0 && !Double.isNaN(value.applyAsDouble(row))) {
        int known = rows[groupOf[row]];
        if (Double.isNaN(value.applyAsDouble(known))) {
          rows[groupOf[row]] = row;
        } else if (value.applyAsDouble(known) != value.applyAsDouble(row)) {
          throw new InputException(
              "For %s, the column %s differs between the series, at %s and %s of %s. So the model"
                  + " cannot use it; --subset can choose rows by it alone.",
              describe(row),
              Words.quote(name),
              table.place(known),
              table.place(row),
              table.source());
        }
      }
    }
    return rows;
  }

  /** Each group's row, once for each period. */
  private int[] repeated(int[] rows) {
    return IntStream.range(0, rows.length * periods.size())
        .map(row -> rows[row / periods.size()])
        .toArray();
  }
}
