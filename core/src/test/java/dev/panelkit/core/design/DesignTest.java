package dev.panelkit.core.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.Mutations;
import dev.panelkit.core.data.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTest {
  private static final double NONE = Double.NaN;

  /** Unit b has no 2003, and the rows are out of order. */
  private static final Table TABLE =
      Table.builder("test.csv")
          .labels("id", "b a a a a a b b b b".split(" ", -1))
          .labels("kind", "u u v v u q v u v u".split(" ", -1))
          .numbers("t", new double[] {2006, 2001, 2002, 2003, 2004, 2005, 2001, 2002, 2004, 2005})
          .numbers("y", new double[] {60, 1, 2, 4, 8, 16, 10, 20, 40, 50})
          .numbers("x", new double[] {6, 1, -1, 3, 4, 5, 1, 2, 4, NONE})
          .numbers("odd name", new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
          .build();

  private static Model model(String formula) {
    return Model.of(formula).unit("id").time("t");
  }

  private static Design design(Model model) {
    return model.design(TABLE, Execution.sequential());
  }

  private static double[] column(Design design, int column) {
    double[] values = new double[design.rows()];
    for (int unit = 0; unit < design.units(); unit++) {
      double[] own = new double[design.firstRow(unit + 1) - design.firstRow(unit)];
      design.copy(column, design.firstRow(unit), design.firstRow(unit + 1), own);
      System.arraycopy(own, 0, values, design.firstRow(unit), own.length);
    }
    assertArrayEquals(
        IntStream.range(0, values.length).mapToDouble(row -> design.value(column, row)).toArray(),
        values,
        0.0);
    return values;
  }

  private static double[] numbers(String text) {
    return Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "l(y); 1 2 4 8 10 40 50",
        "lag(y, 2); 1 2 4 20 40",
        "f(y); 2 4 8 16 20 50 60",
        "d(y); 1 2 4 8 10 10 10",
        "l(d(y), 1); 1 2 4 10",
        "I(-2^2 + y/2*4); -2 0 4 12 28 16 36 76 96 116",
        "l(y):`odd name`; 3 8 20 48 80 400 50",
        "I(t >= 2005 | kind == 'v'); 0 1 1 0 1 1 0 1 1 1",
        "l(abs(x - 3)); 2 4 0 1 2 1",
        "1 + x**2; 1 1 9 16 25 1 4 16 36",
        "I(2 * x %% 3); 2 4 0 2 4 2 4 2 0",
        "I(2 * x % 3); 2 1 0 2 1 2 1 2 0",
        "I(x %/% -2 + x // 2); -1 -1 -1 0 -1 -1 0 0 0",
        "ifelse(is.na(x), 9, pmax(x, 2)); 2 2 3 4 5 2 2 4 9 6",
        "is.na(l(kind)); 1 0 0 0 0 1 0 1 0 0",
        "np.floor(np.log10(y)); 0 0 0 0 1 1 1 1 1 1",
        "I(not x > 2 and kind in ['u', 'q'] or t not in (2001, 2002, 2003)); 1 0 0 1 1 0 1 1 1 1",
        "l(i(kind)); 0 1 1 0 1 1 0",
        "I(l(kind) == 'v'); 0 1 1 0 1 1 0"
      })
  void termsGoByTimeAndNeverAcrossAGap(String term, String expected) {
    assertArrayEquals(
        numbers(expected), column(design(model("y ~ " + term).keepSingletons()), 0), 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "l(t, 0:2) + t; t|l(t)|l(t, 2)",
        "x*t; x|t|x:t",
        "i(l(kind)); l(kind)::v",
        "l(i(kind), 0:1); kind::u|kind::v|l(kind)::v",
        "f(i(kind, ref = 'v')); f(kind)::q|f(kind)::u",
        "i(kind); kind::u|kind::v",
        "i(kind, ref = \"v\"); kind::q|kind::u",
        "i(kind):t; kind::q:t|kind::u:t|kind::v:t",
        "t*i(kind); t|kind::u|kind::v|t:kind::u|t:kind::v",
        "(x + t):l(y); x:l(y)|t:l(y)",
        "log( `odd name`/t ); log(`odd name`/t)"
      })
  void namesTermsInFormulaOrder(String terms, String expected) {
    assertEquals(
        expected,
        design(model("y ~ " + terms).keepSingletons()).terms().stream()
            .map(Term::name)
            .collect(Collectors.joining("|")));
  }

  @Test
  void knowsTheOutcomesLagsHoweverTheyAreWritten() {
    List<Term> terms =
        design(model("log(y) ~ log(l(y)) + l(log(y), 3) + l(y):t + l(x)").keepSingletons()).terms();
    assertEquals(List.of(1, 3, 0, 0), terms.stream().map(Term::outcomeLag).toList());
    assertEquals(
        List.of(true, true, true, false), terms.stream().map(Term::isPredetermined).toList());
  }

  @Test
  void filtersAfterLagsAndAccountsForEveryRow() {
    Design design = design(model("y ~ l(y) + log(x)").where("t != 2004 | id == 'b'"));
    assertArrayEquals(numbers("2 8 10 50"), column(design, 0));
    assertEquals(
        List.of(
            new Sample.Drop("excluded by --where", 1),
            new Sample.Drop("with a lag or lead beyond the unit's periods", 2),
            new Sample.Drop("with a lag or lead that falls in a gap", 1),
            new Sample.Drop("with log(x) missing", 2)),
        design.sample().droppedRows());
    assertEquals(
        "log(x) is the log of a number that is not positive in 1 row, where it counts as missing.",
        design.remarks().warnings(design.sample()).get(0));
  }

  @Test
  void dropsLoneRowsRepeatedlyWithTimeEffects() {
    Table chain =
        Table.builder("chain")
            .labels("id", "a a b b c c d d".split(" ", -1))
            .numbers("t", numbers("1 2 1 2 2 3 3 4"))
            .numbers("y", numbers("1 2 3 5 8 13 21 34"))
            .numbers("x", numbers("3 1 4 1 5 9 2 6"))
            .build();
    Sample sample = model("y ~ x | id + t").design(chain, Execution.sequential()).sample();
    assertEquals(List.of("c", "d"), sample.droppedUnitIds());
    assertEquals(4, sample.observations());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "y ~ xx;; No column 'xx' in test.csv. Did you mean 'x'?",
        "y ~ log(kind);; 'u' at row 1",
        "y ~ x; t > 2010; no usable rows",
        "y ~ x; id == 'a'; Only one unit",
        "y ~ x | kind[t];; only the unit",
        "y ~ x | log(kind);; an effect is a column",
        "y ~ 1 | id;; no term to estimate",
        "y ~ x | id | x ~ t;; also among the other terms",
        "y ~ 1 | x ~ x + t;; its own instruments",
        "y ~ 1 | id | x;; '~' and instruments",
        "y ~ 1 | x ~ y;; also among the terms",
        "y ~ x + y;; also among the terms",
        "y ~ x^2;; I(x^2)",
        "y ~ x - 1;; intercept",
        "y ~ ifelse(x > 1, 2);; expected ','",
        "y ~ x; x not 2; expected 'in'",
        "y ~ i(kind)**2;; one variable",
        "y ~ ln(x);; no function 'ln'",
        "y ~ l(Y);; same column",
        "y ~ d(i(kind));; only a lag or lead",
        "y ~ d(kind);; i(l(kind))",
        "y x;; expected '~'",
        "y ~ log(l(x, 1:2));; outermost",
        "y ~ x; t; neither true nor false",
        "y ~ x; kind < 'v'; text has no order",
        "y ~ x:x;; I(x^2)",
        "y ~ l(x, 1:2000);; limit",
        "y ~ l(x, 99999999999);; limit"
      })
  void refusesWithTheCulprit(String formula, String where, String expected) {
    String message =
        assertThrows(InputException.class, () -> design(model(formula).where(where))).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void aFunctionUnderAnotherNameIsStillALagOfTheOutcome() {
    assertEquals(1, design(model("np.log1p(y) ~ log1p(l(y))")).terms().get(0).outcomeLag());
    assertEquals(1, design(model("pmin(y, 9) ~ np.minimum(l(y), 9)")).terms().get(0).outcomeLag());
  }

  @Test
  void aChoiceThatIsNeverTakenMayBeUndefined() {
    assertEquals(Map.of(), design(model("y ~ ifelse(x > 0, log(x), 0)")).remarks().undefined());
    assertEquals(1, design(model("y ~ ifelse(x < 2, log(x), 0)")).remarks().undefined().size());
  }

  @Test
  void aRemainderTakesTheCodeOfAPeriodApart() {
    Table months =
        Table.builder("months")
            .labels("id", "a a a b b b".split(" ", -1))
            .numbers("t", numbers("200111 200112 200201 200111 200112 200201"))
            .numbers("y", numbers("1 2 4 8 16 32"))
            .build();
    Design design =
        model("y ~ I(t %% 100) + floor(t / 100) + t").design(months, Execution.sequential());
    assertArrayEquals(numbers("11 12 1 11 12 1"), column(design, 0), 0.0);
    assertArrayEquals(numbers("2001 2001 2002 2001 2001 2002"), column(design, 1), 0.0);
    assertArrayEquals(numbers("1 2 3 1 2 3"), column(design, 2), 0.0);
  }

  @Test
  void refusesBadPeriodsBadWeightsAndThreeWaysOfClustering() {
    assertTrue(
        assertThrows(
                InputException.class,
                () -> design(model("y ~ x").time("kind").timeStep("consecutive")))
            .getMessage()
            .contains("whose place in time"));
    assertTrue(
        assertThrows(InputException.class, () -> design(model("y ~ t").weights("x")))
            .getMessage()
            .contains("-1 at row 3"));
    assertTrue(
        assertThrows(InputException.class, () -> design(model("y ~ x").cluster("kind,id,t")))
            .getMessage()
            .contains("the limit is two"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"log(", "(", "I(-", "I(!", "I(2^"})
  void deepNestingIsRefusedBeforeTheStackEnds(String opening) {
    String inner =
        opening.startsWith("I(") ? "I(" + opening.substring(2).repeat(5000) : opening.repeat(5000);
    assertTrue(
        assertThrows(InputException.class, () -> Model.of("y ~ " + inner + "x"))
            .getMessage()
            .contains("limit"));
  }

  @Test
  void mutatedFormulasGiveADesignOrAPlainRefusal() {
    var random = new Random(1);
    List<String> formulas =
        List.of(
            "y ~ l(y, 1:2) + d(log(x)) | id + t",
            "d(y) ~ i(kind, ref = 'u')*x + I(x^2/3)",
            "y ~ f(`odd name`):I(t %in% c(2001, 2e3))",
            "y ~ i(l(x > 1)) + I(t < '2003')",
            "y ~ 1 | id[t, I(t^2)] + kind^t | x ~ l(i(kind))");
    List<String> filters = List.of("t >= 2002 & !(kind != \"u\") | x == 1", "l(y) > -1.5e0");
    int built = 0;
    for (int i = 0; i < 20_000; i++) {
      String alphabet = "[]~+-*/^:|&!<>=(),.`'\"019eyxtlidI é";
      String formula = i % 4 == 0 ? "y ~ x" : Mutations.mutate(random, formulas, alphabet);
      String filter = i % 4 == 0 ? Mutations.mutate(random, filters, alphabet) : null;
      try {
        Design design = design(model(formula).where(filter));
        IntStream.rangeClosed(0, design.outcome())
            .forEach(
                c ->
                    assertTrue(Arrays.stream(column(design, c)).noneMatch(Double::isNaN), formula));
        built++;
      } catch (InputException e) {
        assertFalse(e.getMessage().isBlank());
      } catch (RuntimeException e) {
        throw new AssertionError(formula + " where " + filter, e);
      }
    }
    assertTrue(built > 200, "the mutations should leave some formulas valid");
  }

  @Test
  void aUnitWithoutAnyPeriodShiftsNoOthersTimes() {
    double none = Double.NaN;
    Table table =
        Table.builder("gaps")
            .numbers("id", new double[] {1, 2, 2, 2, 3, 3})
            .numbers("t", new double[] {none, 1, 2, 3, 4, 5})
            .numbers("y", new double[] {1, 2, 4, 3, 7, 5})
            .build();
    Design design = Model.of("y ~ t").unit("id").time("t").design(table, Execution.sequential());
    assertArrayEquals(
        new long[] {0, 2, 3, 4},
        new long[] {
          design.firstTime(0), design.lastTime(0), design.firstTime(1), design.lastTime(1)
        });
  }
}
