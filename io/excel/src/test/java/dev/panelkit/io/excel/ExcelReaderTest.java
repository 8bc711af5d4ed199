package dev.panelkit.io.excel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.plugin.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        assertThrows(InputException.class, () -> read(fixture(name), sheet)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void refusesAnArchiveThatIsCutOrUnpacksWithoutEnd() throws IOException {
    Path file =
        Files.write(folder.resolve("f"), Arrays.copyOf(Files.readAllBytes(fixture("plain")), 3000));
    assertTrue(
        assertThrows(InputException.class, () -> read(file, ""))
            .getMessage()
            .contains("cut short"));
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      zip.write(new byte[40 << 20]);
    }
    assertTrue(
        assertThrows(InputException.class, () -> read(file, "")).getMessage().contains("limit"));
  }
}
