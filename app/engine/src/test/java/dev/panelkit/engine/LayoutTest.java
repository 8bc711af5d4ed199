package dev.panelkit.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.PanelSummary;
import dev.panelkit.testkit.SamplePanel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a source lays its panel out, the fit is that of the tidy table. */
class LayoutTest {
  private static final SamplePanel PANEL =
      SamplePanel.unbalanced(7, 12, 8)
          .map(
              row ->
                  new SamplePanel.Row(
                      row.id(), row.group(), row.t() + 2000, row.y(), row.x(), row.w()));
  private static final Model MODEL = Requests.model("y ~ l(y) + x");
  private static final List<Integer> YEARS =
      PANEL.rows().stream().map(SamplePanel.Row::t).distinct().sorted().toList();

  @TempDir Path folder;

  private Data file(String header, Stream<String> lines) throws IOException {
    return Data.file(
        Files.writeString(
            folder.resolve("f.csv"), lines.collect(Collectors.joining("\n", header + "\n", "\n"))));
  }

  private Data tidy(String header, Function<SamplePanel.Row, String> lines) throws IOException {
    return file(header, PANEL.rows().stream().map(lines));
  }

  private static Stream<String> ids() {
    return PANEL.rows().stream().map(SamplePanel.Row::id).distinct();
  }

  private static String years(String format) {
    return YEARS.stream()
        .map(year -> format.replace("#", year.toString()))
        .collect(Collectors.joining());
  }

  private static String cells(
      String id, ToDoubleFunction<SamplePanel.Row> value, String format, String absent) {
    return YEARS.stream()
        .map(
            year ->
                PANEL.rows().stream()
                    .filter(row -> row.id().equals(id) && row.t() == year)
                    .findFirst()
                    .map(row -> format.replace("#", String.valueOf(value.applyAsDouble(row))))
                    .orElse(absent))
        .collect(Collectors.joining());
  }

  private static FitReport assertSame(Data data, Model ofFile, Model ofTable) {
    FitReport report = Requests.PANELKIT.fit(data, ofFile).methods("fe").run();
    List<Coefficient> expected = Requests.result(PANEL, ofTable, "fe").coefficients();
    for (int j = 0; j < expected.size(); j++) {
      assertEquals(
          expected.get(j).estimate(),
          report.results().get(0).coefficients().get(j).estimate(),
          1e-12);
      assertEquals(
          expected.get(j).stdError(),
          report.results().get(0).coefficients().get(j).stdError(),
          1e-12);
    }
    return report;
  }

  private static FitReport assertSame(Data data) {
    return assertSame(data, MODEL, MODEL);
  }

  private static void assertRefused(Data data, Model model, String... words) {
    String message =
        assertThrows(InputException.class, () -> Requests.PANELKIT.fit(data, model).run())
            .commandLineMessage();
    Stream.of(words).forEach(word -> assertTrue(message.contains(word), message));
  }

  private Data worldBank(String period) throws IOException {
    return file(
        "\"Data Source\",\"Indicators\",\n\n\"Last Updated Date\",\"2024-01-01\",\n\nid,Series Code"
            + years("," + period),
        Stream.concat(
            ids()
                .flatMap(
                    id ->
                        Stream.of(
                            id + ",x" + cells(id, SamplePanel.Row::x, ",#", ",.."),
                            id + ",other" + years(",text"),
                            id + ",y" + cells(id, SamplePanel.Row::y, ",#", ","))),
            Stream.of("Data from database: Indicators")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#", "# [YR#]", "X#", "X#..YR#.", "YR#", "#.0", "#-12-31"})
  void seriesInRowsAndPeriodsInHeaders(String period) throws IOException {
    FitReport report = assertSame(worldBank(period).series("Series Code"));
    assertTrue(report.notes().toString().contains("as wide"));
    assertTrue(report.sample().periods().get(0).label().matches("[\\d-]+"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"@#", "@_#", "@.#", "@ #", "#_@"})
  void variablesAndPeriodsInHeaders(String name) throws IOException {
    Data data =
        file(
            "id,group" + years("," + name.replace("@", "y")) + years("," + name.replace("@", "x")),
            ids()
                .map(
                    id ->
                        id
                            + ","
                            + PANEL.rows().stream()
                                .filter(row -> row.id().equals(id))
                                .findFirst()
                                .orElseThrow()
                                .group()
                            + cells(id, SamplePanel.Row::y, ",#", ",")
                            + cells(id, SamplePanel.Row::x, ",#", ",")));
    Model model = MODEL.cluster("group").where("t > 2002");
    assertSame(data, model, model);
    assertSame(data.subset("t > 2002"), MODEL, MODEL.where("t > 2003"));
    assertRefused(data, Requests.model("y ~ z"), "No column 'z'");
  }

  @Test
  void eurostatsTsv() throws IOException {
    Data data =
        file(
                "freq,unit,item,id\\TIME_PERIOD" + years("\t# "),
                ids()
                    .flatMap(
                        id ->
                            Stream.of(
                                "A,PC,y," + id + cells(id, SamplePanel.Row::y, "\t# ep", "\t: c"),
                                "A,EUR,y," + id + years("\t1 "),
                                "A,PC,x," + id + cells(id, SamplePanel.Row::x, "\t# ", "\t: "))))
            .series("item");
    assertTrue(
        assertSame(data.subset("unit == \"PC\""))
            .notes()
            .toString()
            .contains("Ignored Eurostat's flags"));
    assertRefused(data, MODEL, "The column 'unit' tells them apart", "--subset 'unit == \"PC\"'");
  }

  private Data sdmx() throws IOException {
    return tidy(
        "id,t,indicator,OBS_VALUE,flag",
        row ->
            Stream.of("y," + row.y() + ",p", "z,text,", "x," + row.x() + ",e")
                .map(cell -> row.id() + "," + row.t() + "," + cell)
                .collect(Collectors.joining("\n")));
  }

  @Test
  void seriesAndPeriodsInRows() throws IOException {
    Data data = sdmx().series("indicator").values("OBS_VALUE");
    assertSame(data);
    assertRefused(data, Requests.model("y ~ z"), "holds 'text' at line 3");
    assertRefused(data, Requests.model("y ~ xx"), "No row", "'x'");
    assertRefused(data, MODEL.cluster("flag"), "differs between the series");
    assertRefused(data.values(null), MODEL, "Give --values 'OBS_VALUE'");
    assertRefused(sdmx(), MODEL, "--series");
  }

  @Test
  void describeGivesTheOptionsThatReadAFile() throws IOException {
    Data numbers =
        tidy(
            "id,year,indicator,value",
            row ->
                row.id() + "," + row.t() + ",y," + row.y() + "\n" + row.id() + "," + row.t()
                    + ",x,1");
    PanelSummary summary = Requests.PANELKIT.describe(numbers).run();
    assertTrue(
        summary
            .notes()
            .toString()
            .contains("--unit id --time year --series indicator --values value"),
        summary.notes().toString());
    assertEquals(
        List.of("x", "y"), summary.columns().stream().map(PanelSummary.Column::name).toList());
    assertEquals(PANEL.rows().size(), summary.sample().observations());

    Data wide =
        file(
            "geo,item" + years(",#"),
            ids().flatMap(id -> Stream.of(id + ",a" + years(",1"), id + ",b" + years(",2"))));
    assertTrue(
        Requests.PANELKIT
            .describe(wide)
            .run()
            .notes()
            .toString()
            .contains("--unit geo --time year --series item"));
  }

  @Test
  void aSubsetActsBeforeDuplicatesLagsAndBadCells() throws IOException {
    Data data =
        tidy(
            "id,t,format,level,y,x",
            row ->
                row.id()
                    + ","
                    + row.t()
                    + ",INDL,1,"
                    + row.y()
                    + ","
                    + row.x()
                    + "\n"
                    + row.id()
                    + ","
                    + row.t()
                    + ",FS,2,9,junk\n"
                    + row.id()
                    + ",total,FS,2,9,9");
    assertSame(data.subset("format != \"FS\""));
    assertSame(data.subset("level < 2"));
    assertSame(data.subset("t >= \"2003\" & format == \"INDL\""), MODEL, MODEL.where("t > 2003"));
    assertRefused(data.subset("format == \"FS\""), MODEL, "'junk' at line 3", "--missing");
    assertRefused(data.subset("format == \"indl\""), MODEL, "leaves none", "INDL");
    assertThrows(InputException.class, () -> data.subset("l(level) < 2"));
  }

  @ParameterizedTest
  @CsvSource({"B,B", "-99.990,-99.99", "#DIV/0!,", ":,", ": z,"})
  void aMissingCodeIsAnEmptyCell(String cell, String code) throws IOException {
    Data data =
        tidy(
            "id,t,y,x",
            row -> row.id() + "," + row.t() + "," + row.y() + "," + (row.x() > 1 ? cell : row.x()));
    FitReport report =
        assertSame(code == null ? data : data.missing(code), MODEL, MODEL.where("x <= 1"));
    assertFalse(report.notes().isEmpty());
  }

  @Test
  void arraysTakeTheSameOptions() {
    Table coded =
        PANEL
            .map(
                row ->
                    new SamplePanel.Row(
                        row.id(),
                        row.group(),
                        row.t(),
                        row.y(),
                        row.x() > 1 ? -9 : row.x(),
                        row.w()))
            .table();
    assertSame(
        Data.table(coded).missing("-9").subset("t > 2001"),
        MODEL,
        MODEL.where("x <= 1 & t > 2002"));
  }

  @ParameterizedTest
  @CsvSource({"4,part,", "4,part,Q", "12,month,", "2,half,"})
  void anIndexOfSeveralColumns(int parts, String name, String letter) throws IOException {
    List<String> ids = ids().toList();
    Data data =
        tidy(
            "a,b,yr," + name + ",y,x",
            row ->
                ids.indexOf(row.id()) / 11
                    + "1,"
                    + ids.indexOf(row.id()) % 11
                    + ","
                    + (1000 + row.t() / parts)
                    + ","
                    + Objects.toString(letter, "")
                    + (row.t() % parts + 1)
                    + ","
                    + row.y()
                    + ","
                    + row.x());
    assertSame(
        data,
        Model.of("y ~ l(y) + x | a^b + yr^" + name).unit("a,b").time("yr," + name),
        Requests.model("y ~ l(y) + x | id + t"));
  }

  @Test
  void idsAreComparedComposedAndCaseDrawsAWarning() throws IOException {
    assertSame(
        tidy(
            "id,t,y,x",
            row ->
                (row.t() % 2 == 0 ? "\u00e9" : "e\u0301")
                    + row.id()
                    + ","
                    + row.t()
                    + ","
                    + row.y()
                    + ","
                    + row.x()));
    Data cased =
        tidy(
            "id,t,y,x",
            row ->
                (row.t() < 2005 ? "A" : "a")
                    + row.id()
                    + ","
                    + row.t()
                    + ","
                    + row.y()
                    + ","
                    + row.x());
    assertTrue(
        Requests.PANELKIT
            .fit(cased, MODEL)
            .methods("fe")
            .run()
            .warnings()
            .toString()
            .contains("differ only in case"));
  }

  @Test
  void aQuerysIdsAndTimesAreItsValues() throws Exception {
    String tidy = folder.resolve("f.csv").toString();
    tidy("id,t,y,x", row -> row.id() + "," + row.t() + "," + row.y() + "," + row.x());
    for (String id :
        List.of("STRINGTOUTF8(id)", "CAST(id AS CLOB)", "CAST(STRINGTOUTF8(id) AS BLOB)")) {
      for (String time :
          List.of(
              "CAST(t || '-01-01 00:00:00.25' AS TIMESTAMP)",
              "CAST(t || '-01-01 00:00:00+09:00' AS TIMESTAMP WITH TIME ZONE)")) {
        try (var connection = java.sql.DriverManager.getConnection("jdbc:h2:mem:");
            var rows =
                connection
                    .createStatement()
                    .executeQuery(
                        "SELECT "
                            + id
                            + " AS id, "
                            + time
                            + " AS t, y, x FROM CSVREAD('"
                            + tidy
                            + "')")) {
          assertSame(
              Data.resultSet(rows), MODEL.where("t >= \"2004-01-01\""), MODEL.where("t >= 2004"));
        }
      }
    }
  }

  /** A wide file of both series, in which a year has the given header. */
  private Data wideSeries(Function<Integer, String> header, String extra) throws IOException {
    return file(
            "id,series"
                + YEARS.stream().map(year -> "," + header.apply(year)).collect(Collectors.joining())
                + extra,
            ids()
                .flatMap(
                    id ->
                        Stream.of(
                            id + ",x" + cells(id, SamplePanel.Row::x, ",#", ",--"),
                            id + ",y" + cells(id, SamplePanel.Row::y, ",#", ",--")))
                .map(line -> line + extra.replaceAll("[^,]+", ":")))
        .series("series");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#*", "#e", "# (p)", "# 1)", "# p"})
  void aMarkOnOneHeaderLosesNoPeriod(String marked) throws IOException {
    assertSame(wideSeries(year -> (year == 2005 ? marked : "#").replace("#", "" + year), ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#_@", "#.@", "@/15/#", "@/#", "#M@ [#M@]"})
  void monthsNeedNoLeadingZero(String form) throws IOException {
    // The panel's periods become months from July on, which cross the end of a year.
    Function<Integer, String> month =
        year ->
            form.replace("#", "" + (2001 + (year - 1995) / 12))
                .replace("@", "" + ((year - 1995) % 12 + 1));
    assertSame(wideSeries(month, ""));
  }

  @Test
  void quartersMayComeBeforeTheirYear() throws IOException {
    assertSame(wideSeries(year -> "Q" + (year % 4 + 1) + "-" + (1500 + year / 4), ""));
  }

  @Test
  void anEmptyKindOfPeriodIsLeftOutAndAStrangeHeaderIsNamed() throws IOException {
    String notes =
        assertSame(wideSeries(String::valueOf, ",2001-Q1,2001-Q2,2020 target")).notes().toString();
    assertTrue(notes.contains("not read as periods: 2020 target"), notes);
  }

  @Test
  void aColumnDoesNotHideAVariableOfItsName() throws IOException {
    assertRefused(wideSeries(String::valueOf, ",X"), MODEL, "column 'X'", "a series in 'series'");
    assertRefused(
        file("id,x,y2001,y2002,x2001,x2002", Stream.of("a,1,2,3,4,5")),
        MODEL,
        "column 'x'",
        "each period");
  }

  @ParameterizedTest
  @CsvSource({"semester, 2", "trimestre, 3"})
  void thePartsNameIsNotMistakenForMonths(String part, int parts) throws IOException {
    Data data =
        tidy(
            "id,yr," + part + ",y,x",
            row ->
                String.join(
                    ",",
                    row.id(),
                    "" + (1000 + row.t() / parts),
                    "" + (row.t() % parts + 1),
                    "" + row.y(),
                    "" + row.x()));
    String step =
        Requests.PANELKIT
            .fit(data, MODEL.time("yr," + part))
            .methods("fe")
            .run()
            .sample()
            .timeStep();
    assertEquals(parts == 2 ? "1 half-year" : "1 quarter", step);
  }

  @Test
  void aRowOfTotalsDrawsAWarning() throws IOException {
    String first = PANEL.rows().get(0).id();
    Data data =
        tidy(
            "id,t,y,x",
            row ->
                (row.id().equals(first) ? "Total" : row.id())
                    + ","
                    + row.t()
                    + ","
                    + row.y()
                    + ","
                    + row.x());
    assertTrue(assertSame(data).warnings().toString().contains("The units include Total,"));
    assertEquals(
        List.of(),
        Requests.PANELKIT
            .fit(data.subset("id != 'Total'"), MODEL)
            .methods("fe")
            .run()
            .warnings()
            .stream()
            .filter(warning -> warning.contains("aggregate"))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"EU15 EU27 EU28, true", "EU27_2007 EU27_2020, true", "EU1 EU2 EU15, false"})
  void numberedIdsAreAggregatesIfTheFirstIsOne(String ids, boolean warns) {
    String[] names = ids.split(" ", -1);
    int rows = 4 * names.length;
    Table table =
        Table.builder("unions")
            .labels(
                "id",
                IntStream.range(0, rows).mapToObj(row -> names[row / 4]).toArray(String[]::new))
            .numbers("t", IntStream.range(0, rows).mapToDouble(row -> row % 4).toArray())
            .numbers("y", new Random(1).doubles(rows).toArray())
            .numbers("x", new Random(2).doubles(rows).toArray())
            .build();
    String warnings =
        Requests.PANELKIT
            .fit(Data.table(table), Model.of("y ~ x").unit("id").time("t"))
            .methods("fe")
            .run()
            .warnings()
            .toString();
    assertEquals(warns, warnings.contains("The units include " + names[0]), warnings);
    assertEquals(warns, warnings.contains("aggregate"), warnings);
  }
}
