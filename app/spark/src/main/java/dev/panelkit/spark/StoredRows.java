package dev.panelkit.spark;

import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Marks;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A partition's columns, in the compact form in which they wait on an executor's disk. */
record StoredRows(String source, int rows, List<Column> columns, Marks marks)
    implements Serializable {
  /** Numbers, or codes into levels, or both. */
  record Column(
      String name, double @Nullable [] numbers, int @Nullable [] codes, List<String> levels)
      implements Serializable {
    static Column of(Table table, String name) {
      double[] numbers = table.isNumeric(name) ? table.numbers(name) : null;
      return table.isLabelled(name)
          ? new Column(
              name, numbers, table.labels(name).codes(), List.copyOf(table.labels(name).levels()))
          : new Column(name, numbers, null, List.of());
    }
  }

  /** The unit must be the first of the table's columns. */
  static StoredRows of(Table table, Marks marks) {
    return new StoredRows(
        table.source(),
        table.rows(),
        table.names().stream().map(name -> Column.of(table, name)).toList(),
        marks);
  }

  /** Empty if there is no unit, or no period. */
  Optional<Table> table() {
    Column units = columns.get(0);
    if (units.levels.isEmpty() || columns.get(1).levels.isEmpty()) {
      return Optional.empty();
    }
    int[] unitCodes = Objects.requireNonNull(units.codes);
    Table.Builder table = Table.builder(source);
    for (Column column : columns) {
      if (column.numbers != null) {
        table.numbers(column.name, column.numbers);
      }
      if (column.codes != null) {
        table.labels(column.name, Labels.adopt(column.codes, column.levels));
      }
    }
    IntFunction<String> unit =
        row -> unitCodes[row] < 0 ? "no unit" : Words.quote(units.levels.get(unitCodes[row]));
    return Optional.of(table.places(row -> "a row of " + unit.apply(row)).build());
  }
}
