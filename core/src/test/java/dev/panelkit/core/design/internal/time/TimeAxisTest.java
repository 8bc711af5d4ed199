package dev.panelkit.core.design.internal.time;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Mutations;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeAxisTest {
  private static TimeAxis axis(String labels, String step, String order) {
    return new TimeAxis(List.of(labels.split("\\|", -1)), new TimeOptions("t", step, order));
  }

  /** Each list has three periods in a row, and then one after a missing period. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1960|1965|1970|1980;;; 5 years",
        "-1|0|1|3;;; 1",
        "2001.0|2002.0|2003.0|2005.0;;; 1 year",
        "201911|201912|202001|202003;;; 1 month",
        "2019Q3|2019q4|2020-Q1|Q3 2020;;; 1 quarter",
        "20193|20194|20201|20203;;; 1 quarter",
        "2019m11|2019M12|2020m1|2020m03;;; 1 month",
        "2019.5|2019.75|2020|2020.5;;; 1 quarter",
        "2019,5|2019,75|2020|2020,5;;; 1 quarter",
        "2019.833|2019.917|2020|2020.167;;; 1 month",
        "2019.11|2019.12|2020.01|2020.03;;; 1 month",
        "2019.3|2019.4|2020.1|2020.3;;; 1 quarter",
        "2019-11|2019-12|2020-01|2020-03;;; 1 month",
        "Nov 2019|December 2019|Jan-20|2020 Mar;;; 1 month",
        "11/2019|12/2019|1/2020|3/2020;;; 1 month",
        "2019H1|2019H2|2020H1|2021H1;;; 1 half-year",
        "2019-12-31|2020-01-31|2020-02-29|2020-04-30;;; 1 month",
        "2019-12-31|2020-01-31|2020-02-28|2020-04-30;;; 1 month",
        "2019-07-01|2019-10-01|2020-01-01|2020-07-01;;; 1 quarter",
        "31/12/2017|31/12/2018|31/12/2019|31/12/2021;;; 1 year",
        "1/1/2017|1/1/2018|1/1/2019|1/1/2021;;; 1 year",
        "01.11.2019|01.12.2019|01.01.2020|01.03.2020;;; 1 month",
        "11/01/2019|12/01/2019|01/01/2020|03/01/2020;; mdy; 1 month",
        "30dec2019|31 Dec 2019|Jan 1, 2020|2020-01-03 00:00:00;;; 1 day",
        "20191223|20191230|20200106|20200120;;; 1 week",
        "2020-W52|2020-W53|2021-W01|2021-W03;;; 1 week",
        "2020w51|2020w52|2021w1|2021w3;;; 1 week",
        "1998/99|1999/00|2000/01|2002/03;;; 1 year",
        "FY2001|FY2002|FY2003|FY2005;;; 1 year",
        "201903|201904|202001|202003; quarter;; 1 quarter",
        "2017-06-30|2018-12-31|2019-03-31|2021-06-30; year;; 1 year",
        "0.5|1|1.5|2.5;;; 0.5",
        "Q32001|4Q01|Q1-02|2002:III;;; 1 quarter",
        "2001.9|2001.10|2001.11|2002.1;;; 1 month",
        "20019|200110|200111|20021;;; 1 month",
        "112001|122001|012002|032002;;; 1 month",
        "98/99|99/00|00/01|02/03;;; 1 year",
        "1960-1964|1965-69|1970-1974|1980-1984;;; 5 years",
        "12-11-01|12-12-01|13-01-01|13-03-01;; ymd; 1 month",
        "2001-09-01 00:00:00+02:00|2001-10-01 00:00:00+02:00|2001-11-01 00:00:00+01:00|2002-01-01"
            + " 00:00:00+01:00;;; 1 month",
        "43770|43800|43831|43891;;; 1 month",
        "1 999|2 000|2 001|2 003;;; 1 year",
        "200,111|200,112|200,201|200,203;;; 1 month"
      })
  void readsTimeAsPeopleWriteIt(String labels, String step, String order, String described) {
    TimeAxis axis = axis(labels, step, order);
    assertArrayEquals(
        new long[] {0, 1, 2, 4},
        IntStream.range(0, 4)
            .mapToLong(code -> axis.position(axis.periodOfLabel()[code]))
            .toArray());
    assertEquals(described, axis.step());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wave9|wave10|wave11|wave20",
        "12/30/2019|12/31/2019|1/2/2020|1/6/2020",
        "-10|-2|3|40"
      })
  void consecutivePeriodsComeInTimeOrder(String labels) {
    TimeAxis axis = axis(labels, "consecutive", null);
    assertArrayEquals(
        new long[] {0, 1, 2, 3},
        IntStream.range(0, 4)
            .mapToLong(code -> axis.position(axis.periodOfLabel()[code]))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "01/02/2001|01/03/2001;; --date-order",
        "wave1|wave2;; consecutive",
        "201903|201904|202001;; --time-step quarter",
        "2001Q1|2001m2;; mixes",
        "2001Q5|2001Q1;; 2001Q5",
        "2001-02-30|2001-03-01;; 2001-02-30",
        "spring|summer; consecutive; spring",
        "2001|2002|20o3;; 20o3",
        "1|2; month; number",
        "1|2; 0; positive",
        "w 1 of 2001|w 2 of 2000; consecutive; several numbers",
        "98|99|00|01; consecutive; century",
        "0111|0112|0201;; century",
        "02.01.2012|03.01.2012|04.01.2012;; --date-order mdy",
        "12-12-01|13-01-01|14-01-01|13-02-01;; --date-order ymd"
      })
  void refusesWhatIsUnclear(String labels, String step, String expected) {
    String message =
        assertThrows(InputException.class, () -> axis(labels, step, null)).commandLineMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void mutatedLabelsGiveRisingPositionsOrAPlainRefusal() {
    var random = new Random(2);
    List<String> seeds =
        List.of(
            "2001Q1",
            "200112",
            "2001.25",
            "2001-12-31 23:59:59",
            "31/12/01",
            "Dec 31, 2001",
            "2020-W53",
            "wave10",
            "1e3",
            "2001/02",
            "20011231",
            "Mar-01");
    String[] steps = {null, null, "consecutive", "3", "week", "quarter"};
    int read = 0;
    for (int i = 0; i < 30_000; i++) {
      List<String> seed = i % 5 == 0 ? seeds : List.of(seeds.get(i % seeds.size()));
      String labels =
          Mutations.mutate(random, seed, "0123456789-./,:qmwe ")
              + "|"
              + Mutations.mutate(random, seed, "0123456789");
      try {
        TimeAxis axis = axis(labels, steps[random.nextInt(steps.length)], null);
        assertTrue(axis.position(axis.periods() - 1) >= 0, labels);
        read++;
      } catch (InputException e) {
        assertTrue(e.commandLineMessage().contains("'t'"), labels);
      } catch (RuntimeException e) {
        throw new AssertionError(labels, e);
      }
    }
    assertTrue(read > 1000);
  }

  @Test
  void aStrayValueDoesNotTurnACodeIntoACount() {
    String months = "200108|200109|200110|200111|200112|200201|200202|200203|200204";
    var refusal = assertThrows(InputException.class, () -> axis(months + "|18011304", null, null));
    assertTrue(refusal.getMessage().contains("18011304"), refusal.getMessage());
    assertEquals("1", axis(months + "|18011304", "1", null).step());
  }
}
