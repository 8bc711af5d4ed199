package dev.panelkit.spark;

import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A partition's columns, in the compact form in which they wait on an executor's disk. */
record StoredRows(String source, List<Column> columns) implements Serializable {
  /** Either numbers, or codes into levels. */
  record Column(String name, double @Nullable [] numbers, int[] codes, List<String> levels)
      implements Serializable {}

  /** The unit must be the first of the table's columns. */
  static StoredRows of(Table table) {
    return new StoredRows(
        table.source(),
        table.names().stream()
            .map(
                name ->
                    table.isLabelled(name)
                        ? new Column(
                            name,
                            null,
                            table.labels(name).codes(),
                            List.copyOf(table.labels(name).levels()))
                        : new Column(name, table.numbers(name), new int[0], List.of()))
            .toList());
  }

  int rows() {
    return columns.get(0).codes.length;
  }

  /** Empty if there is no unit, or no period. */
  Optional<Table> table() {
    Column units = columns.get(0);
    if (units.levels.isEmpty() || columns.get(1).levels.isEmpty()) {
      return Optional.empty();
    }
    Table.Builder table = Table.builder(source);
    for (Column column : columns) {
      if (column.numbers != null) {
        table.numbers(column.name, column.numbers);
      } else {
        table.labels(column.name, Labels.adopt(column.codes, column.levels));
      }
    }
    return Optional.of(
        table
            .places(
                row ->
                    "a row of "
                        + (units.codes[row] < 0
                            ? "no unit"
                            : Words.quote(units.levels.get(units.codes[row]))))
            .build());
  }
}
