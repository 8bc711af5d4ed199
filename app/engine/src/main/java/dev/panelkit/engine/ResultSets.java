package dev.panelkit.engine;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnFiller;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a table from JDBC. */
final class ResultSets {
  static final String SOURCE = "the result set";

  private ResultSets() {}

  /** A reader that refuses a second request, since it cannot go back. */
  static Function<ColumnRequest, Table> once(ResultSet rows, Execution execution) {
    var used = new AtomicBoolean();
    return columns -> {
      if (used.getAndSet(true)) {
        throw new InputException(
            "A term's column holds text, and %s cannot be read again to take it as categories."
                + " Write i() around the column.",
            SOURCE);
      }
      return read(rows, columns, execution);
    };
  }

  private static Table read(ResultSet rows, ColumnRequest request, Execution execution) {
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
      Map<Integer, Class<?>> times = new HashMap<>();
      for (int column : fillers.keySet()) {
        timeClass(about, column).ifPresent(type -> times.put(column, type));
      }
      while (rows.next()) {
        execution.check();
        for (var column : fillers.entrySet()) {
          Object value = value(rows, column.getKey(), times.get(column.getKey()));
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

  /** JDBC's own classes for dates and times pass through the JVM's zone, and these do not. */
  private static Optional<Class<?>> timeClass(ResultSetMetaData about, int column)
      throws SQLException {
    String name = String.valueOf(about.getColumnTypeName(column)).toLowerCase(Locale.ROOT);
    int type = about.getColumnType(column);
    if (type == java.sql.Types.TIMESTAMP_WITH_TIMEZONE
        || name.matches("timestamptz|datetimeoffset|timestamp.* with time zone")) {
      return Optional.of(java.time.OffsetDateTime.class);
    }
    return Optional.ofNullable(
        type == java.sql.Types.TIMESTAMP
            ? LocalDateTime.class
            : type == java.sql.Types.DATE ? LocalDate.class : null);
  }

  private static @Nullable Object value(ResultSet rows, int column, @Nullable Class<?> time)
      throws SQLException {
    if (time != null) {
      try {
        return rows.getObject(column, time);
      } catch (java.sql.SQLFeatureNotSupportedException e) {
        // A driver from before JDBC 4.2 has only the older classes, whose text is the stored time.
        return rows.getObject(column);
      }
    }
    Object value = rows.getObject(column);
    // A little past the limit is taken, so that an overlong value is refused and not cut.
    if (value instanceof java.sql.Clob text) {
      return text.length() == 0
          ? ""
          : text.getSubString(1, (int) Math.min(text.length(), Limits.FIELD_BYTES + 1));
    }
    if (value instanceof java.sql.Blob bytes) {
      return bytes.length() == 0
          ? new byte[0]
          : bytes.getBytes(1, (int) Math.min(bytes.length(), Limits.FIELD_BYTES));
    }
    if (value instanceof java.sql.Array
        || value instanceof java.sql.Struct
        || value instanceof Object[]) {
      throw new InputException(
          "Column %s of %s holds neither numbers, text nor dates. Convert it in the query, or leave"
              + " it out.",
          Words.quote(rows.getMetaData().getColumnLabel(column)), SOURCE);
    }
    return value;
  }
}
