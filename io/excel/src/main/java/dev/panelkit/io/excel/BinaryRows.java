package dev.panelkit.io.excel;

import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.usermodel.FormulaError;

/** The rows of a sheet of an .xls workbook. */
final class BinaryRows implements Workbook.Rows {
  private final BinaryWorkbook workbook;
  private final BinaryRecords records;

  /** The first cell of the next row, once that has been met. */
  private Optional<SheetCell> ahead = Optional.empty();

  BinaryRows(BinaryWorkbook workbook, BinaryRecords records) {
    this.workbook = workbook;
    this.records = records;
  }

  @Override
  public NavigableMap<Integer, SheetCell> next() {
    NavigableMap<Integer, SheetCell> cells = new TreeMap<>();
    ahead = ahead.or(this::nextCell);
    int row = ahead.map(SheetCell::row).orElse(0);
    for (; ahead.isPresent() && ahead.get().row() == row; ahead = nextCell()) {
      cells.put(ahead.get().column(), ahead.get());
    }
    if (ahead.isPresent() && ahead.get().row() < row) {
      throw new IllegalStateException("its cells are not stored row by row");
    }
    return cells;
  }

  private Optional<SheetCell> nextCell() {
    for (Record record = records.next(); record != null; record = records.next()) {
      if (record instanceof CellValueRecordInterface stored) {
        SheetCell cell = cell(stored);
        if (!cell.text().isBlank()) {
          return Optional.of(cell);
        }
      }
    }
    return Optional.empty();
  }

  private SheetCell cell(CellValueRecordInterface stored) {
    if (stored instanceof NumberRecord number) {
      return number(stored, number.getValue());
    }
    if (stored instanceof FormulaRecord formula) {
      return result(formula);
    }
    if (stored instanceof BoolErrRecord flag) {
      String truth = String.valueOf(flag.getBooleanValue());
      return text(stored, flag.isBoolean() ? truth : error(flag.getErrorValue()));
    }
    if (stored instanceof LabelSSTRecord shared) {
      return text(stored, workbook.strings.getString(shared.getSSTIndex()).getString());
    }
    return text(stored, stored instanceof LabelRecord label ? label.getValue() : "");
  }

  private SheetCell result(FormulaRecord formula) {
    return switch (formula.getCachedResultTypeEnum()) {
      case NUMERIC -> number(formula, formula.getValue());
      case BOOLEAN -> text(formula, String.valueOf(formula.getCachedBooleanValue()));
      case ERROR -> text(formula, error(formula.getCachedErrorValue()));
      default -> text(formula, formula.hasCachedResultString() ? followingText() : "");
    };
  }

  /** A formula's text is a record of its own, after any that define the formula. */
  private String followingText() {
    for (Record record = records.next();
        record != null && !(record instanceof CellValueRecordInterface);
        record = records.next()) {
      if (record instanceof StringRecord text) {
        return text.getString();
      }
    }
    throw new IllegalStateException("a formula lacks its text");
  }

  private static String error(int code) {
    return FormulaError.forInt(code).getString();
  }

  private SheetCell number(CellValueRecordInterface stored, double value) {
    boolean isFormula = stored instanceof FormulaRecord;
    return workbook.number(
        stored.getRow() + 1, column(stored), Words.plain(value), stored.getXFIndex(), isFormula);
  }

  private static SheetCell text(CellValueRecordInterface stored, String text) {
    boolean isFormula = stored instanceof FormulaRecord;
    return new SheetCell(stored.getRow() + 1, column(stored), SheetCell.Type.TEXT, text, isFormula);
  }

  private static int column(CellValueRecordInterface stored) {
    return Short.toUnsignedInt(stored.getColumn());
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
