package dev.panelkit.engine;

import static dev.panelkit.engine.Requests.PANELKIT;
import static dev.panelkit.engine.Requests.model;
import static dev.panelkit.engine.Requests.request;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FittedRow;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.testkit.SamplePanel;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitRequestTest {

  private static final SamplePanel PANEL = SamplePanel.balanced(1, 120, 12);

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
  void residualsOfPooledLeastSquaresSolveItsNormalEquations() {
    List<FittedRow> rows = new ArrayList<>();
    request(PANEL, "y ~ x").methods("pooled").run((method, row) -> rows.add(row));
    assertEquals(0, rows.stream().mapToDouble(FittedRow::residual).sum(), 1e-9);
    assertEquals(0, rows.stream().mapToDouble(row -> row.residual() * row.fitted()).sum(), 1e-9);
    assertTrue(
        rows.size() == PANEL.rows().size() && rows.stream().allMatch(row -> row.unitEffect() == 0));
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

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"L.y; as l(x, 2)", "i.t; as i(x)"})
  void statasOperatorsAreTranslated(String term, String advice) {
    FitRequest request = Requests.request(SamplePanel.balanced(1, 10, 5), "y ~ " + term);
    String message = assertThrows(InputException.class, request::run).getMessage();
    assertTrue(message.contains(advice), message);
  }
}
