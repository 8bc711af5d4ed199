package dev.panelkit.io.excel;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Table;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Watches for formulas that were never computed. Some programs store no result for them, and others
 * store a zero and ask for the workbook to be computed when it is opened.
 */
final class Formulas {
  private final String source;

  /** By column, its first formula with the result 0. */
  private final Map<Integer, SheetCell> zeros = new TreeMap<>();

  private final Set<Integer> withOtherResults = new HashSet<>();

  Formulas(String source) {
    this.source = source;
  }

  void see(SheetCell cell) {
    if (cell.type() == SheetCell.Type.UNCOMPUTED) {
      throw refusal(cell, "has no stored result");
    }
    if (cell.isFormula()
        && cell.type() == SheetCell.Type.NUMBER
        && Double.parseDouble(cell.text()) == 0) {
      zeros.putIfAbsent(cell.column(), cell);
    } else if (cell.isFormula()) {
      withOtherResults.add(cell.column());
    }
  }

  void check(boolean awaitsComputing, Table.Builder table) {
    for (SheetCell cell : zeros.values()) {
      if (awaitsComputing && !withOtherResults.contains(cell.column())) {
        throw refusal(cell, "was never computed, and holds a zero in place of its result");
      }
      if (awaitsComputing || withOtherResults.isEmpty()) {
        String note =
            "The formula in cell %s holds 0, which may stand for a result that was never computed."
                + " If so, recalculate the workbook and save it.";
        table.note(note.formatted(cell.address()));
      }
    }
  }

  private InputException refusal(SheetCell cell, String fault) {
    return new InputException(
        "The formula in cell %s of %s %s. Open the workbook in a spreadsheet program, recalculate"
            + " it and save it.",
        cell.address(), source, fault);
  }
}
