package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Headers;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Publishers;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The columns that are units, in a table that has a row for each period. */
final class UnitColumns {
  private static final Names OF_TIME = new Names(Publishers.texts("time-column", "time-part"));

  private final Table table;
  private final SourceLayout layout;
  private final Map<String, Integer> places = new LinkedHashMap<>();
  private final List<String> others = new ArrayList<>();

  /** If the table has a period twice, it is no such table, and the unit is misnamed. */
  UnitColumns(Table table, SourceLayout layout) {
    this.table = table;
    this.layout = layout;
    places.putAll(layout.unitColumns());
    places.keySet().stream()
        .filter(name -> OF_TIME.has(name) || holdsOnlyWords(name))
        .forEach(others::add);
    others.forEach(places::remove);
    Labels times = table.labels(layout.time);
    if (places.isEmpty()
        || IntStream.of(times.codes()).filter(code -> code >= 0).count() > times.levels().size()) {
      throw Headers.noColumn(
          layout.unit,
          table.source(),
          Words.suggest(layout.unit, layout.header.all, "columns")
              + " For each column to be a unit, it must hold numbers, and no period may have two"
              + " rows.");
    }
  }

  private boolean holdsOnlyWords(String name) {
    return !table.isNumeric(name)
        && table.labels(name).levels().stream()
            .noneMatch(text -> Cells.number(text).isPresent() || text.matches("[-+]?\\d.*"));
  }

  /** The table with each unit's column as numbers. */
  Table parsed() {
    Table.Builder parsed = table.toBuilder();
    places.forEach(
        (name, place) -> {
          if (!table.isNumeric(name)) {
            var column = new ColumnRequest.Selected(name, place, ColumnRequest.Kind.NUMBERS);
            ColumnCopies.parse(table, table.labels(name), column).addTo(parsed);
          }
        });
    if (!others.isEmpty()) {
      parsed.note(
          "Passed over these columns, which hold periods or words and are no units: "
              + Words.list(others)
              + ".");
    }
    return parsed.build();
  }

  /** For the one variable, each unit's column. */
  Map<String, Map<String, String>> spread() {
    Map<String, String> columns = new LinkedHashMap<>();
    places.keySet().forEach(name -> columns.put(name, name));
    return Map.of(layout.spread().get(0), columns);
  }
}
