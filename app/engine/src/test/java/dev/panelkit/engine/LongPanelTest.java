package dev.panelkit.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.result.UnitSlopes;
import dev.panelkit.testkit.SamplePanel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures for the states are from R 4.2.2: plm 2.6, or lm for each state where it says so. */
class LongPanelTest {
  private static final String STATIC = "log(gsp) ~ log(emp) + unemp";
  private static final String CORRECTING = "d(log(gsp)) ~ l(log(gsp)) + log(emp) + d(log(emp))";

  private static FitRequest request(String formula, String where) {
    Model model = Model.of(formula).unit("state").time("year").where(where);
    return Requests.PANELKIT.fit(Data.file(Path.of("../../docs/examples/produc.csv")), model);
  }

  private static MethodResult states(String formula, String method, String... checks) {
    return request(formula, "year > 0").methods(method).checks(checks).run().results().get(0);
  }

  /** The slopes have the means 0.5 and 1. The shocks differ in size between units, and grow. */
  private static FitRequest simulated(
      long seed, int units, int periods, double spread, double serial, String formula) {
    var random = new Random(seed);
    double[][] columns = new double[4][units * periods];
    for (int unit = 0; unit < units; unit++) {
      double persistence =
          formula.contains("l(y") ? 0.5 + spread * (2 * random.nextDouble() - 1) : 0;
      double slope = 1 + spread * random.nextGaussian();
      double size = Math.exp(random.nextGaussian() / 2);
      double y = 0;
      double x = 0;
      double error = 0;
      for (int t = -30; t < periods; t++) {
        x = 0.6 * x + random.nextGaussian();
        error = serial * error + size * (1 + Math.max(0.0, t) / periods) * random.nextGaussian();
        y = persistence * y + slope * x + error;
        double[] row = {unit, t, y + unit, x};
        for (int j = 0; j < row.length && t >= 0; j++) {
          columns[j][unit * periods + t] = row[j];
        }
      }
    }
    Table table =
        Table.builder("a panel")
            .numbers("id", columns[0])
            .numbers("t", columns[1])
            .numbers("y", columns[2])
            .numbers("x", columns[3])
            .build();
    return Requests.PANELKIT.fit(Data.table(table), Requests.model(formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "cce; year > 0; 0.88510158404; 0.098969608962",
        "ccemg; year > 0; 0.83446990412; 0.077507481561",
        "ccemg; year >= 1970 + region - 4 * (region >= 4) - 4 * (region >= 8); 0.97005816816;"
            + " 0.054274464864"
      })
  void correlatedEffectsAgreeWithPlm(
      String estimator, String where, double estimate, double error) {
    Coefficient found =
        request(STATIC, where)
            .methods(estimator + ":classical")
            .run()
            .results()
            .get(0)
            .coefficient("log(emp)");
    assertEquals(estimate, found.estimate(), 1e-6);
    assertEquals(error, found.stdError(), 1e-6);
  }

  /** By lm. */
  @Test
  void lagsOfTheAveragesCostTheFirstPeriods() {
    MethodResult result = states("log(gsp) ~ log(emp)", "ccemg(lags=1):classical");
    assertEquals(0.81483346551, result.coefficient("log(emp)").estimate(), 1e-7);
    assertEquals(0.06868596063, result.coefficient("log(emp)").stdError(), 1e-7);
    assertEquals(768, result.observations());
    assertTrue(result.notes().stream().anyMatch(note -> note.contains("its lag: 48 rows")));
  }

  @Test
  void namedAveragesAndTimeEffectsChangeNothingThatTheDefaultsSpan() {
    MethodResult plain = states("gsp ~ emp", "ccemg(lags=1):classical");
    Requests.assertSameSlopes(plain, states("gsp ~ emp", "ccemg(lags=1,means=emp+gsp):classical"));
    Requests.assertSameSlopes(plain, states("gsp ~ emp | state + year", "ccemg(lags=1):classical"));
  }

  /** By optimize, over the sum of the states' likelihoods from lm. */
  @ParameterizedTest
  @CsvSource({
    CORRECTING,
    "log(gsp) ~ l(log(gsp)) + log(emp) + l(log(emp))",
    "log(gsp) ~ l(log(gsp)) + l(log(emp)) + d(log(emp))"
  })
  void pooledMeanGroupIsTheSameInEveryForm(String formula) {
    MethodResult result = states(formula, "pmg:classical");
    assertEquals(0.97668562329, result.dynamics().get(3).estimate(), 1e-6);
    assertEquals(0.19905243444, Requests.quantity(result, "speed of adjustment").estimate(), 1e-6);
    assertEquals(0.0367300386, Requests.quantity(result, "speed of adjustment").stdError(), 1e-6);
    double error = result.dynamics().get(3).stdError();
    assertEquals(
        Math.pow(1.1745326658 - 0.97668562329, 2) / (Math.pow(0.18902747301, 2) - error * error),
        Requests.test(result, "the units share their long run").statistic(),
        1e-4);
  }

  /** By lm. */
  @Test
  void theMeanOfTheLongRunsTakesTheJackknife() {
    Function<MethodResult, Quantity> longRun =
        result -> Requests.quantity(result, "long run: log(emp)");
    Quantity whole = longRun.apply(states(CORRECTING, "mg(longrun=units):classical"));
    assertEquals(1.1745326658, whole.estimate(), 1e-7);
    assertEquals(0.18902747301, whole.stdError(), 1e-7);
    double halves =
        Stream.of("year <= 1978", "year > 1978")
            .map(
                half ->
                    request(CORRECTING, half).methods("mg(longrun=units)").run().results().get(0))
            .mapToDouble(half -> longRun.apply(half).estimate())
            .sum();
    assertEquals(
        2 * whole.estimate() - halves / 2,
        longRun.apply(states(CORRECTING, "hpj(of=mg(longrun=units)):bootstrap")).estimate(),
        1e-7);
  }

  /** By lm. */
  @Test
  void eachUnitHasItsOwnSlopesWhoseMeanIsTheEstimate() {
    UnitSlopes.Unit alabama =
        states(STATIC, "mg").meaning().unitSlopes().orElseThrow().units().get(0);
    assertEquals("ALABAMA", alabama.label());
    assertEquals(1.2811121444040, alabama.estimates()[0], 1e-8);
    assertEquals(0.0801230699595, alabama.stdErrors()[0], 1e-8);
    for (String method : List.of("ccemg", "pmg", "hpj(of=mg):cluster")) {
      MethodResult result = states(CORRECTING, method);
      assertEquals(
          result.coefficients().get(1).estimate(),
          result.meaning().unitSlopes().orElseThrow().units().stream()
              .mapToDouble(unit -> unit.estimates()[1])
              .average()
              .orElseThrow(),
          1e-9,
          method);
    }
  }

  @ParameterizedTest
  @CsvSource({"ccemg, 1.4822569595", "cce, 0.74834262403", "mg, 52.292057219", "fe, 37.78630157"})
  void cdTestsEachMethodsOwnResiduals(String method, double expected) {
    assertEquals(
        expected, Requests.test(states(STATIC, method, "cd"), "Pesaran's CD").statistic(), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"false, -1.0853045508", "true, -1.5705696295"})
  void cipsAgreesWithPlm(boolean trend, double expected) {
    MethodResult result =
        states("unemp ~ l(unemp) + l(emp, 0:1)", "fe", "unit-root(lags=1,trend=" + trend + ")");
    assertEquals(expected, Requests.test(result, "unemp has a unit root").statistic(), 1e-7);
    assertEquals(2, result.tests().stream().filter(test -> test.name().contains("CIPS")).count());
  }

  @ParameterizedTest
  @CsvSource({"y ~ l(y) + x, 0, 0, 0, 10", "y ~ x, 0, 0.7, 0, 10", "y ~ l(y) + x, 0.3, 0, 50, 60"})
  void theTestOfEqualSlopesHasSizeAndPower(
      String formula, double spread, double serial, int least, int most) {
    long rejections =
        IntStream.range(0, 60)
            .mapToObj(
                seed ->
                    simulated(seed, 40, 16, spread, serial, formula)
                        .methods("fe")
                        .checks("slopes")
                        .run())
            .filter(report -> Requests.codes(report).contains("slopes-differ"))
            .count();
    assertTrue(rejections >= least && rejections <= most, rejections + " of 60");
  }

  @Test
  void theDefaultTableNamesTheCallForTheMeanWhereSlopesDiffer() {
    FitRequest request = simulated(1, 60, 30, 0.4, 0, "y ~ l(y) + x");
    assertTrue(
        Remarks.advice(request.run()).stream()
            .anyMatch(line -> line.contains("'auto(target=mean)'")));
    assertFalse(
        Requests.codes(request.methods("auto(target=mean)").run()).contains("slopes-differ"));
  }

  @Test
  void autoCoversTheMeanThatMgMisses() {
    int[] covered = new int[2];
    for (int seed = 0; seed < 30; seed++) {
      List<MethodResult> results =
          simulated(seed, 100, 21, 0.3, 0, "y ~ l(y) + x")
              .methods("mg", "auto(target=mean)")
              .run()
              .results();
      for (int m = 0; m < 2; m++) {
        covered[m] += results.get(m).coefficient("l(y)").intervals().get(0).contains(0.5) ? 1 : 0;
      }
    }
    assertTrue(covered[0] <= 10 && covered[1] >= 26, Arrays.toString(covered));
  }

  @Test
  void autoDoubtsTheMeanOfAShortPanel() {
    Decision decision =
        simulated(1, 100, 9, 0.3, 0, "y ~ l(y) + x")
            .methods("auto(target=mean)")
            .run()
            .results()
            .get(0)
            .decision()
            .orElseThrow();
    assertFalse(decision.trusted());
    assertTrue(decision.reason().contains("too short"), decision.reason());
  }

  @Test
  void periodDummiesActAsTimeEffectsInTheTestOfEqualSlopes() {
    Function<String, Double> delta =
        formula -> Requests.test(states(formula, "auto"), "all units have the same").statistic();
    assertEquals(delta.apply(STATIC + " | state + year"), delta.apply(STATIC + " + i(year)"), 1e-8);
  }

  @Test
  void timeEffectsGiveNoSlopeToAUnitWhoseTermNeverMoves() {
    // The regions 1 and 2 have six and three states.
    assertEquals(9, states("unemp ~ I((region < 3) * (year > 1978)) | state + year", "mg").units());
  }

  @Test
  void autoCentresOnTheAveragesWhereAFactorMovesARegressor() {
    SamplePanel panel =
        SamplePanel.balanced(1, 40, 30)
            .map(
                r -> {
                  double factor = 2 * Math.sin(r.t() * r.t()) * (1 + Requests.unit(r) % 3);
                  return new SamplePanel.Row(
                      r.id(), r.group(), r.t(), r.x() + 2 * factor + r.w(), r.x() + factor, r.w());
                });
    assertEquals(
        1,
        Requests.result(panel, Requests.model("y ~ x"), "auto(target=mean)")
            .coefficient("x")
            .estimate(),
        0.1);
  }

  @Test
  void pooledMeanGroupRefusesAnOutcomeThatNeverReturns() {
    SamplePanel panel =
        SamplePanel.balanced(1, 10, 30)
            .map(
                r ->
                    new SamplePanel.Row(
                        r.id(), r.group(), r.t(), Math.pow(1.2, r.t()) + r.w(), r.x(), r.w()));
    assertTrue(
        Requests.refusal(() -> Requests.result(panel, Requests.model("d(y) ~ l(y) + x"), "pmg"))
            .contains("does not converge"));
  }

  @Test
  void shortUnitsAreLeftOutByName() {
    for (String method : List.of("cce", "ccemg", "pmg")) {
      MethodResult result =
          request(CORRECTING, "state != \"OHIO\" | year > 1983")
              .methods(method)
              .run()
              .results()
              .get(0);
      assertEquals(47, result.units(), method);
      assertTrue(result.notes().stream().anyMatch(note -> note.contains("3 rows (OHIO)")), method);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "d(gsp) ~ emp + d(emp); pmg; lagged level",
        "d(gsp) ~ l(gsp) + d(emp); pmg; no level to correct towards",
        "gsp ~ emp; mg(longrun=units); lagged level",
        "gsp ~ l(gsp) + emp; mg(longrun=units):bootstrap-fe; not defined for the long-run effects",
        "gsp ~ emp + pc + unemp; ccemg(lags=3); 16 averages, but the longest unit has only 14",
        "gsp ~ emp; cce(lags=20); only 0 usable periods",
        "gsp ~ emp + year; cce; as in state[year]",
        "gsp ~ emp; cce(means=gdp); gdp"
      })
  void aFaultGetsOneMessageThatNamesIt(String formula, String method, String expected) {
    String message = Requests.refusal(() -> states(formula, method));
    assertTrue(message.contains(expected), message);
  }

  @Test
  void cipsWarnsOfExcludedRowsThatItsLagsRead() {
    MethodResult result =
        request(STATIC, "unemp < 12").methods("fe").checks("unit-root").run().results().get(0);
    assertTrue(Requests.warns(result, "The lags of the CIPS test read"));
  }

  @Test
  void aUnitThatFitsExactlyIsInNeitherSideOfTheHausmanTest() {
    ToDoubleFunction<String> hausman =
        where ->
            Requests.test(
                    request(CORRECTING, where).methods("pmg").run().results().get(0),
                    "the units share")
                .statistic();
    // Its four rows leave no degree of freedom.
    assertEquals(
        hausman.applyAsDouble("state != 'IOWA'"),
        hausman.applyAsDouble("state != 'IOWA' | year > 1982"),
        1e-6);
  }
}
