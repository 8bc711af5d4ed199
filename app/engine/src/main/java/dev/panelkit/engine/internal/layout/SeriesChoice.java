package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Headers;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The series that a job names, among the values of the column of {@code --series}. */
final class SeriesChoice {
  /** Enough for any catalogue of series; a column with more is no such. */
  private static final int MOST_REMEMBERED = 100_000;

  final String column;
  private final int index;
  private final Set<String> variables;
  private final Names wanted;

  /** Each value that was met, and whether it is wanted. */
  private final Map<String, Boolean> seen = new ConcurrentHashMap<>();

  SeriesChoice(String column, int index, Set<String> variables) {
    this.column = column;
    this.index = index;
    this.variables = variables;
    wanted = new Names(List.copyOf(variables));
  }

  ColumnRequest.RowTest rowTest() {
    return new ColumnRequest.RowTest(index, this::isWanted);
  }

  private boolean isWanted(String value) {
    Boolean known = seen.get(value);
    if (known == null) {
      known = wanted.has(value);
      if (seen.size() < MOST_REMEMBERED) {
        seen.put(value, known);
      }
    }
    return known;
  }

  /** The rows of those series, whether or not the reader has left the others out. */
  Table rowsOf(Table table) {
    Labels series = table.labels(column);
    List<Boolean> kept = series.levels().stream().map(this::isWanted).toList();
    var present = new Names(series.levels());
    for (String variable : variables) {
      if (!present.has(variable)) {
        List<String> known =
            seen.keySet().stream()
                .filter(own -> !own.isBlank())
                .sorted(NaturalOrder::compare)
                .toList();
        throw new InputException(
            "No row of %s has %s in %s, and no column has that name. %s",
            table.source(),
            Words.quote(variable),
            Words.quote(column),
            Words.suggest(variable, known, "series"));
      }
    }
    return table.pick(
        IntStream.range(0, table.rows())
            .filter(row -> series.code(row) >= 0 && kept.get(series.code(row)))
            .toArray());
  }

  /** Refuses a column that the job names if a series has that name too. */
  void requireApart(SourceLayout layout, String source) {
    var series = new Names(List.copyOf(seen.keySet()));
    for (String name : layout.own()) {
      if (series.has(name)) {
        throw SourceLayout.twoMeanings(
            name, layout.header.all, source, "a series in " + Words.quote(column));
      }
    }
  }

  /** For each variable, its rows among those that are left. */
  Map<String, int[]> rowsByVariable(Table table) {
    Labels series = table.labels(column);
    List<IntStream.Builder> rows =
        Stream.generate(IntStream::builder).limit(series.levels().size()).toList();
    IntStream.range(0, table.rows()).forEach(row -> rows.get(series.code(row)).add(row));
    List<int[]> byCode = rows.stream().map(own -> own.build().toArray()).toList();
    var present = new Names(series.levels());
    Map<String, int[]> found = new LinkedHashMap<>();
    for (String variable : variables) {
      if (!present.has(variable)) {
        throw new InputException(
            "--subset leaves no row of the series %s. Check its conditions.",
            Words.quote(variable));
      }
      int exact = series.levels().indexOf(variable);
      String source = "the series of " + table.source();
      int code = exact >= 0 ? exact : Headers.indexOf(variable, series.levels(), source);
      found.put(variable, byCode.get(code));
    }
    return found;
  }
}
