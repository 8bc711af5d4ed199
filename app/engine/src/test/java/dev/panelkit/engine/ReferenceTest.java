package dev.panelkit.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.MethodResult;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values from R and gretl, printed by the scripts in src/test/reference. */
class ReferenceTest {
  private static final Panelkit PANELKIT = Panelkit.create();
  private static final Path EXAMPLES = Path.of("..", "..", "docs", "examples");
  private static final String STATIC = "log(emp) ~ log(wage) + log(capital)";
  private static final String DYNAMIC = "log(emp) ~ l(log(emp)) + log(wage)";
  private static final String YEARS = " | firm + year";

  private static MethodResult firms(Model model, String method) {
    return PANELKIT
        .fit(Data.file(EXAMPLES.resolve("empluk.csv")), model.unit("firm").time("year"))
        .methods(method)
        .run()
        .results()
        .get(0);
  }

  private static void assertFigures(
      MethodResult result, ToDoubleFunction<Coefficient> figure, double... expected) {
    for (int j = 0; j < expected.length; j++) {
      assertEquals(
          1,
          figure.applyAsDouble(result.coefficients().get(j)) / expected[j],
          1e-7,
          result.method() + " term " + j);
    }
  }

  private static HypothesisTest test(MethodResult result, String start) {
    return result.tests().stream()
        .filter(test -> test.name().startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void timeEffectsWeightsClustersAndFactorsAgreeWithLm() {
    MethodResult classical = firms(Model.of(STATIC + YEARS), "fe:classical");
    assertFigures(classical, Coefficient::estimate, -0.273148228422, 0.564803599268);
    assertFigures(classical, Coefficient::stdError, 0.0551503490073, 0.0212211489241);
    MethodResult weighted =
        firms(Model.of(STATIC + YEARS).weights("output").cluster("sector"), "fe");
    assertFigures(weighted, Coefficient::estimate, -0.25436895654, 0.55960332214);
    assertFigures(weighted, Coefficient::stdError, 0.1272969696319, 0.0523285940905);
    assertFigures(
        firms(Model.of("log(emp) ~ i(sector):log(wage)"), "fe"),
        Coefficient::estimate,
        -1.0999761506705,
        0.0979771608288,
        -1.2607498096226);
    assertEquals(
        0.570378905827, firms(Model.of(STATIC), "fe").statistics().get("withinRSquared"), 1e-10);
  }

  @Test
  void errorsThatGroupByTimeAgreeWithSandwichAndPlm() {
    assertFigures(
        firms(Model.of(STATIC), "fe:twoway"),
        Coefficient::stdError,
        0.1742325935629,
        0.0494460640503);
    assertFigures(
        firms(Model.of(STATIC), "fe:driscoll-kraay(lags=2,adjust=false)"),
        Coefficient::stdError,
        0.1553848266085,
        0.0367390196729);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0.149284383629, 0.0540041576802, 0.0490533567775, 9.6295302188e-6, 70.2608546191,"
        + " 5.57338820732",
    "true, 0.141549121582, 0.0518656004275, 0.106915001006, 2.94660191562e-5, 52.15919698972,"
        + " 5.52770598884"
  })
  void cr2AgreesWithClubSandwich(
      boolean years, double error1, double error2, double p1, double p2, double joint, double df) {
    MethodResult result =
        firms(Model.of(STATIC + (years ? YEARS : "")).cluster("sector"), "fe:cr2");
    assertFigures(result, Coefficient::stdError, error1, error2);
    assertFigures(result, Coefficient::pValue, p1, p2);
    assertEquals(joint, test(result, "all slopes").statistic(), 1e-7);
    assertEquals(df, test(result, "all slopes").denominatorDf(), 1e-8);
  }

  @Test
  void randomEffectsAndHausmanAgreeWithPlm() {
    MethodResult random = firms(Model.of(STATIC), "re:classical");
    assertFigures(
        random, Coefficient::estimate, 2.4544663085114, -0.3428363134434, 0.6952193365644);
    assertFigures(random, Coefficient::stdError, 0.1646843174772, 0.0505059814183, 0.0168462022135);
    assertFigures(
        firms(Model.of(STATIC), "re:ccm"),
        Coefficient::stdError,
        0.3355382857071,
        0.1081220907117,
        0.0329760136431);
    assertFigures(
        firms(Model.of(STATIC), "between"),
        Coefficient::estimate,
        2.709670534757,
        -0.407635207422,
        0.818349086859);
    FitReport states =
        PANELKIT
            .fit(
                Data.file(EXAMPLES.resolve("produc.csv")),
                Model.of("log(gsp) ~ log(pc) + log(emp)").unit("state").time("year"))
            .methods("fe", "re")
            .run();
    assertEquals(7.1821751596, test(states.result("re:cluster"), "Hausman").statistic(), 1e-7);
  }

  /** plm drops the years that have no instrument of the given lags, hence the filter. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "steps=2;;; 0.721190348207; 0.130884770917; 63.435103586445; 27",
        "steps=2,collapse=true;;; 0.934955364116; 0.100425558316; 20.766650259521; 6",
        "steps=2,minlag=3,maxlag=4;; year > 1978; 0.8847740514571; 0.1269861893452;"
            + " 34.8112493206122; 10",
        "steps=2; wage;; 0.6670926045024; 0.0804229055921; 79.4435994917943; 61"
      })
  void differenceGmmAgreesWithPlm(
      String options,
      String predetermined,
      String where,
      double estimate,
      double error,
      double hansen,
      int df) {
    MethodResult result =
        firms(
            Model.of(DYNAMIC)
                .where(where)
                .predetermined(Stream.ofNullable(predetermined).toArray(String[]::new)),
            "gmm(" + options + ")");
    assertFigures(result, Coefficient::estimate, estimate);
    assertFigures(result, Coefficient::stdError, error);
    assertEquals(hansen, test(result, "Hansen").statistic(), 1e-6);
    assertEquals(df, test(result, "Hansen").df());
  }

  @ParameterizedTest
  @CsvSource({"gmm, -4.02865235, -1.30672097", "gmm(steps=2), -2.13972544, -1.09482694"})
  void serialCorrelationTestsAgreeWithGretl(String method, double first, double second) {
    MethodResult result = firms(Model.of(DYNAMIC), method);
    assertEquals(first, test(result, "no AR(1)").statistic(), 1e-7);
    assertEquals(second, test(result, "no AR(2)").statistic(), 1e-7);
  }

  @Test
  void systemGmmAgreesWithGretlAndPlm() {
    MethodResult gretl = firms(Model.of("log(emp) ~ l(log(emp))"), "gmm(steps=2,system=true)");
    assertFigures(gretl, Coefficient::estimate, -0.16904856, 1.14904915);
    assertFigures(gretl, Coefficient::stdError, 0.06935557, 0.06931794);
    assertEquals(85.62944184, test(gretl, "Hansen").statistic(), 1e-6);
    MethodResult plm = firms(Model.of(DYNAMIC + YEARS), "gmm(steps=2,system=true)");
    assertEquals(1.0786585427468, plm.coefficient("l(log(emp))").estimate(), 1e-8);
    assertEquals(0.0469328680445, plm.coefficient("log(wage)").stdError(), 1e-8);
    assertEquals(69.9537957580395, test(plm, "Hansen").statistic(), 1e-6);
  }

  @Test
  void aTestThatCannotBeComputedIsMarkedAndTheRestStands() {
    MethodResult result =
        firms(Model.of(DYNAMIC).where("firm <= 20 & year <= 1983"), "gmm(steps=2)");
    assertTrue(
        Double.isNaN(test(result, "Hansen").pValue()) && !test(result, "Hansen").note().isEmpty());
    assertTrue(
        result.warnings().get(0).contains("outnumber the 20 units"), result.warnings().toString());
    assertTrue(Double.isFinite(result.coefficients().get(0).estimate()));
  }
}
