package dev.panelkit.io.excel;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.TableReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Recognises workbooks. The library that reads them is loaded only once one is met. */
final class ExcelReader implements TableReader {
  private static final Option<String> SHEET =
      Option.text(
          "sheet", "The sheet's name, or its number from 1; if empty, the one with the columns");

  @Override
  public String name() {
    return "excel";
  }

  @Override
  public String summary() {
    return "Excel .xlsx";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SHEET);
  }

  @Override
  public int confidence(String name, byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    return start.startsWith("PK\3\4") || start.startsWith("\320\317\021\340")
        ? 3
        : name.endsWith(".xlsx") || name.endsWith(".xlsm") ? 2 : 0;
  }

  @Override
  public Table read(
      Path file, String source, ColumnRequest columns, Options options, Execution execution)
      throws IOException {
    Archive.check(file, source, execution);
    return Workbooks.read(file, source, columns, options.get(SHEET), execution);
  }
}
