package dev.panelkit.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.ltrim;

import dev.panelkit.core.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Reads CSV as text columns. The header is read as a row, because Spark's own check of it fails on
 * a blank name, such as R and pandas give their row numbers. A file with another header keeps that
 * line as data, where its names are refused as numbers.
 */
final class CsvFiles {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private CsvFiles() {}

  static boolean isOne(String path) {
    return path.toLowerCase(Locale.ROOT).matches(".*\\.csv(\\.gz)?/?");
  }

  /** Since a quoted field may hold line breaks, one task reads each file. */
  static Dataset<Row> read(SparkSession spark, String path) {
    Dataset<Row> lines =
        spark
            .read()
            .option("multiLine", true)
            .option("escape", "\"")
            .option("mode", "FAILFAST")
            .csv(path);
    List<Row> first = lines.takeAsList(1);
    if (first.isEmpty()) {
      throw new InputException(
          "%s is empty. It needs a line of column names, and then one row for each unit and"
              + " period.",
          path);
    }
    String[] names = new String[lines.columns().length];
    Column isHeader = lit(true);
    for (int c = 0; c < names.length; c++) {
      names[c] = Objects.toString(first.get(0).get(c), "").replace(BYTE_ORDER_MARK, "");
      Column cell = ltrim(coalesce(lines.col(lines.columns()[c]), lit("")), BYTE_ORDER_MARK);
      isHeader = isHeader.and(cell.equalTo(names[c]));
    }
    return lines.filter(isHeader.equalTo(false)).toDF(names);
  }
}
