package dev.panelkit.io.excel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.plugin.Options;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExcelReaderTest {
  @TempDir Path folder;

  private static Path fixture(String name) {
    return Path.of("..", "fixtures", "openpyxl-" + name + ".xlsx");
  }

  private static Table read(Path file, String sheet) throws IOException {
    var reader = new ExcelReader();
    return reader.read(
        file,
        "f.xlsx",
        ColumnRequest.of(List.of("price"), List.of("day")),
        Options.of(reader, Map.of("sheet", sheet)),
        Execution.sequential());
  }

  @Test
  void findsTheTableAmongTitlesNotesAndOtherSheets() throws IOException {
    Table table = read(fixture("dressed"), "");
    assertEquals(48, table.rows());
    assertEquals("2000-11-30", table.labels("day").levels().get(0));
    assertTrue(Double.isNaN(table.numbers("price")[10]));
    assertEquals("row 4", table.place(0));
    assertEquals(
        List.of(
            "Read f.xlsx as: sheet 'Data'; header in row 3.",
            "Passed over 1 row without data, from row 53: 'Source:'."),
        table.notes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dressed", "merged"})
  void theOldFormatGivesWhatTheNewOneDoes(String name) throws IOException {
    Table old = read(Path.of("..", "fixtures", "libreoffice-" + name + ".xls"), "");
    Table expected = read(fixture(name), "");
    assertArrayEquals(expected.numbers("price"), old.numbers("price"));
    assertEquals(expected.labels("day").levels(), old.labels("day").levels());
    assertEquals(expected.notes(), old.notes());
  }

  @Test
  void readsEachKindOfResultOfAnOldFormula() throws IOException {
    Table table = read(Path.of("..", "fixtures", "libreoffice-formulas.xls"), "");
    assertArrayEquals(new double[] {1.25, Double.NaN, -7}, table.numbers("price"));
    assertEquals(List.of("36925", "ab", "true"), table.labels("day").levels());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dressed", "merged", "formulas"})
  void aDamagedOldWorkbookGivesATableOrAPlainRefusal(String name) throws IOException {
    byte[] whole = Files.readAllBytes(Path.of("..", "fixtures", "libreoffice-" + name + ".xls"));
    var random = new Random(2);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      byte[] damaged =
          Arrays.copyOf(whole, i % 10 == 0 ? 8 + random.nextInt(whole.length) : whole.length);
      random.ints(3, 4, damaged.length).forEach(at -> damaged[at] = (byte) random.nextInt(256));
      try {
        assertTrue(read(Files.write(folder.resolve("f"), damaged), "").rows() <= 60);
      } catch (InputException | IOException e) {
        refused++;
      }
    }
    assertTrue(refused > 30 && refused < 370, refused + " refused");
  }

  @Test
  void refusesAnOldWorkbookPastTheLimitUnread() throws IOException {
    Path file =
        Files.copy(Path.of("..", "fixtures", "libreoffice-merged.xls"), folder.resolve("f"));
    try (var grown = new RandomAccessFile(file.toFile(), "rw")) {
      grown.setLength(201L << 20);
    }
    assertTrue(
        assertThrows(InputException.class, () -> read(file, ""))
            .getMessage()
            .contains("limit is 200 MiB"));
  }

  @Test
  void decodesEscapesAndPassesOverPhoneticRunsAndLegends() throws IOException {
    Table table =
        read(
            bare(
                texts("day", "price")
                    + texts("GEO (Labels)")
                    + texts("a_x000D_", "1")
                    + texts("a</t><rPh><r><t>ka</t></r></rPh><t>", "2")
                    + texts("_x005F_x000D_", "3")
                    + texts(":", "not available")
                    + texts("p", "provisional")),
            "");
    assertEquals(List.of("_x000D_", "a"), table.labels("day").levels());
    assertArrayEquals(new double[] {1, 2, 3}, table.numbers("price"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"53.1%|x", "$5|", "<0.5|", "n.d.|n.d."})
  void aLastRowOfBadValuesIsNoFootnote(String values) throws IOException {
    Path file =
        bare(
            texts("day", "price", "cost")
                + texts("a", "1", "2")
                + texts(("b|" + values.replace("<", "&lt;")).split("\\|", -1)));
    assertTrue(
        assertThrows(InputException.class, () -> read(file, "")).getMessage().contains("at row 3"));
  }

  private static String texts(String... cells) {
    return Stream.of(cells)
        .map("<c t='inlineStr'><is><t>%s</t></is></c>"::formatted)
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  private Path bare(String rows) throws IOException {
    return pack(
        Map.of(
            "xl/workbook.xml",
            "<workbook xmlns:r='r'><sheet name='a' r:id='1'/></workbook>".getBytes(UTF_8),
            "xl/_rels/workbook.xml.rels",
            "<r><Relationship Id='1' Type='x/worksheet' Target='s.xml'/></r>".getBytes(UTF_8),
            "xl/s.xml",
            ("<sheetData>" + rows + "</sheetData>").getBytes(UTF_8)));
  }

  @Test
  void takesASheetByNameOrNumber() throws IOException {
    assertEquals(8, read(fixture("twins"), "old").rows());
    assertEquals(48, read(fixture("twins"), "2").rows());
  }

  @ParameterizedTest
  @CsvSource({
    "twins,'',--sheet",
    "twins,Olde,Did you mean",
    "faulty,Text,at row 4",
    "faulty,Dots,thousands",
    "faulty,Formula,no stored result"
  })
  void refusesWithTheCulprit(String name, String sheet, String expected) {
    String message =
        assertThrows(InputException.class, () -> read(fixture(name), sheet)).commandLineMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void refusesAnArchiveThatIsCutOrUnpacksWithoutEnd() throws IOException {
    Path file =
        Files.write(folder.resolve("f"), Arrays.copyOf(Files.readAllBytes(fixture("plain")), 3000));
    assertTrue(
        assertThrows(InputException.class, () -> read(file, ""))
            .commandLineMessage()
            .contains("cut short"));
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      zip.write(new byte[40 << 20]);
    }
    assertTrue(
        assertThrows(InputException.class, () -> read(file, ""))
            .commandLineMessage()
            .contains("limit"));
  }

  /** Damage to the packed bytes would mostly meet the checksums, so the parts are edited inside. */
  @ParameterizedTest
  @ValueSource(strings = {"plain", "dressed"})
  void aDamagedWorkbookGivesATableOrAPlainRefusal(String name) throws IOException {
    Map<String, byte[]> parts = new LinkedHashMap<>();
    try (var zip = new ZipInputStream(Files.newInputStream(fixture(name)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        parts.put(entry.getName(), zip.readAllBytes());
      }
    }
    List<String> names =
        parts.keySet().stream().filter(part -> !part.matches("docProps.*|.*theme.*")).toList();
    var random = new Random(1);
    int read = 0;
    int refused = 0;
    for (int i = 0; i < 600; i++) {
      Map<String, byte[]> damaged = new LinkedHashMap<>(parts);
      damaged.computeIfPresent(
          names.get(random.nextInt(names.size())),
          (part, bytes) -> random.nextInt(30) == 0 ? null : damage(bytes, random));
      try {
        assertTrue(read(pack(damaged), "").rows() <= 60);
        read++;
      } catch (InputException | IOException e) {
        refused++;
      }
    }
    assertTrue(read > 30 && refused > 30, read + " read and " + refused + " refused");
  }

  /** Mostly changes a value between quotes or tags, which leaves the XML well formed. */
  private static byte[] damage(byte[] bytes, Random random) {
    String xml = new String(bytes, UTF_8);
    List<MatchResult> values =
        Pattern.compile("(?<==\")[^\"]+|(?<=>)[^<]+").matcher(xml).results().toList();
    List<String> others =
        List.of(
            "",
            "-1",
            "0",
            "99",
            "2147483647",
            "1e999",
            "A0",
            "ZZZZZZZ1",
            "A99999999999",
            "s",
            "b",
            "e",
            "d",
            "str",
            "inlineStr",
            "<",
            "../x");
    MatchResult value = values.get(random.nextInt(values.size()));
    return (xml.substring(0, value.start())
            + others.get(random.nextInt(others.size()))
            + xml.substring(value.end()))
        .getBytes(UTF_8);
  }

  private Path pack(Map<String, byte[]> parts) throws IOException {
    Path file = folder.resolve("damaged");
    try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue());
      }
    }
    return file;
  }

  @Test
  void aMergedIdBelongsToEveryRowThatItSpans() throws IOException {
    var reader = new ExcelReader();
    Table table =
        reader.read(
            fixture("merged"),
            "f.xlsx",
            ColumnRequest.of(List.of(), List.of("firm")),
            Options.of(reader, Map.of()),
            Execution.sequential());
    assertArrayEquals(
        IntStream.range(0, 48).map(row -> row / 8).toArray(), table.labels("firm").codes());
  }

  @Test
  void readsIsoDatesAndNumbersStoredAsText() throws IOException {
    Table plain = read(fixture("plain"), "");
    Table table = read(fixture("iso-and-text"), "");
    assertEquals(plain.labels("day").levels(), table.labels("day").levels());
    assertArrayEquals(
        Arrays.stream(plain.numbers("price")).map(price -> 1000 * price).toArray(),
        table.numbers("price"),
        1e-9);
  }

  @Test
  void tellsAPlaceholderFromAResultOfZero() throws IOException {
    Path file = Path.of("..", "fixtures", "xlsxwriter-formulas.xlsx");
    assertTrue(
        assertThrows(InputException.class, () -> read(file, "Zeros")).getMessage().contains("B2"));
    assertArrayEquals(new double[] {0, 2}, read(file, "Computed").numbers("price"));
  }

  @Test
  void readsABareWorkbookWithErrorsAndEmptyResults() throws IOException {
    String row =
        "<row><c t='%s'><v>%s</v></c><c t='%s'><f t='array'"
            + " ref='B2'>A1</f><v>%s</v></c><c><v>1</v></c></row>";
    String sheet =
        row.formatted("str", "day", "str", "price")
            + row.formatted("e", "#REF!", "n", "1.5")
            + row.formatted("n", "7", "str", "")
            + row.formatted("n", "7", "e", "#DIV/0!");
    Table table = read(bare(sheet), "");
    assertEquals(List.of("7"), table.labels("day").levels());
    assertArrayEquals(new double[] {1.5, Double.NaN, Double.NaN}, table.numbers("price"));
  }
}
