package dev.panelkit.io.excel;

import dev.panelkit.core.data.Cells;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the sheets of a workbook share, in either of Excel's formats. */
abstract class Workbook implements AutoCloseable {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General");
  private static final Pattern DATE_PARTS = Pattern.compile("[dDyYmM]");
  private static final double LAST_DATE = 2_958_466;

  final List<Sheet> sheets = new ArrayList<>();

  /** Which styles show a number as a date. */
  final BitSet dateStyles = new BitSet();

  boolean from1904;

  /** Whether its writer left the formulas for a spreadsheet program to compute. */
  boolean awaitsComputing;

  /** Its part says where in the file it is. */
  record Sheet(String name, String part, boolean visible) {}

  /** Cells that are merged down a column, with the rows counted from 1. */
  record Merge(int column, int firstRow, int lastRow) {}

  /** A sheet's rows that are not empty, one after another. */
  interface Rows extends AutoCloseable {
    /** The next row's cells by column; none at the end of the sheet. */
    NavigableMap<Integer, SheetCell> next() throws IOException;

    @Override
    void close() throws IOException;
  }

  /** Reads what the sheets share. */
  abstract void load() throws IOException;

  abstract Rows rows(Sheet sheet) throws IOException;

  /** They come after the rows, so they take a reading of their own. */
  abstract List<Merge> merges(Sheet sheet) throws IOException;

  @Override
  public abstract void close() throws IOException;

  /** The format is null for one that is built in. */
  static boolean isDate(int id, @Nullable String format) {
    return format != null
        ? DATE_PARTS.matcher(LITERALS.matcher(format).replaceAll("")).find()
        : (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  }

  /** A cell that holds a number, which its style may show as a date. */
  SheetCell number(int row, int column, String stored, int style, boolean isFormula) {
    double serial = style >= 0 && dateStyles.get(style) ? Double.parseDouble(stored) : -1;
    if (!(serial >= 0 && serial < LAST_DATE) || (isFormula && serial == 0)) {
      return new SheetCell(row, column, SheetCell.Type.NUMBER, stored, isFormula);
    }
    // Excel counts a 29 February 1900, which never was.
    LocalDate origin =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 60 ? 31 : 30);
    String date = Cells.label(origin.atStartOfDay().plusSeconds(Math.round(serial * 86_400)));
    return new SheetCell(row, column, SheetCell.Type.DATE, date, isFormula);
  }
}
