package dev.panelkit.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.plugin.ReportWriter;
import dev.panelkit.engine.Panelkit;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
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

  @Parameters(index = "1", paramLabel = "FORMULA")
  private String formula;

  @Option(names = "--unit", required = true)
  private String unit;

  @Option(names = "--time", required = true)
  private String time;

  @Option(names = "--time-step")
  private @Nullable String step;

  @Option(names = "--date-order")
  private @Nullable String dateOrder;

  @Option(names = "--where")
  private @Nullable String where;

  @Option(names = "--weights")
  private @Nullable String weights;

  @Option(names = "--cluster", hidden = true)
  private @Nullable String cluster;

  @Option(names = "--keep-singletons")
  private boolean keepSingletons;

  @Option(names = {"-m", "--method"})
  private String[] methods = {};

  @Option(names = "--level", split = ",")
  private double[] levels = {0.95};

  @Option(names = "--test")
  private String[] tests = {};

  @Option(names = "--reps")
  private int reps = Randomness.DEFAULT.draws();

  @Option(names = "--seed")
  private long seed = Randomness.DEFAULT.seed();

  @Option(
      names = "--partitions",
      description = "Parts into which the units are grouped (default: as the input).")
  private @Nullable Integer partitions;

  @Option(
      names = "--format",
      description = "The report's format, on standard output (default: text).")
  private String format = "text";

  private SparkJob() {}

  public static void main(String[] args) {
    int status =
        new CommandLine(new SparkJob())
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler(
                (e, command, parsed) -> {
                  if (!(e instanceof InputException || e instanceof AnalysisException)) {
                    throw e;
                  }
                  command.getErr().println("error: " + e.getMessage());
                  return 2;
                })
            .execute(args);
    // A cluster manager counts a driver that calls exit as failed.
    if (status != 0) {
      System.exit(status);
    }
  }

  @Override
  public Integer call() throws IOException {
    Panelkit panelkit = Panelkit.create();
    panelkit.catalog().choose(ReportWriter.class, "format", format);
    Model model = model();
    // With pruning, Spark would not notice a row that has too many fields.
    try (SparkSession spark =
        SparkSession.builder()
            .appName("panelkit")
            .config("spark.sql.csv.parser.columnPruning.enabled", false)
            .getOrCreate()) {
      Dataset<Row> data =
          path.toLowerCase(Locale.ROOT).matches(".*\\.csv(\\.gz)?/?")
              ? spark
                  .read()
                  .option("header", true)
                  .option("enforceSchema", false)
                  .option("escape", "\"")
                  .option("mode", "FAILFAST")
                  .csv(path)
              : spark.read().parquet(path);
      SparkFit fit =
          SparkFit.of(panelkit, data, model)
              .methods(methods)
              .levels(levels)
              .tests(tests)
              .reps(reps)
              .seed(seed);
      var out = new OutputStreamWriter(System.out, UTF_8);
      panelkit.write(
          (partitions == null ? fit : fit.partitions(partitions)).run(path), format, out);
      out.flush();
    }
    return 0;
  }

  private Model model() {
    Model model =
        Model.of(formula)
            .unit(unit)
            .time(time)
            .timeStep(step)
            .dateOrder(dateOrder)
            .where(where)
            .weights(weights)
            .cluster(cluster);
    return keepSingletons ? model.keepSingletons() : model;
  }
}
