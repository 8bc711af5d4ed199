package dev.panelkit.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.plugin.ReportWriter;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.options.ModelOptions;
import dev.panelkit.options.PlanOptions;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.concurrent.Callable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entrance for spark-submit. Its options are those of {@code panelkit fit}. */
@Internal
@Command(
    name = "spark-submit panelkit-spark-job.jar",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = "Fit a model to Parquet or CSV files on Spark.")
public final class SparkJob implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "PATH",
      description = "CSV if it ends in .csv or .csv.gz, and otherwise Parquet.")
  private String path;

  @Mixin private ModelOptions model;
  @Mixin private PlanOptions plan;

  @Option(
      names = "--partitions",
      description = "Parts into which the units are grouped (default: one for 200,000 rows).")
  private @Nullable Integer partitions;

  @Option(
      names = "--format",
      description = "The report's format, on standard output (default: text).")
  private String format = "text";

  private SparkJob() {}

  public static void main(String[] args) {
    var line = new CommandLine(new SparkJob()).setExpandAtFiles(false);
    int status =
        line.setExecutionExceptionHandler((e, own, parsed) -> refuse(e, own)).execute(args);
    // A cluster manager counts a driver that calls exit as failed.
    if (status != 0) {
      System.exit(status);
    }
  }

  private static int refuse(Exception e, CommandLine command) throws Exception {
    if (!(e instanceof InputException || e instanceof AnalysisException)) {
      throw e;
    }
    String message =
        e instanceof InputException fault ? fault.commandLineMessage() : e.getMessage();
    command.getErr().println("error: " + message);
    return 2;
  }

  @Override
  public Integer call() throws IOException {
    SparkVersion.require();
    Panelkit panelkit = Panelkit.create();
    panelkit.catalog().choose(ReportWriter.class, "format", format);
    Model chosen = model.model();
    // With pruning, Spark would not notice a row that has too many fields.
    try (SparkSession spark =
        SparkSession.builder()
            .appName("panelkit")
            .config("spark.sql.csv.parser.columnPruning.enabled", false)
            .getOrCreate()) {
      Dataset<Row> data =
          CsvFiles.isOne(path) ? CsvFiles.read(spark, path) : spark.read().parquet(path);
      SparkFit fit = SparkFit.of(panelkit, data, chosen).with(plan.plan());
      var out = new OutputStreamWriter(System.out, UTF_8);
      panelkit.write(
          (partitions == null ? fit : fit.partitions(partitions)).run(path), format, out);
      out.flush();
    }
    return 0;
  }
}
