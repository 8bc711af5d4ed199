package dev.panelkit.io.excel;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Notation;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.TableReader;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** Excel workbooks. */
final class ExcelReader extends Named implements TableReader {
  private static final Option<String> SHEET =
      Option.text(
          "sheet", "The sheet's name, or its number from 1; if empty, the one with the columns");

  private static final Option<String> DECIMAL =
      Option.choice(
          "decimal",
          "The decimal mark of numbers that are stored as text",
          "auto",
          "point",
          "comma");

  /** How the container of the old format starts. */
  private static final String BINARY = "\320\317\021\340";

  ExcelReader() {
    super("excel", "Excel .xlsx and .xls", SHEET, DECIMAL);
  }

  @Override
  public int confidence(String name, byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    return start.startsWith("PK\3\4") || start.startsWith(BINARY)
        ? 3
        : name.endsWith(".xlsx") || name.endsWith(".xlsm") ? 2 : 0;
  }

  @Override
  public Table read(
      Path file, String source, ColumnRequest columns, Options options, Execution execution)
      throws IOException {

    Optional<Notation> notation =
        Stream.of(Notation.values())
            .filter(known -> known.name().equalsIgnoreCase(options.get(DECIMAL)))
            .findFirst();
    try (var workbook = open(file, source, execution)) {
      workbook.load();
      SheetHeader header = SheetHeader.find(workbook, options.get(SHEET), columns, source);
      Table.Builder table = Table.builder(source);
      if (workbook.sheets.size() > 1 || header.row() > 1) {
        String sheet = Words.quote(header.sheet().name());
        table.note(
            "Read " + source + " as: sheet " + sheet + "; header in row " + header.row() + ".");
      }
      if (workbook.sheets.size() > 1) {
        table.chose("sheet", header.sheet().name());
      }
      // Whoever names no column is exploring the file.
      if (workbook.sheets.size() > 1 && columns.names().isEmpty()) {
        List<String> names = workbook.sheets.stream().map(Workbook.Sheet::name).toList();
        table.note("Its sheets, of which --sheet chooses one, are: " + Words.list(names) + ".");
      }
      new SheetBody(workbook, header, columns, notation, source).read(table);
      return table.build();
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      // POI has no one type for a damaged record.
      String fault =
          "Cannot read %s, which is damaged (%s). Open it in a spreadsheet program and save it"
              + " again.";
      String cause = Words.oneLine(String.valueOf(e.getMessage()));
      throw new InputException(fault.formatted(source, cause), e);
    }
  }

  private static Workbook open(Path file, String source, Execution execution) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      if (new String(in.readNBytes(BINARY.length()), StandardCharsets.ISO_8859_1).equals(BINARY)) {
        return new BinaryWorkbook(file, source, execution);
      }
    }
    Archive.check(file, source, execution);
    return new XmlWorkbook(file, execution);
  }
}
