package dev.panelkit.spark;

import static dev.panelkit.spark.LocalCluster.FAILED;
import static dev.panelkit.spark.LocalCluster.LARGEST_RESULT;
import static dev.panelkit.spark.LocalCluster.MASTER;
import static dev.panelkit.spark.LocalCluster.SPARK;
import static dev.panelkit.testkit.Closeness.assertClose;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.engine.Data;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.testkit.SamplePanel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on two executor processes. */
class SparkIT {
  private static final Panelkit PANELKIT = Panelkit.create();
  private static final SamplePanel PANEL = SamplePanel.unbalanced(1, 150, 13).shuffled();
  private static final Model MODEL =
      Model.of("y ~ l(y) + log(x + 2) + I(t + 5000) + I((t + 5000)^2)")
          .unit("id")
          .time("t")
          .weights("w")
          .where("id != \"u7\"");

  private static Dataset<Row> data(SamplePanel panel) {
    return SPARK.createDataFrame(
        panel.rows().stream()
            .map(
                r ->
                    RowFactory.create(
                        r.id(), r.t(), r.y(), Double.isNaN(r.x()) ? null : r.x(), r.w()))
            .toList(),
        StructType.fromDDL("id string, t int, y double, x double, w double"));
  }

  private static void assertSameResult(MethodResult expected, MethodResult actual) {
    for (int j = 0; j < expected.coefficients().size(); j++) {
      assertClose(
          figures(expected.coefficients().get(j)),
          figures(actual.coefficients().get(j)),
          1e-9,
          actual.method());
    }
  }

  private static double[] figures(Coefficient c) {
    return new double[] {
      c.estimate(), c.stdError(), c.intervals().get(0).lower(), c.intervals().get(0).upper()
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void equalsTheEmbeddedEngineForAnyPartitioning(int partitions) {
    String[] methods = {
      "fe:classical",
      "fe:cluster",
      "hpj:ccm",
      "spj:cluster",
      "mwj:cluster",
      "hpj:bootstrap-t(weights=exponential)",
      "mwj:bootstrap(weights=poisson)",
      "hpj:bootstrap-fe(weights=poisson)"
    };
    FitReport embedded =
        PANELKIT.fit(Data.table(PANEL.table()), MODEL).methods(methods).reps(199).run();
    FitReport spread =
        SparkFit.of(PANELKIT, data(PANEL), MODEL)
            .methods(methods)
            .reps(199)
            .partitions(partitions)
            .run();
    for (String method : methods) {
      assertSameResult(embedded.result(method), spread.result(method));
    }
    assertEquals(embedded.sample().periods(), spread.sample().periods());
    assertEquals(
        Set.copyOf(embedded.sample().droppedRows()), Set.copyOf(spread.sample().droppedRows()));
    assertEquals(embedded.warnings(), spread.warnings());
  }

  @Test
  void aPluginGetsItsSeedColumnsAndDefaults() {
    SamplePanel panel = SamplePanel.balanced(1, 20, 5);
    MethodResult result =
        SparkFit.of(PANELKIT, data(panel), Model.of("y ~ x").unit("id").time("t"))
            .methods("total:kernel")
            .seed(7)
            .partitions(3)
            .run()
            .results()
            .get(0);
    assertEquals("total:kernel", result.method());
    assertEquals(
        7 * panel.rows().stream().mapToDouble(row -> row.w()).sum(),
        result.coefficients().get(0).estimate(),
        1e-9);
  }

  @Test
  void unusualCellsAreReported() {
    Dataset<Row> data =
        data(SamplePanel.balanced(1, 20, 5))
            .selectExpr(
                "id",
                "t",
                "y",
                "case when id = 'u3' and t = 2 then '#DIV/0!' when id = 'u4' and t = 2 then ':'"
                    + " else string(x) end as x");
    String notes =
        SparkFit.of(PANELKIT, data, Model.of("y ~ x").unit("id").time("t"))
            .methods("fe")
            .partitions(4)
            .run()
            .notes()
            .toString();
    assertTrue(
        notes.contains("Took Eurostat's ':' as missing.")
            && notes.contains("such as '#DIV/0!' as missing"),
        notes);
  }

  @Test
  void emptyPartitionsDoNoHarm() {
    SamplePanel few = SamplePanel.balanced(1, 6, 8);
    Model model = Model.of("y ~ l(y)").unit("id").time("t").where("id != \"u1\"");
    assertSameResult(
        PANELKIT.fit(Data.table(few.table()), model).methods("fe").run().results().get(0),
        SparkFit.of(PANELKIT, data(few), model)
            .methods("fe")
            .partitions(11)
            .run()
            .results()
            .get(0));
  }

  @Test
  void aFailedTaskChangesNothing() throws Exception {
    int before = FAILED.get();
    MethodResult retried =
        SparkFit.of(PANELKIT, data(PANEL), MODEL)
            .methods("hpj:flaky")
            .reps(199)
            .partitions(3)
            .run()
            .results()
            .get(0);
    SPARK.sparkContext().listenerBus().waitUntilEmpty();
    assertTrue(FAILED.get() >= before + 3);
    assertSameResult(
        PANELKIT
            .fit(Data.table(PANEL.table()), MODEL)
            .methods("hpj:bootstrap(weights=exponential)")
            .reps(199)
            .run()
            .results()
            .get(0),
        retried);
  }

  @Test
  void whatReachesTheDriverDoesNotGrowWithTheUnits() throws Exception {
    long[] largest = new long[2];
    for (int i = 0; i < 2; i++) {
      Dataset<Row> data =
          SPARK
              .range(i == 0 ? 1_000 : 200_000)
              .selectExpr("id div 10 as firm", "id % 10 as t", "randn(1) as y");
      SPARK.sparkContext().listenerBus().waitUntilEmpty();
      LARGEST_RESULT.set(0);
      assertEquals(
          List.of("fe:cluster", "hpj:bootstrap-t(weights=exponential)", "mwj:cluster", "auto"),
          SparkFit.of(PANELKIT, data, Model.of("y ~ l(y) | firm + t").unit("firm").time("t"))
              .reps(99)
              .partitions(2)
              .run()
              .results()
              .stream()
              .map(MethodResult::method)
              .toList());
      SPARK.sparkContext().listenerBus().waitUntilEmpty();
      largest[i] = LARGEST_RESULT.get();
    }
    assertEquals(1, (double) largest[1] / (double) largest[0], 0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "y ~ l(y); gmm; estimator gmm",
        "y ~ l(y); fe:wild; inference wild",
        "y ~ l(y); fe:cr3; fe:cr3",
        "y ~ l(y) | id + w; fe; effects",
        "y ~ l(y) | id[t]; fe; trends",
        "y ~ l(y); bc:bootstrap; bc:bootstrap",
        "y ~ l(y); singletons; estimator singletons",
        "y ~ l(y); sizes; Rows.sizes",
        "y ~ l(y); fe:bootstrap(weights=multinomial); weights=multinomial"
      })
  void refusesByNameWhatCannotRun(String formula, String method, String named) {
    String message =
        assertThrows(
                InputException.class,
                () ->
                    SparkFit.of(PANELKIT, data(PANEL), Model.of(formula).unit("id").time("t"))
                        .methods(method)
                        .run())
            .getMessage();
    assertTrue(message.contains(named) && message.contains("Spark"), message);
  }

  @Test
  void aDuplicateOnAnExecutorIsAFaultInTheInput() {
    Dataset<Row> twice = data(PANEL).union(data(PANEL).where("id = 'u3'"));
    assertTrue(
        assertThrows(InputException.class, () -> SparkFit.of(PANELKIT, twice, MODEL).run())
            .getMessage()
            .contains("'u3'"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void theJobRunsUnderSparkSubmit(String format, @TempDir Path folder) throws Exception {
    String path = folder.resolve("panel." + format).toString();
    data(PANEL).write().option("header", true).format(format).save(path);
    Process job =
        new ProcessBuilder(
                Path.of("submit").toAbsolutePath().toString(),
                "--master",
                MASTER,
                Path.of("target", "panelkit-spark-job.jar").toAbsolutePath().toString(),
                path,
                "y ~ l(y) + x",
                "--unit",
                "id",
                "--time",
                "t",
                "-m",
                "mwj",
                "--format",
                "csv")
            .directory(folder.toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    List<String> lines = new String(job.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertEquals(0, job.waitFor(), Files.readString(folder.resolve("log")));
    double expected =
        PANELKIT
            .fit(Data.table(PANEL.table()), Model.of("y ~ l(y) + x").unit("id").time("t"))
            .methods("mwj")
            .run()
            .results()
            .get(0)
            .coefficient("x")
            .estimate();
    assertEquals(expected, Double.parseDouble(lines.get(lines.size() - 1).split(",", -1)[2]), 1e-9);
  }

  private static final Model PLAIN = Model.of("y ~ l(y) + x").unit("id").time("t");

  private static void assertLikeThePanel(Dataset<Row> data) {
    assertSameResult(
        PANELKIT.fit(Data.table(PANEL.table()), PLAIN).methods("fe").run().results().get(0),
        SparkFit.of(PANELKIT, data, PLAIN).methods("fe").run().results().get(0));
  }

  @Test
  void readsCsvAsPeopleSaveIt(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("panel.csv");
    Files.writeString(
        file,
        PANEL.rows().stream()
            .map(r -> "0," + r.id() + "," + r.t() + ",\"a \"\"b\"\",\r\nc\"," + r.y() + "," + r.x())
            .collect(Collectors.joining("\r\n", "\uFEFF,id,t,note,y,x\r\n", "\r\n")));
    assertLikeThePanel(CsvFiles.read(SPARK, file.toString()));
  }

  @Test
  void filesWithTheirColumnsInAnotherOrderAreRefused(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "id,t,y,x\na,1,1,2\na,2,3,5\n");
    Files.writeString(folder.resolve("b.csv"), "id,t,x,y\nb,1,1,2\nb,2,3,5\n");
    assertThrows(
        InputException.class,
        () -> SparkFit.of(PANELKIT, CsvFiles.read(SPARK, folder.toString()), PLAIN).run());
  }

  @Test
  void binaryIdsAndTimestampsDoNotDependOnTheJvm() {
    // In New York these moments fall on the last day of the year before.
    Dataset<Row> data =
        data(PANEL)
            .selectExpr(
                "cast(id as binary) as id",
                "make_timestamp(2000 + t, 1, 1, 0, 0, 0, 'UTC') as t",
                "y",
                "x");
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    try {
      assertLikeThePanel(data);
      String first =
          SparkFit.of(PANELKIT, data, PLAIN).methods("fe").run().sample().periods().get(0).label();
      assertTrue(first.endsWith("-01-01"), first);
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @Test
  void anotherReleaseOfSparkIsNamed() {
    String message =
        assertThrows(InputException.class, () -> SparkVersion.require("3.5.1")).getMessage();
    assertTrue(message.contains("Spark 3.5.1") && message.contains("Spark 4.x"), message);
  }
}
