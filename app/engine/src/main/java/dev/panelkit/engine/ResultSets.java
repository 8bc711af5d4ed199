package dev.panelkit.engine;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnFiller;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a table from JDBC. */
final class ResultSets {
  static final String SOURCE = "the result set";

  private ResultSets() {}

  static Table read(ResultSet rows, ColumnRequest request, Execution execution) {
    try {
      ResultSetMetaData about = rows.getMetaData();
      List<String> names = new ArrayList<>();
      for (int column = 1; column <= about.getColumnCount(); column++) {
        names.add(about.getColumnLabel(column));
      }
      // Some drivers let each column be read only once, and from left to right.
      Map<Integer, List<ColumnFiller>> fillers = new TreeMap<>();
      for (ColumnRequest.Selected column : request.select(names, SOURCE)) {
        fillers
            .computeIfAbsent(column.index() + 1, index -> new ArrayList<>())
            .add(new ColumnFiller(column, row -> "row " + (row + 1) + " of " + SOURCE));
      }
      while (rows.next()) {
        execution.check();
        for (var column : fillers.entrySet()) {
          Object value = rows.getObject(column.getKey());
          column.getValue().forEach(filler -> filler.add(value));
        }
      }
      Table.Builder table = Table.builder(SOURCE);
      fillers.values().forEach(column -> column.forEach(filler -> filler.addTo(table)));
      return table.build();
    } catch (SQLException e) {
      throw new InputException("Cannot read " + SOURCE + ": " + e.getMessage(), e);
    }
  }
}
