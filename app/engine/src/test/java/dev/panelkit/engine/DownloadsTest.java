package dev.panelkit.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.PanelSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same three units and four periods, as publishers write them. */
class DownloadsTest {
  private static final String VALUES =
      "A,1000,16100,3000,9000\nB,2000,7000,1000,8000\nC,5000,4000,6000,2000\n";
  private static final String WIDE = "id,2001,2002,2003,2004\n" + VALUES;
  private static final double[] TIDY = {
    1000, 16100, 3000, 9000, 2000, 7000, 1000, 8000, 5000, 4000, 6000, 2000
  };
  private static final String BY_PERIOD =
      """
      200101,1000,2000,5000
      200102,16100,7000,4000
      200103,3000,1000,6000
      200104,9000,8000,2000
      """;

  @TempDir Path folder;

  private Data file(String text) throws IOException {
    return Data.file(Files.writeString(folder.resolve("f.csv"), text));
  }

  private static FitRequest request(Data data, String outcome) {
    return Requests.PANELKIT
        .fit(data, Model.of(outcome + " ~ l(" + outcome + ", 1)").unit("id").time("t"))
        .methods("fe");
  }

  private static Table read(Data data) {
    return request(data, "y").prepare().design().panel().table();
  }

  private static double[] values(Data data, String outcome) {
    var panel = request(data, outcome).prepare().design().panel();
    return panel.arrange(panel.table().numbers(outcome.replace("`", "")));
  }

  private static String said(Data data) {
    return String.join(" ", read(data).notes());
  }

  private static void assertRefused(Data data, String words) {
    String message = Requests.refusal(() -> read(data));
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @CsvSource({
    "16.1k, 16100, factor of 1e3",
    "0.0161M, 16100, factor of 1e6",
    "−1.5B, -1.5e9, factor of 1e9",
    "16100 ip, 16100, flags",
    "16100 (p), 16100, flags",
    ": @C, NaN, flags",
    ": m, NaN, flags",
    "no data, NaN, IMF",
    "(D), NaN, BEA",
    "(NA), NaN, BEA"
  })
  void aPublishersCellIsReadAndNoted(String cell, double expected, String note) throws IOException {
    Data data = file(WIDE.replace("16100", cell));
    assertEquals(expected, values(data, "y")[1]);
    assertTrue(said(data).contains(note), said(data));
  }

  @ParameterizedTest
  @CsvSource({"16.1 m", "16.1 bn", "16.1 cr"})
  void anUnknownMultiplierIsNotToBeRemoved(String cell) throws IOException {
    assertRefused(file(WIDE.replace("16100", cell)), "write the number out in full");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2001,2002,2003 (est.),2004¹",
        "2001,2002,2003 est.,2004 est.",
        "2001,2002,2003 （est.）,Est. 2004",
        "2001*,2002 [a],2003 p,2004 p",
        "2001年,2002年,2003年,2004年",
        "2001年1月,2001年2月,2001年3月,2001年4月",
        "2001 T1,2001 T2,2001 T3,2001 T4",
        "2001:Q4,2002:Q1,2002:Q2,2002:Q3",
        "2001 Nov,2001 Dec,2002 Jan,2002 Feb",
        "1950 - 1955,1955 - 1960,1960 - 1965,1965 - 1970",
        "y2001,y2002,y2003 (prelim),y2004f"
      })
  void everySpellingOfTheHeadersGivesAllThePeriods(String periods) throws IOException {
    assertArrayEquals(TIDY, values(file("id," + periods + "\n" + VALUES), "y"));
  }

  @Test
  void aRemarkThatNamesAnotherMeasureIsNoFootnote() throws IOException {
    Data data = file("id,2001,2002,2003,2004 (% change)\n" + VALUES);
    assertEquals(9, values(data, "y").length);
    assertTrue(said(data).contains("not read as periods: 2004 (% change)"), said(data));
  }

  @Test
  void columnsOfPeriodsOrWordsAreNoUnits() throws IOException {
    Data data = file("t,A,B,C,Year,Remarks\n" + BY_PERIOD.replace("\n", ",2001,checked\n"));
    assertArrayEquals(TIDY, values(data, "y"));
    assertTrue(said(data).contains("are no units: Year, Remarks"), said(data));
  }

  @Test
  void kenFrenchsCodeIsMissingUnderAnyHeaderButNotBesideDates() throws IOException {
    String rows = "t,A,B,C\n" + BY_PERIOD.replace("16100", "-999");
    assertEquals(Double.NaN, values(file(rows), "y")[1]);
    assertEquals(-999, values(file(rows.replaceAll("\n2001(..)", "\n2001-$1-01")), "y")[1]);
  }

  @Test
  void anEscapedLineBreakInTextIsWarnedOf() throws IOException {
    Data data = file(WIDE.replace("B,", "B_x000D_,"));
    assertTrue(Requests.warns(request(data, "y").run().results().get(0), "Excel's line break"));
  }

  @Test
  void marksThatTellVariablesApartAreNoFootnotes() throws IOException {
    Data data =
        file("id,2001 m,2001 f,2002 m,2002 f,2003 m,2003 f\nA,1,2,3,4,5,7\nB,6,7,8,9,1,3\n");
    assertArrayEquals(new double[] {2, 4, 7, 7, 9, 3}, values(data, "f"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "AUT|WLD|SSF|NAM; SSF|WLD",
        "DE|NA|1A|XC|XK; 1A|XC",
        "Austria|European Union - 27 countries (from 2020)|Euro area – 20 countries (from 2023);"
            + " Euro area – 20 countries (from 2023)|European Union - 27 countries (from 2020)",
        "AT|EU27_2020|EA20|EA; EA|EA20|EU27_2020",
        "Alaska *|Georgia|United States|Far West; Far West|United States",
        "Alabama|Autauga, AL|Georgia|Appling, GA; Alabama|Georgia",
        "Georgia|United States|Venezuela, RB|Low & middle income; Low & middle income",
        "00000|01000|02000|91000; 00000|91000",
        "France|EU (28 countries)|EU-27|EU27 (from 2020); EU (28 countries)|EU-27|EU27 (from 2020)",
        "India|South Africa|Central African Republic|Africa (Region)|Asia|Western Europe; Africa"
            + " (Region)|Asia|Western Europe",
        "Africa|Asia|Europe|World; World",
        "Texas|Far West *|ALL|All; All|Far West *",
        "S1|S2|V1|T2|Total; Total"
      })
  void aggregatesAreNamedAndOneOptionLeavesThemAllOut(String ids, String aggregates)
      throws IOException {
    var random = new Random(1);
    Data data =
        file(
            Stream.of((ids + "|Other|Another").split("\\|", -1))
                .map(
                    id ->
                        '"'
                            + id
                            + '"'
                            + random
                                .ints(4, 0, 99)
                                .mapToObj(value -> "," + value)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\n", "id,2001,2002,2003,2004\n", "\n")));
    String list = aggregates.replace("|", "; ");
    assertTrue(
        Requests.warns(
            request(data, "y").run().results().get(0), "include " + list + ", which may"));
    FitReport without = request(data.dropAggregates(), "y").run();
    assertEquals(
        ids.split("\\|", -1).length + 2 - aggregates.split("\\|", -1).length,
        without.sample().units());
    assertTrue(said(data.dropAggregates()).contains(list));
    assertFalse(Requests.warns(without.results().get(0), "aggregate"));
    assertTrue(without.provenance().command().contains(" --drop-aggregates "));
  }

  @Test
  void aColumnForEachUnitIsReadAndDescribed() throws IOException {
    Data data = file("t,A,B,C\n" + BY_PERIOD);
    assertArrayEquals(TIDY, values(data, "y"));
    assertTrue(
        Requests.PANELKIT.describe(data).run().notes().toString().contains("--unit unit --time t"));
    assertArrayEquals(Arrays.copyOf(TIDY, 8), values(data.subset("id != 'C'"), "y"));

    // A column that the formula names is the same for all units.
    var panel =
        Requests.PANELKIT
            .fit(data, Model.of("y ~ C").unit("id").time("t"))
            .prepare()
            .design()
            .panel();
    assertArrayEquals(
        new double[] {5000, 4000, 6000, 2000, 5000, 4000, 6000, 2000},
        panel.arrange(panel.table().numbers("C")));

    assertRefused(file("t,A,B,C\n" + BY_PERIOD.replace("7000", "7o00")), "'7o00' at line 3");
    assertRefused(file("t,ident,z\n2001,a,1\n2001,b,2\n"), "No column 'id'");
  }

  @Test
  void stackedTablesWithoutANameForTimeAreReadOneAtATime() throws IOException {
    Data data =
        file(
            "Made from returns, by month.\n\n  First\n,A,B,C\n"
                + BY_PERIOD.replace("1000", "-99.99")
                + "\n  Second\n,A,B,C\n"
                + BY_PERIOD
                + "\nCopyright 2026\n");
    assertArrayEquals(
        Arrays.stream(TIDY).map(value -> value == 1000 ? Double.NaN : value).toArray(),
        values(data, "y"));
    assertTrue(
        said(data).contains("1 (First); 2 (Second)") && said(data).contains("'-99.99' as missing"));
    assertArrayEquals(TIDY, values(data.option("table", "2"), "y"));
    assertRefused(data.option("table", "3"), "has no table 3");
    assertEquals(3, Requests.PANELKIT.describe(data).run().sample().units());
  }

  @Test
  void aColumnGoesByItsCodeOrByTheNameThatDescribePrints() throws IOException {
    Data data =
        file(
            "id,t,x,x,Growth (%) [NY.GDP]\n"
                + IntStream.range(0, 12)
                    .mapToObj(
                        row ->
                            row / 4 + "," + row % 4 + "," + row * row + "," + TIDY[row] + ","
                                + TIDY[row] + "\n")
                    .collect(Collectors.joining()));
    assertEquals(
        List.of("x (column 3)", "x (column 4)", "Growth (%) [NY.GDP]"),
        Requests.PANELKIT.describe(data).unit("id").time("t").run().columns().stream()
            .map(PanelSummary.Column::name)
            .toList());
    assertArrayEquals(TIDY, values(data, "`x (column 4)`"));
    assertArrayEquals(TIDY, values(data, "NY.GDP"));
    assertTrue(
        Requests.refusal(() -> values(data, "x")).contains("'x (column 3)' or 'x (column 4)'"));
  }

  private Path zip(Map<String, byte[]> files) throws IOException {
    Path file = folder.resolve("f.zip");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (var entry : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return file;
  }

  @Test
  void aZipGivesItsOneTableOrAsksWhich() throws IOException {
    byte[] table = WIDE.getBytes(UTF_8);
    byte[] other = "code,name\n".getBytes(UTF_8);
    assertArrayEquals(
        TIDY,
        values(
            Data.file(
                zip(
                    Map.of(
                        "d/API_X.csv",
                        table,
                        "Metadata_Country_API_X.csv",
                        other,
                        "README.txt",
                        other,
                        "__MACOSX/d/._API_X.csv",
                        other))),
            "y"));
    Data two = Data.file(zip(Map.of("d/a.csv", other, "d/b.csv", table)));
    assertRefused(two, "several tables: d/a.csv, d/b.csv. Choose one with --member");
    assertArrayEquals(TIDY, values(two.option("member", "b.csv"), "y"));
    assertRefused(file(WIDE).option("member", "b.csv"), "is no zip archive");
    assertRefused(Data.file(zip(Map.of("a.csv", new byte[65 << 20]))), "200 times");
  }

  @Test
  void aDamagedZipGivesTheTableOrAPlainRefusal() throws IOException {
    Path file = zip(Map.of("a.csv", WIDE.getBytes(UTF_8)));
    byte[] whole = Files.readAllBytes(file);
    int refused = 0;
    for (int at = 0; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= (byte) (1 << at % 8);
      try {
        assertArrayEquals(TIDY, values(Data.file(Files.write(file, damaged)), "y"));
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 50, refused + " refused");
  }

  @Test
  void changedHeadersAndCellsGiveAFitOrAPlainRefusal() throws IOException {
    List<String> seeds =
        List.of(
            "id,2001*,2002 (e),2003¹,2004年\n" + VALUES.replace("000,", "k,"),
            "T\n,A,B [x],C\n" + BY_PERIOD + "\nU\n,A,B [x],C\n" + BY_PERIOD,
            "t,A,A,C\n" + BY_PERIOD.replace("7000", ": @C"));
    var random = new Random(3);
    String alphabet = ",\n\" ()[]kM:@*-.19年";
    int refused = 0;
    for (int i = 0; i < 1500; i++) {
      var text = new StringBuilder(seeds.get(i % seeds.size()));
      random
          .ints(2, 0, text.length() - 2)
          .forEach(
              at ->
                  text.replace(
                      at,
                      at + random.nextInt(2),
                      String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())))));
      Data data = file(text.toString());
      try {
        assertTrue(
            (i % 2 == 0
                        ? request(data, "y").run().sample()
                        : Requests.PANELKIT.describe(data).run().sample())
                    .units()
                <= 12);
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 100 && refused < 1400, refused + " refused");
  }

  @ParameterizedTest
  @CsvSource({
    "a.dat, $FL2@(#), haven::read_sav",
    "a.rds, BZh9, readRDS",
    "a.sas7bdat, '\\0', haven::read_sas",
    "a.xls, <html>, soffice --convert-to xlsx a.xls"
  })
  void aForeignFormatGetsTheCommandThatConvertsIt(String name, String start, String command)
      throws IOException {
    assertRefused(
        Data.file(Files.writeString(folder.resolve(name), start.replace("\\0", "\0"), ISO_8859_1)),
        command);
  }
}
