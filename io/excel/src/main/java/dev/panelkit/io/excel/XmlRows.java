package dev.panelkit.io.excel;

import dev.panelkit.core.Execution;
import java.io.IOException;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The rows of a sheet of an .xlsx workbook. */
final class XmlRows implements Workbook.Rows {
  private final XmlWorkbook workbook;
  private final Xml xml;
  private final Execution execution;
  private int number;

  XmlRows(XmlWorkbook workbook, Xml xml, Execution execution) {
    this.workbook = workbook;
    this.xml = xml;
    this.execution = execution;
  }

  @Override
  public NavigableMap<Integer, SheetCell> next() throws IOException {
    NavigableMap<Integer, SheetCell> cells = new TreeMap<>();
    while (cells.isEmpty() && xml.next()) {
      if (xml.name().equals("row")) {
        execution.check();
        number = xml.attribute("r").isEmpty() ? number + 1 : Integer.parseInt(xml.attribute("r"));
        int column = -1;
        while (xml.nextWithin("row")) {
          if (xml.name().equals("c")) {
            String address = xml.attribute("r");
            column = address.isEmpty() ? column + 1 : SheetCell.columnOf(address);
            cell(column).ifPresent(cell -> cells.put(cell.column(), cell));
          }
        }
      }
    }
    return cells;
  }

  private Optional<SheetCell> cell(int column) throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    boolean isFormula = false;
    String stored = null;
    while (xml.nextWithin("c")) {
      switch (xml.name()) {
        case "f" -> isFormula = true;
        case "v" -> stored = xml.text();
        case "is" -> stored = xml.richText();
        default -> {}
      }
    }
    if (stored == null || stored.isBlank()) {
      // A formula whose result is the empty string stores that as text.
      boolean computed = !isFormula || (stored != null && type.equals("str"));
      return computed
          ? Optional.empty()
          : Optional.of(new SheetCell(number, column, SheetCell.Type.UNCOMPUTED, "", true));
    }
    if (type.isEmpty() || type.equals("n")) {
      int styleId = style.isEmpty() ? -1 : Integer.parseInt(style);
      return Optional.of(workbook.number(number, column, stored, styleId, isFormula));
    }
    String text =
        switch (type) {
          case "s" -> workbook.strings.get(Integer.parseInt(stored.strip()));
          case "b" -> String.valueOf(!stored.equals("0"));
          case "d" -> stored.replaceFirst("T00:00(:00(\\.0*)?)?Z?$", "");
          default -> stored;
        };
    SheetCell.Type kind = type.equals("d") ? SheetCell.Type.DATE : SheetCell.Type.TEXT;
    return text.isBlank()
        ? Optional.empty()
        : Optional.of(new SheetCell(number, column, kind, text, isFormula));
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
