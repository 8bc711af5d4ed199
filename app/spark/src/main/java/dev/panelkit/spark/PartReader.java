package dev.panelkit.spark;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnFiller;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads a partition's cells with the code that a single machine uses, and packs them. A row has the
 * selected columns first, and last whether its unit lies in several clusters.
 */
record PartReader(String source, List<ColumnRequest.Selected> columns, ZoneId zone)
    implements FlatMapFunction<Iterator<Row>, byte[]> {
  static String label(@Nullable Object cell, ZoneId zone) {
    Object value = value(cell, zone);
    return value == null ? "" : Cells.label(value);
  }

  /** Spark's timestamps are instants, and JDBC's class for them would print in the JVM's zone. */
  private static @Nullable Object value(@Nullable Object cell, ZoneId zone) {
    Object instant = cell instanceof java.sql.Timestamp stamp ? stamp.toInstant() : cell;
    return instant instanceof java.time.Instant moment ? moment.atZone(zone) : instant;
  }

  @Override
  public Iterator<byte[]> call(Iterator<Row> rows) {
    Row[] current = new Row[1];
    List<ColumnFiller> fillers =
        columns.stream()
            .map(column -> new ColumnFiller(column, index -> place(current[0])))
            .toList();
    while (rows.hasNext()) {
      current[0] = rows.next();
      check(current[0]);
      for (int c = 0; c < fillers.size(); c++) {
        fillers.get(c).add(value(current[0].get(c), zone));
      }
    }
    Table.Builder table = Table.builder(source);
    fillers.forEach(filler -> filler.addTo(table));
    return List.of(Wire.pack(StoredRows.of(table.build(), columns.get(0).marks()))).iterator();
  }

  private void check(Row row) {
    if (row.getBoolean(row.length() - 1)) {
      throw new InputException(
          "Clusters that cut across units cannot run on Spark, and unit %s lies in several. Give"
              + " --cluster a column that is constant within each unit, or fit on one machine.",
          Words.quote(label(row.get(0), zone)));
    }
    for (int c = 0; c < columns.size(); c++) {
      // On one machine the column's other values tell Namibia from a missing mark.
      if (c != 1
          && columns.get(c).kind() == ColumnRequest.Kind.LABELS
          && label(row.get(c), zone).equals("NA")) {
        throw new InputException(
            "Column %s holds NA at %s, which may be a code or a missing mark. Make it null, or"
                + " rename it.",
            Words.quote(columns.get(c).name()), place(row));
      }
    }
  }

  private String place(Row row) {
    return String.format(
        "unit %s and period %s of %s",
        Words.quote(label(row.get(0), zone)), Words.quote(label(row.get(1), zone)), source);
  }
}
