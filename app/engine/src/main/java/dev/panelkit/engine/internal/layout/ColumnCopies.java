package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.data.ColumnFiller;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;

/** Moves columns from one table to another. */
public final class ColumnCopies {
  private ColumnCopies() {}

  /** Copies a column in the one or two ways that the table holds it. */
  static void copy(Table from, String name, Table.Builder to) {
    if (from.isLabelled(name)) {
      to.labels(name, from.labels(name));
    }
    if (from.isNumeric(name)) {
      to.numbers(name, from.numbers(name));
    }
  }

  public static Table.Builder without(Table table, String column) {
    Table.Builder rest = table.withoutColumns();
    table.names().stream()
        .filter(name -> !name.equals(column))
        .forEach(name -> copy(table, name, rest));
    return rest;
  }

  /** Reads a table as a reader would a file. */
  public static Table read(Table table, ColumnRequest request) {
    ColumnRequest wanted =
        request.withDeclared(table.declaredUnit().orElse(null), table.declaredTime().orElse(null));
    Table.Builder read = table.withoutColumns();
    for (ColumnRequest.Selected column : wanted.select(table.names(), table.source())) {
      String name = table.names().get(column.index());
      read.describe(column.name(), table.descriptions().getOrDefault(name, ""));
      if (column.kind() != ColumnRequest.Kind.LABELS && table.isNumeric(name)) {
        read.numbers(column.name(), table.numbers(name));
      } else if (column.kind() != ColumnRequest.Kind.NUMBERS) {
        read.labels(column.name(), table.labels(name));
      } else {
        parse(table, table.labels(name), column).addTo(read);
      }
    }
    return read.build();
  }

  static ColumnFiller parse(Table table, Labels text, ColumnRequest.Selected column) {
    var filler = new ColumnFiller(column, row -> table.place(row) + " of " + table.source());
    for (int row = 0; row < text.size(); row++) {
      filler.add(text.code(row) < 0 ? null : text.levels().get(text.code(row)));
    }
    return filler;
  }
}
