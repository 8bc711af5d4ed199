package dev.panelkit.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Tails;
import dev.panelkit.testkit.SamplePanel;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** bc and its intervals, against the truth of simulated panels. */
class CorrectedMomentsTest {
  private static final Model MODEL = Requests.model("y ~ l(y) + x");

  private static void assertNear(double truth, Coefficient estimate) {
    assertEquals(truth, estimate.estimate(), 3 * estimate.stdError());
    assertTrue(estimate.stdError() < 0.025, estimate.toString());
  }

  @Test
  void hasNoBiasInAShortPanelWithGapsAndShiftingWeights() {
    var random = new Random(1);
    var panel =
        new SamplePanel(
            Economy.of(0.7).startingAt(3).draw(1, 8000, 6).rows().stream()
                .filter(row -> random.nextDouble() > 0.08)
                .toList());
    MethodResult result = Requests.result(panel, MODEL.weights("w"), "bc");
    assertNear(0.7, result.coefficient("l(y)"));
    assertNear(Economy.SLOPE, result.coefficient("x"));
    assertTrue(
        Requests.result(panel, MODEL.weights("w"), "fe").coefficient("l(y)").estimate() < 0.55);
  }

  @Test
  void hasNoBiasUnderFeedbackOnceItIsDeclared() {
    SamplePanel panel = Economy.of(0.5).withFeedback(0.4).startingAt(2).draw(2, 15000, 6);
    MethodResult result = Requests.result(panel, MODEL.predetermined("x"), "bc");
    assertNear(0.5, result.coefficient("l(y)"));
    assertNear(Economy.SLOPE, result.coefficient("x"));
    assertEquals(
        result.coefficients(), Requests.result(panel, MODEL, "bc(feedback=true)").coefficients());
    Coefficient naive = Requests.result(panel, MODEL, "bc").coefficient("l(y)");
    assertTrue(Math.abs(naive.estimate() - 0.5) > 5 * naive.stdError());
  }

  /** A Wald test does not depend on how the terms are combined. */
  @ParameterizedTest
  @ValueSource(strings = {"bc", "bc:score(periods=true)"})
  void aJointTestKeepsItsDigitsWhereTermsAreNearlyCollinear(String method) {
    SamplePanel panel =
        Requests.withW(SamplePanel.balanced(5, 300, 8), row -> row.x() + 2e-4 * row.w());
    ToDoubleFunction<String> statistic =
        third ->
            Requests.test(
                    Requests.result(panel, Requests.model("y ~ l(y) + x + " + third), method),
                    "all slopes")
                .statistic();
    assertEquals(1, statistic.applyAsDouble("w") / statistic.applyAsDouble("I(w - x)"), 1e-5);
  }

  @Test
  void followsTheModelAndNotItsSpelling() {
    SamplePanel panel = Economy.of(0.6).withSecondLag(0.2).draw(3, 60, 10);
    for (String name : List.of("persistence", "long run: x")) {
      Quantity plain =
          Requests.quantity(
              Requests.result(panel, Requests.model("y ~ l(y, 1:2) + x"), "bc"), name);
      Quantity changes =
          Requests.quantity(
              Requests.result(panel, Requests.model("d(y) ~ l(y) + l(d(y)) + x"), "bc"), name);
      assertEquals(plain.estimate(), changes.estimate(), 1e-7);
      assertEquals(plain.intervals().get(0).lower(), changes.intervals().get(0).lower(), 1e-5);
    }
  }

  @Test
  void coversNearAUnitRootWhereTheMomentOftenHasNone() {
    int covered = 0;
    int coveredInTheLongRun = 0;
    int rootless = 0;
    for (int seed = 0; seed < 300; seed++) {
      MethodResult result = Requests.result(Economy.of(0.97).draw(seed, 40, 6), MODEL, "bc");
      covered += result.coefficient("l(y)").intervals().get(0).contains(0.97) ? 1 : 0;
      coveredInTheLongRun +=
          Requests.quantity(result, "long run: x").intervals().stream()
                  .anyMatch(i -> i.contains(Economy.SLOPE / 0.03))
              ? 1
              : 0;
      rootless +=
          result.notes().stream().anyMatch(note -> note.contains("no exact solution")) ? 1 : 0;
    }
    assertTrue(
        covered >= 273 && coveredInTheLongRun >= 273 && rootless > 10,
        covered + " " + coveredInTheLongRun + " " + rootless);
  }

  @ParameterizedTest
  @ValueSource(strings = {"y ~ l(y) + x", "y ~ l(y, 1:2) + x", "d(y) ~ l(y) + l(d(y)) + x"})
  void anIntervalThatEndsAtAUnitRootHoldsIt(String formula) {
    String persistence =
        formula.startsWith("d") ? "1 + l(y)" : formula.contains(":") ? "l(y) + l(y, 2)" : "l(y)";
    int capped = 0;
    for (int seed = 0; seed < 40; seed++) {
      MethodResult result =
          Requests.request(Economy.of(0.8).draw(seed, 25, 10), formula)
              .methods("bc")
              .tests(persistence + " = 1", persistence + " = 1.001")
              .run()
              .results()
              .get(0);
      double upper = Requests.quantity(result, "persistence").intervals().get(0).upper();
      if (Math.abs(upper - 1) < 1e-9) {
        capped++;
        assertTrue(upper >= 1, "seed " + seed);
        assertEquals(
            Double.POSITIVE_INFINITY,
            Requests.quantity(result, "long run: x").intervals().get(0).upper(),
            "seed " + seed);
        List<HypothesisTest> tests =
            result.tests().stream().filter(test -> test.name().startsWith(persistence)).toList();
        assertTrue(tests.get(0).pValue() >= 0.05, tests.toString());
        assertTrue(
            Double.isNaN(tests.get(1).statistic()) && tests.get(1).note().contains("by assumption"),
            tests.toString());
      }
    }
    assertTrue(capped >= 10, "only " + capped);
  }

  @Test
  void refusesWaldErrorsWithoutARoot() {
    SamplePanel panel =
        IntStream.range(0, 100)
            .mapToObj(seed -> Economy.of(0.97).draw(seed, 40, 6))
            .filter(
                drawn ->
                    Requests.result(drawn, MODEL, "bc")
                        .notes()
                        .toString()
                        .contains("no exact solution"))
            .findFirst()
            .orElseThrow();
    assertTrue(
        assertThrows(InputException.class, () -> Requests.result(panel, MODEL, "bc:cluster"))
            .getMessage()
            .contains("bc:score"));
  }

  @Test
  void isWaldsIntervalWhereTheMomentIsSteep() {
    SamplePanel panel = Economy.of(0.3).draw(4, 3000, 12);
    for (String term : List.of("l(y)", "x")) {
      Interval wald =
          Requests.result(panel, MODEL, "bc:cluster").coefficient(term).intervals().get(0);
      Interval score = Requests.result(panel, MODEL, "bc").coefficient(term).intervals().get(0);
      assertEquals(wald.lower(), score.lower(), 0.01 * wald.length());
      assertEquals(wald.upper(), score.upper(), 0.01 * wald.length());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bc", "bc:score(periods=true)", "auto"})
  void testsAgreeWithIntervals(String method) {
    FitRequest request =
        Requests.request(Economy.of(0.5).withCommonShocks(0.5).draw(5, 50, 20), MODEL)
            .methods(method);
    for (Coefficient term : request.run().results().get(0).coefficients()) {
      for (double end :
          new double[] {term.intervals().get(0).lower(), term.intervals().get(0).upper()}) {
        assertEquals(
            0.05,
            request.tests(term.term() + " = " + end).run().results().get(0).tests().get(0).pValue(),
            1e-6);
      }
    }
  }

  @Test
  void theInfluenceIsTheDerivativeWithTwoLagsFeedbackAndWeights() {
    Design design =
        Requests.model("y ~ l(y, 1:2) + x")
            .weights("w")
            .predetermined("x")
            .design(Economy.of(0.3).draw(9, 80, 14).table(), Execution.sequential());
    Fit fit = Method.parse("bc", Requests.PANELKIT.catalog()).fit(design);
    double[] weights = Matrices.ones(80);
    weights[0] += 1e-5;
    double[] change =
        Matrices.minus(fit.at(weights).orElseThrow().coefficients(), fit.coefficients());
    assertArrayEquals(fit.influence()[0], Matrices.scaled(1e5, change), 1e-6);
  }

  /** One unit has most of the variation, which must not make every persistence acceptable. */
  @Test
  void boundsThePersistenceWhenFewUnitsDominate() {
    SamplePanel panel =
        Economy.of(0.6)
            .draw(10, 18, 18)
            .map(
                r -> {
                  double size = Requests.unit(r) < 3 ? 4 : 1;
                  return new SamplePanel.Row(
                      r.id(), r.group(), r.t(), size * r.y(), size * r.x(), r.w());
                });
    double jackknife =
        Requests.result(panel, MODEL, "bc:cr3").coefficient("l(y)").intervals().get(0).length();
    assertEquals(
        1,
        Requests.result(panel, MODEL, "bc").coefficient("l(y)").intervals().get(0).length()
            / jackknife,
        0.4);
  }

  @Test
  void foretellsTheBiasOfOtherEstimators() {
    Design design =
        MODEL.design(
            Economy.of(0.8).startingAt(3).draw(6, 20000, 7).table(), Execution.sequential());
    Shocks shocks =
        Method.parse("bc", Requests.PANELKIT.catalog()).fit(design).ability(Shocks.class);
    for (String estimator : List.of("fe", "hpj", "mwj")) {
      Fit fit = Method.parse(estimator, Requests.PANELKIT.catalog()).fit(design);
      double error = Math.sqrt(fit.influenceCovariance()[0][0]);
      assertEquals(
          fit.coefficients()[0] - 0.8,
          shocks.bias(fit.ability(Blocks.class))[0],
          3 * error,
          estimator);
    }
  }

  @Test
  void refusesALagThatItCannotFollow() {
    SamplePanel panel = Economy.of(0.5).draw(7, 30, 8);
    assertTrue(
        assertThrows(
                InputException.class,
                () -> Requests.result(panel, Requests.model("y ~ l(y) + l(y):x"), "bc"))
            .getMessage()
            .contains("l(y):x"));
  }

  /** Fieller's interval solves a quadratic where the inference is a t test. */
  @Test
  void theLongRunIsFiellers() {
    MethodResult result = Requests.result(Economy.of(0.8).draw(8, 25, 10), MODEL, "fe");
    double[][] v = result.covariance();
    double slope = result.coefficient("x").estimate();
    double speed = 1 - result.coefficient("l(y)").estimate();
    double squared = Math.pow(Tails.critical(0.95, 24), 2);
    double a = speed * speed - squared * v[0][0];
    double b = slope * speed + squared * v[0][1];
    double root = Math.sqrt(b * b - a * (slope * slope - squared * v[1][1]));
    Interval interval = Requests.quantity(result, "long run: x").intervals().get(0);
    assertEquals((b - root) / a, interval.lower(), 1e-9);
    assertEquals((b + root) / a, interval.upper(), 1e-9);
  }

  @Test
  void theLongRunHasNoBoundExactlyWhenThePersistenceMayBeOne() {
    Set<Boolean> seen = new HashSet<>();
    for (int seed = 0; seed < 30; seed++) {
      MethodResult result =
          Requests.result(Economy.of(0.85).draw(seed, 40, 10), MODEL, "hpj:cluster");
      boolean reachesOne = result.coefficient("l(y)").intervals().get(0).upper() >= 1;
      seen.add(reachesOne);
      Requests.quantity(result, "long run: x")
          .intervals()
          .forEach(interval -> assertEquals(reachesOne, Double.isInfinite(interval.upper())));
    }
    assertEquals(2, seen.size());
  }
}
