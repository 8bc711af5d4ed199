package dev.panelkit.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.udf;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.toolkit.Words;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Takes a model's columns from a data set, and groups the rows into partitions of whole clusters.
 */
final class Partitioning {
  /** About 20 MB of heap for five slopes. */
  private static final int ROWS_OF_PARTITION = 200_000;

  private static final int MOST_PERIODS = 1_000_000;

  private final String source;
  private final ZoneId zone;

  /** The unit comes first, and the time second. */
  private final List<ColumnRequest.Selected> selected;

  private final List<String> clusterColumns;

  /** The selected columns, named by their places. */
  private final Dataset<Row> wanted;

  /** Each value of the time column, with its number of rows. */
  private final List<Row> times;

  Partitioning(Dataset<Row> data, Model model, ColumnRequest columns, String source) {
    this.source = source;
    zone = zoneOf(data);
    String[] names = data.columns();
    selected = columns.select(List.of(names), source);
    List<List<String>> ways = model.clusterColumns(List.of(names));
    if (ways.size() > 1) {
      throw new InputException(
          "Two ways of --cluster cannot run on Spark. Give one, or fit on one machine.");
    }
    clusterColumns = ways.isEmpty() ? List.of() : ways.get(0);
    Column[] chosen = new Column[selected.size()];
    for (int c = 0; c < chosen.length; c++) {
      chosen[c] =
          data.col("`" + names[selected.get(c).index()].replace("`", "``") + "`").as(name(c));
    }
    wanted = data.select(chosen);
    times = Faults.unwrapped(() -> wanted.groupBy(name(1)).count().takeAsList(MOST_PERIODS + 1));
  }

  private static String name(int place) {
    return "c" + place;
  }

  /**
   * The session's zone if the user has set it. Its default is the JVM's, so UTC is taken instead.
   */
  private static ZoneId zoneOf(Dataset<Row> data) {
    scala.Option<String> named =
        data.sparkSession().conf().getAll().get("spark.sql.session.timeZone");
    return named.isDefined() ? ZoneId.of(named.get(), ZoneId.SHORT_IDS) : ZoneOffset.UTC;
  }

  /** The time labels of the whole panel, which every partition needs to find the same step. */
  List<String> periods() {
    List<String> periods =
        Labels.of(times.stream().map(row -> PartReader.label(row.get(0), zone)).toList()).levels();
    if (periods.isEmpty() || times.size() > MOST_PERIODS) {
      throw new InputException(
          "The time column %s%s Check --time.",
          Words.quote(selected.get(1).name()),
          periods.isEmpty()
              ? " has no value."
              : " has over " + Words.count(MOST_PERIODS, "value") + ", which is the limit.");
    }
    return periods;
  }

  /**
   * One element a partition: its packed {@link StoredRows}. A count of 0 leaves the choice to this
   * class.
   */
  JavaRDD<byte[]> into(int count) {
    long rows = times.stream().mapToLong(row -> row.getLong(1)).sum();
    int cores = wanted.sparkSession().sparkContext().defaultParallelism();
    int partitions = count > 0 ? count : Math.max(Math.toIntExact(rows / ROWS_OF_PARTITION), cores);
    Column unit = label(0);
    Dataset<Row> grouped =
        clusterColumns.isEmpty()
            ? wanted.withColumn("crosses", lit(false)).repartition(partitions, unit)
            : byCluster(unit, partitions);
    return grouped.javaRDD().mapPartitions(new PartReader(source, selected, zone));
  }

  /** A row that lacks a cluster must stay with its unit, since a lag may read it. */
  private Dataset<Row> byCluster(Column unit, int partitions) {
    Column cluster =
        concat(
            clusterColumns.stream()
                .flatMap(column -> Stream.of(label(placeOf(column)), lit("^")))
                .toArray(Column[]::new));
    WindowSpec ofUnit = Window.partitionBy(col("unit"));
    Column moves = max("cluster").over(ofUnit).notEqual(col("home"));
    return wanted
        .withColumn("unit", unit)
        .withColumn("cluster", cluster)
        .withColumn("home", min("cluster").over(ofUnit))
        .withColumn("crosses", coalesce(col("unit").isNotNull().and(moves), lit(false)))
        .repartition(partitions, coalesce(col("home"), col("unit")));
  }

  private int placeOf(String column) {
    return IntStream.range(0, selected.size())
        .filter(c -> Words.alike(selected.get(c).name(), column))
        .findFirst()
        .orElseThrow();
  }

  /**
   * A column's values as one machine would spell them; null where it would take them as missing.
   */
  private Column label(int place) {
    ZoneId in = zone;
    UDF1<Object, @Nullable String> spelling =
        value -> {
          String text = PartReader.label(value, in);
          return Cells.isMissing(text) && Labels.of(List.of(text)).levels().isEmpty() ? null : text;
        };
    return udf(spelling, DataTypes.StringType).apply(col(name(place)));
  }
}
