package dev.panelkit.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.data.Csv;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.testkit.SamplePanel;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Terms that are no plain numbers: a column of words, and time written as a code. */
class TextAndTimeTermsTest {
  private static final SamplePanel PANEL = SamplePanel.balanced(5, 12, 23);

  /** A stream, which cannot be read twice. The column n counts the periods from 1. */
  private static FitReport fit(
      IntFunction<String> time, Function<SamplePanel.Row, String> law, Model model) {
    String text =
        PANEL.rows().stream()
            .map(r -> Csv.line(r.id(), time.apply(r.t()), r.t() + 1, r.y(), r.x(), law.apply(r)))
            .collect(Collectors.joining("", "id,t,n,y,x,law\n", ""));
    return Requests.PANELKIT
        .fit(Data.stream(new ByteArrayInputStream(text.getBytes(UTF_8)), "laws.csv"), model)
        .methods("fe")
        .run();
  }

  private static double[] slopes(String layout, int parts, String terms) {
    IntFunction<String> time =
        t -> String.format(Locale.ROOT, layout, 2001 + t / parts, 1 + t % parts);
    return fit(time, row -> "no", Requests.model("y ~ " + terms))
        .result("fe")
        .coefficients()
        .stream()
        .mapToDouble(Coefficient::estimate)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"%d%02d, 12", "%d%d, 4", "%d.%02d, 12", "%d%02d01, 12", "%dQ%d, 4", "%d-%02d-01, 12"})
  void timeCountsPeriodsHoweverItIsWritten(String layout, int parts) {
    assertArrayEquals(
        slopes(layout, parts, "x + n + I(n^2) + x:n"),
        slopes(layout, parts, "x + t + I(t^2) + x:t"),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "n + I((n - 14)*(n > 14)); t + I((t - 200202)*(t > 200202))",
        "x + I(n >= 13); x + I(t >= 200201)",
        "x + I(n < 13); x + I(t/100 < 2002)",
        "x + I(n >= 13); x + I(t - 200200 > 0)",
        "x + I(n >= 14); x + I(t - 200111 >= 3)",
        "x + I(n >= 14); x + I(t - 200006 >= 20)",
        "x + I((n + 6)^2); x + I((t - 200006)^2)",
        "x + I(n == 12); x + I(t - 200100 - 100*(n > 12) == 12 & n < 20)",
        "x + I(n - 12*(n > 12)); x + I(t - (200100 + 100*(n > 12)))",
        "x + i(I((n > 11)*(n < 15)*(n - 11))); x + i(I((n > 11)*(n < 15)*(t - 200111)))",
        "x | id[I(n >= 13)]; x | id[I(t >= 200201)]"
      })
  void aCodeIsComparedAndSubtractedAsAPeriod(String counted, String coded) {
    assertArrayEquals(slopes("%d%02d", 12, counted), slopes("%d%02d", 12, coded), 1e-9);
  }

  @Test
  void aCodeThatIsNoPeriodCannotBeSubtracted() {
    assertTrue(
        Requests.refusal(() -> slopes("%d%02d", 12, "I(t - 200100)"))
            .contains("200100 is no period"));
  }

  @Test
  void aCodeThatIsReadAsItStandsDrawsAWarning() {
    IntFunction<String> months = t -> String.valueOf(200101 + t / 12 * 100 + t % 12);
    for (Model model :
        List.of(
            Requests.model("y ~ x + t").time("n"), Requests.model("y ~ x + I(t + 2 > 200201)"))) {
      assertTrue(Requests.warns(fit(months, row -> "no", model).result("fe"), "evenly"));
    }
    assertFalse(
        Requests.warns(
            fit(t -> String.valueOf(2001 + t), row -> "no", Requests.model("y ~ x + t").time("n"))
                .result("fe"),
            "evenly"));
  }

  @Test
  void wordsAreCategoriesAmongListedInstrumentsToo() {
    Table table =
        Table.builder("laws")
            .labels("id", PANEL.rows().stream().map(SamplePanel.Row::id).toArray(String[]::new))
            .numbers("t", PANEL.table().numbers("t"))
            .numbers("y", PANEL.table().numbers("y"))
            .labels(
                "law",
                PANEL.rows().stream().map(r -> r.w() > 1.5 ? "yes" : "no").toArray(String[]::new))
            .build();
    Function<String, MethodResult> result =
        law ->
            Requests.PANELKIT
                .fit(
                    Data.table(table),
                    Requests.model("y ~ l(y) + law")
                        .instruments("gmm(y, 2:3, collapse) + iv(" + law + ")"))
                .methods("gmm")
                .run()
                .result("gmm");
    Requests.assertSameSlopes(result.apply("i(law)"), result.apply("law"));
  }

  @Test
  void wordsAreCategories() {
    Function<SamplePanel.Row, String> law =
        row -> row.w() > 1.5 ? "yes" : row.w() > 0.6 ? "no" : "NA";
    FitReport plain = fit(String::valueOf, law, Requests.model("y ~ x*law + l(law)"));
    Requests.assertSameSlopes(
        fit(String::valueOf, law, Requests.model("y ~ x*i(law) + i(l(law))")).result("fe"),
        plain.result("fe"));
    assertTrue(plain.notes().contains("law holds text, so it is taken as categories."));
  }

  @ParameterizedTest
  @CsvSource({
    "yes, 1",
    "1, yes",
    "12%, 7%",
    "$5, $6",
    "10.2bn, 3k",
    "USD 1.5, USD 2.5",
    "EUR 12, EUR 7"
  })
  void aColumnOfAmountsOrWithSomeNumbersIsRefused(String high, String low) {
    assertTrue(
        Requests.refusal(
                () ->
                    fit(
                        String::valueOf,
                        row -> row.w() > 1 ? high : low,
                        Requests.model("y ~ law")))
            .contains("not a finite number"));
  }
}
