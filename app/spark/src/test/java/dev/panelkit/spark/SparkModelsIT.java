package dev.panelkit.spark;

import static dev.panelkit.spark.LocalCluster.SPARK;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.engine.Data;
import dev.panelkit.engine.Panelkit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds each kind of model to the whole report of the embedded engine. */
class SparkModelsIT {
  private static final Panelkit PANELKIT = Panelkit.create();
  private static final String DRAWS = "hpj:bootstrap-t(weights=exponential)";
  private static final String EMPLOYMENT = "log(emp) ~ l(log(emp)) + log(wage)";

  private static Dataset<Row> example(String name) {
    return SPARK
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(Path.of("../../docs/examples", name + ".csv").toAbsolutePath().toString());
  }

  /** An unbalanced panel with holes. Some rows lack their group, and some levels are rare. */
  private static Dataset<Row> firms() {
    return example("empluk")
        .where("(firm * 7 + year) % 41 != 0")
        .selectExpr(
            "*",
            "if(year = 1976 or (firm + year) % 53 = 0, null, concat('g', firm % 35)) as block",
            "case when firm = 3 then 'rare' when firm = 5 then 'unused' else cast((firm * year) % 3"
                + " * 4.5 as string) end as kind",
            "cast(year = 1980 as int) as d80",
            "cast(year = 1981 and firm < 139 as int) as most81");
  }

  private static Model ofFirms(String formula) {
    return Model.of(formula).unit("firm").time("year");
  }

  private static Table table(Dataset<Row> data) {
    List<Row> rows = data.collectAsList();
    Table.Builder table = Table.builder("the data set");
    for (StructField field : data.schema().fields()) {
      List<Object> cells = rows.stream().map(row -> row.<Object>getAs(field.name())).toList();
      if (field.dataType().equals(DataTypes.StringType)) {
        table.labels(field.name(), cells.toArray(String[]::new));
      } else {
        table.numbers(
            field.name(),
            cells.stream().mapToDouble(cell -> ((Number) cell).doubleValue()).toArray());
      }
    }
    return table.build();
  }

  private static FitReport agreeing(
      Dataset<Row> data, Model model, int partitions, String... methods) throws IOException {
    FitReport embedded =
        PANELKIT.fit(Data.table(table(data)), model).methods(methods).reps(59).run();
    SameReport.check(
        PANELKIT,
        embedded,
        SparkFit.of(PANELKIT, data, model).methods(methods).reps(59).partitions(partitions).run());
    return embedded;
  }

  @Test
  void timeEffectsAreSolvedAfreshInEachBlockAndDraw() throws IOException {
    agreeing(
        firms(),
        ofFirms(EMPLOYMENT + " | firm + year").weights("capital"),
        3,
        "fe:classical",
        "fe:cluster",
        "hpj:ccm",
        DRAWS,
        "mwj:cluster",
        "hpj(split=drop):bootstrap(weights=poisson)");
  }

  @Test
  void unitsMayHaveFewOfManyPeriods() throws IOException {
    // The cohorts overlap in a chain, but for the last, whose periods no other has.
    Dataset<Row> data =
        example("empluk")
            .selectExpr(
                "firm", "emp", "wage", "year + if(firm % 10 = 9, 100, firm % 10 * 5) as year");
    agreeing(data, ofFirms(EMPLOYMENT + " | firm + year"), 3, "fe:classical", DRAWS);
  }

  @Test
  void aColumnMayBeBothAClusterAndANumber() throws IOException {
    agreeing(
        firms(), ofFirms(EMPLOYMENT + " + I(sector * output)").cluster("sector"), 3, "fe:cluster");
  }

  @Test
  void periodsWithOneRowAreDroppedInTurn() throws IOException {
    // Firm 1 loses its later row for being alone in 1990, and then the other, which leaves firm 2
    // alone in 1989.
    Dataset<Row> data =
        example("empluk")
            .selectExpr(
                "firm",
                "emp",
                "wage",
                "case when firm = 1 then year + 12 when firm = 2 and year = 1983 then 1989 else"
                    + " year end as year")
            .where("firm != 1 or year <= 1990");
    FitReport report =
        agreeing(data, ofFirms("emp ~ wage | firm + year"), 4, "fe:classical", "fe:cluster");
    assertEquals(3, report.sample().rowsRead() - report.sample().observations());
  }

  @Test
  void periodDummiesAreAbsorbedAsOnOneMachine() throws IOException {
    agreeing(firms(), ofFirms(EMPLOYMENT + " + i(year)"), 3, "hpj:cluster", "auto");
  }

  @Test
  void factorsHaveTheLevelsOfTheWholePanel() throws IOException {
    agreeing(
        firms(),
        ofFirms(
                EMPLOYMENT
                    + " + i(kind):output + i(l(kind)) + d80 + most81 + i(sector) + year | firm")
            .where("firm != 5"),
        7,
        "fe:cluster",
        "fe:bootstrap(weights=exponential)");
  }

  @Test
  void termsThatTheTimeEffectsAbsorbAreDropped() throws IOException {
    FitReport report =
        agreeing(
            firms(),
            ofFirms(EMPLOYMENT + " + d80 + I(wage + year) + wage | firm + year"),
            3,
            "fe:cluster",
            "bc:cluster");
    assertEquals(2, report.results().get(0).dropped().size());
  }

  @Test
  void aLagMadeBeforehandIsSeenThoughNoPartitionShowsIt() throws IOException {
    Dataset<Row> data =
        example("empluk")
            .where("firm <= 6")
            .selectExpr("*", "lag(emp, 1, 0) over (partition by firm order by year) as before")
            .where("year between 1979 and 1982");
    FitReport report = agreeing(data, ofFirms("emp ~ before + wage"), 12, "fe");
    assertTrue(report.results().get(0).notes().toString().contains("lagged outcome"));
  }

  @Test
  void clustersStayWhole() throws IOException {
    FitReport report =
        agreeing(
            firms(),
            ofFirms(EMPLOYMENT + " | firm + year").cluster("block"),
            3,
            "fe:cluster",
            DRAWS,
            "auto");
    assertEquals(35, report.results().get(0).clusters());
  }

  @Test
  void twoStagesHaveTheirTests() throws IOException {
    agreeing(
        firms(),
        ofFirms("log(emp) ~ l(log(emp)) | firm + year | log(wage) ~ log(capital) + l(log(wage))")
            .cluster("sector^block"),
        3,
        "fe:cluster",
        DRAWS,
        "auto");
  }

  @Test
  void bcAllowsForFeedbackAndWeights() throws IOException {
    agreeing(
        firms(),
        ofFirms("log(wage) ~ l(log(wage)) + log(output) | firm + year")
            .weights("capital")
            .predetermined("output"),
        3,
        "bc:score(periods=true)");
  }

  @Test
  void factorsAreTakenOutAsOnOneMachine() throws IOException {
    Model model =
        Model.of("unemp ~ l(unemp) + d(log(gsp)) | state + year").unit("state").time("year");
    FitReport report = agreeing(example("produc"), model, 2, "auto", "ife(factors=2)");
    assertTrue(report.result("auto").meaning().factors().isPresent());
  }

  @Test
  void onABalancedPanelTheMethodsAndChecksShareThirtyJobs() {
    Dataset<Row> panel =
        SPARK
            .range(40_000)
            .selectExpr("id div 10 as i", "id % 10 as t", "randn(1) as x", "randn(2) as e")
            .selectExpr("i", "t", "x", "x + e as y");
    SPARK.sparkContext().setJobGroup("counted", "", false);
    try {
      SparkFit.of(PANELKIT, panel, Model.of("y ~ l(y) + x | i + t").unit("i").time("t"))
          .methods("fe:cluster", "hpj:bootstrap-t", "mwj:cluster", "bc")
          .checks("serial", "feedback")
          .run();
    } finally {
      SPARK.sparkContext().clearJobGroup();
    }
    int jobs = SPARK.sparkContext().statusTracker().getJobIdsForGroup("counted").length;
    assertTrue(jobs > 0 && jobs <= 30, jobs + " jobs");
  }

  @Test
  void anAnnouncedTaskThatRefusesSpoilsNoOther() {
    var context = JavaSparkContext.fromSparkContext(SPARK.sparkContext());
    var jobs = new Jobs(context.parallelize(List.of(new byte[0], new byte[0]), 2));
    Parts.Merge<Integer> sum = Integer::sum;
    Supplier<Object> refusing =
        jobs.announce(
            (partition, rows) -> {
              throw new InputException("No.");
            },
            sum);
    Supplier<Object> counting = jobs.announce((partition, rows) -> Optional.of(Wire.pack(1)), sum);
    assertEquals(2, counting.get());
    assertEquals("No.", assertThrows(InputException.class, refusing::get).getMessage());
  }

  @Test
  void theLagsAreChosenAsOnOneMachine() throws IOException {
    agreeing(firms(), ofFirms("log(emp) ~ l(log(emp), auto) + log(wage)"), 2, "fe");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"kind; fe; cut across units", "sector, year; fe; Two ways", "sector; auto; fe:cr3"})
  void refusesClustersThatNeedOneMachine(String cluster, String method, String named) {
    SparkFit fit =
        SparkFit.of(
                PANELKIT,
                firms().selectExpr("*", "sin(firm * year) as noise"),
                ofFirms("noise ~ wage").cluster(cluster))
            .methods(method);
    String message = assertThrows(InputException.class, fit::run).getMessage();
    assertTrue(message.contains(named) && message.contains("Spark"), message);
  }
}
