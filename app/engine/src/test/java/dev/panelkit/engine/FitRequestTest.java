package dev.panelkit.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.internal.math.Matrices;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.FittedRow;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.testkit.SamplePanel;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitRequestTest {
  private static final Panelkit PANELKIT = Panelkit.create();
  private static final SamplePanel PANEL = SamplePanel.balanced(1, 120, 12);

  private static FitRequest request(SamplePanel panel, String formula) {
    return PANELKIT.fit(Data.table(panel.table()), SamplePanel.model(formula, Set.of()));
  }

  private static List<String> codes(FitReport report) {
    return report.diagnostics().stream().map(Diagnostic::code).toList();
  }

  private static Quantity quantity(MethodResult result, String name) {
    return result.dynamics().stream()
        .filter(q -> q.name().startsWith(name))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "3, fe:cluster",
    "5, fe:cluster hpj:bootstrap-t",
    "6, fe:cluster hpj:bootstrap-t mwj:cluster"
  })
  void theDefaultsFollowThePanelsLength(int periods, String expected) {
    FitReport report = request(SamplePanel.balanced(1, 50, periods), "y ~ l(y)").run();
    assertEquals(
        expected,
        report.results().stream().map(MethodResult::method).collect(Collectors.joining(" ")));
    assertEquals(periods < 6, codes(report).contains("default-left-out"));
  }

  @Test
  void aLabelIsNotTheEstimatorOfTheSameLetters() {
    assertEquals(
        List.of("gmm:ccm", "gmm:classical", "hpj:bootstrap"),
        request(PANEL, "y ~ l(y)")
            .methods("gmm", "GMM", "hpj-hpjb")
            .reps(39)
            .run()
            .results()
            .stream()
            .map(MethodResult::method)
            .toList());
  }

  /**
   * Rewriting the model turns each restriction into a coefficient, whose t test is the same test.
   */
  @ParameterizedTest
  @ValueSource(strings = {"hpj:cluster", "hpj:bootstrap-t", "fe:cr2", "fe:wild"})
  void aRestrictionEqualsTheTestOfARewrittenModel(String method) {
    HypothesisTest test =
        request(PANEL, "y ~ x + w")
            .methods(method)
            .tests("2*x - 1/2 = 0.9 - w*4")
            .run()
            .results()
            .get(0)
            .tests()
            .get(0);
    Coefficient rewritten =
        request(PANEL, "I(y - 0.7*x) ~ x + I(w - 2*x)")
            .methods(method)
            .run()
            .results()
            .get(0)
            .coefficient("x");
    assertEquals(rewritten.pValue(), test.pValue(), 1e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "z = 0; no term is named",
        "x; expected '='",
        "x = 0, 2*x = 1; contradicts",
        "x*l(y) = 0; linear",
        "I(0*x) = 0; was dropped",
        "x > 0; expected '='"
      })
  void refusesATestThatItCannotRead(String hypothesis, String expected) {
    String message =
        assertThrows(
                InputException.class,
                () -> request(PANEL, "y ~ l(y) + x + I(0*x)").methods("fe").tests(hypothesis).run())
            .getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void theLongRunEffectHasTheDeltaMethodsError() {
    MethodResult result =
        request(PANEL, "y ~ l(y) + l(x, 0:1)").methods("fe").run().results().get(0);
    double rho = result.coefficient("l(y)").estimate();
    double sum = result.coefficient("x").estimate() + result.coefficient("l(x)").estimate();
    double[] gradient = {sum / Math.pow(1 - rho, 2), 1 / (1 - rho), 1 / (1 - rho)};
    assertEquals(sum / (1 - rho), quantity(result, "long run: x").estimate(), 1e-12);
    assertEquals(
        Math.sqrt(Matrices.quadratic(result.covariance(), gradient)),
        quantity(result, "long run: x").stdError(),
        1e-12);
    assertEquals(0.5, Math.pow(rho, quantity(result, "half-life").estimate()), 1e-12);
    assertEquals(
        0.5,
        Math.pow(
            result.coefficient("l(y)").intervals().get(0).upper(),
            quantity(result, "half-life").intervals().get(0).upper()),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"x + d(x); x + l(x)", "i(w > 1) + i(l(w > 1)); I(w > 1) + l(I(w > 1))"})
  void oneModelHasOneLongRunEffectHoweverItIsWritten(String terms, String plain) {
    Function<String, double[]> effects =
        written ->
            request(PANEL, "y ~ l(y) + " + written)
                .methods("fe")
                .run()
                .results()
                .get(0)
                .dynamics()
                .stream()
                .mapToDouble(Quantity::estimate)
                .toArray();
    assertArrayEquals(effects.apply(plain), effects.apply(terms), 1e-10);
  }

  @Test
  void saysWhenClusteredErrorsAreDegenerate() {
    assertTrue(
        request(PANEL, "y ~ x + I(id == 'u1' & t > 6)")
            .methods("fe")
            .run()
            .results()
            .get(0)
            .warnings()
            .get(0)
            .contains("one cluster"));
    FitRequest pair =
        PANELKIT
            .fit(
                Data.table(PANEL.table()),
                SamplePanel.model("y ~ x", Set.of(Feature.TIME_EFFECTS))
                    .where("id %in% c('u1', 'u2')"))
            .methods("fe");
    assertTrue(
        assertThrows(InputException.class, pair::run)
            .getMessage()
            .contains("zero but for rounding"));
  }

  @Test
  void warnsOfAnInstrumentBuiltFromPartOfTheOutcome() {
    assertTrue(
        request(PANEL, "I(y/w) ~ l(I(y/w)) + l(y)")
            .methods("ah")
            .run()
            .results()
            .get(0)
            .warnings()
            .get(0)
            .contains("--predetermined"));
  }

  @Test
  void residualsOfPooledLeastSquaresSolveItsNormalEquations() {
    List<FittedRow> rows = new ArrayList<>();
    request(PANEL, "y ~ x").methods("pooled").run((method, row) -> rows.add(row));
    assertEquals(0, rows.stream().mapToDouble(FittedRow::residual).sum(), 1e-9);
    assertEquals(0, rows.stream().mapToDouble(row -> row.residual() * row.fitted()).sum(), 1e-9);
    assertTrue(
        rows.size() == PANEL.rows().size() && rows.stream().allMatch(row -> row.unitEffect() == 0));
  }

  @Test
  void explosiveDynamicsHaveNoLongRun() {
    FitReport report =
        request(
                PANEL.map(
                    r ->
                        new SamplePanel.Row(
                            r.id(),
                            r.group(),
                            r.t(),
                            r.y() + 9 * Math.pow(1.3, r.t()),
                            r.x(),
                            r.w())),
                "y ~ l(y) + x")
            .methods("fe")
            .run();
    for (String name : List.of("speed", "half-life", "long run")) {
      assertTrue(
          Double.isNaN(quantity(report.results().get(0), name).estimate())
              && quantity(report.results().get(0), name).note().contains("not stable"),
          name);
    }
    assertTrue(codes(report).contains("near-unit-root"));
  }

  @Test
  void diagnosticsShowOnlyWhenTheyMatter() {
    assertEquals(List.of(), codes(request(PANEL, "x ~ w").run()));
    assertTrue(codes(request(PANEL, "y ~ l(y) + x").run()).contains("fe-bias"));
    assertTrue(codes(request(PANEL, "I(x + w*(t > 6)) ~ w").run()).contains("halves-differ"));
    assertEquals(
        List.of("few-clusters"),
        codes(request(SamplePanel.balanced(1, 10, 12), "x ~ w").methods("fe").run()));
  }

  @Test
  void oneInstanceServesManyThreads() {
    FitRequest request = request(PANEL, "y ~ l(y) + x");
    List<Coefficient> alone =
        request.execution(Execution.sequential()).run().result("hpj:bootstrap-t").coefficients();
    IntStream.range(0, 8)
        .parallel()
        .forEach(
            i ->
                assertEquals(
                    alone,
                    request
                        .execution(Execution.sequential().withThreads(i + 1))
                        .run()
                        .result("hpj:bootstrap-t")
                        .coefficients()));
  }

  @Test
  void reportsProgressAndCanBeCancelledInMidBootstrap() {
    var started = new AtomicBoolean();
    Execution execution =
        Execution.allCores()
            .withProgress(
                (stage, done, total) ->
                    started.compareAndSet(false, stage.equals("resampling") && done < total))
            .withCancellation(started::get);
    assertThrows(
        CancellationException.class,
        () -> request(PANEL, "y ~ l(y)").reps(50_000).execution(execution).run());
  }

  @Test
  void aResultSetGivesWhatItsFileGives() throws SQLException {
    Model model = Model.of("unemp ~ l(unemp)").unit("state").time("year");
    Path file = Path.of("..", "..", "docs", "examples", "produc.csv");
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        Statement query = connection.createStatement();
        ResultSet rows =
            query.executeQuery(
                "SELECT state, CAST(\"YEAR\" || '-12-31' AS DATE) AS \"YEAR\", CAST(unemp AS"
                    + " DECIMAL(5, 2)) AS unemp FROM CSVREAD('"
                    + file
                    + "')")) {
      assertEquals(
          PANELKIT.fit(Data.file(file), model).run().result("mwj:cluster").coefficients(),
          PANELKIT.fit(Data.resultSet(rows), model).run().result("mwj:cluster").coefficients());
    }
  }
}
