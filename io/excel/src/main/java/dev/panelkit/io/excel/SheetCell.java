package dev.panelkit.io.excel;

import dev.panelkit.core.toolkit.Words;

/**
 * A cell that is not empty.
 *
 * @param row from 1
 * @param column from 0
 * @param text a number as it is stored, a date in ISO form, or the text itself
 */
record SheetCell(int row, int column, Type type, String text, boolean isFormula) {
  private static final int LETTERS = 26;
  private static final int MOST_COLUMNS = 16_384;

  enum Type {
    NUMBER,
    DATE,
    TEXT,
    /** A formula without a stored result. */
    UNCOMPUTED
  }

  boolean isText() {
    return type == Type.TEXT;
  }

  /** The column of an address such as B7. */
  static int columnOf(String address) {
    int column = 0;
    for (int i = 0;
        i < address.length() && Character.isLetter(address.charAt(i)) && column <= MOST_COLUMNS;
        i++) {
      column = column * LETTERS + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
    }
    if (column < 1 || column > MOST_COLUMNS) {
      throw new IllegalArgumentException("there is no cell " + Words.quote(address));
    }
    return column - 1;
  }

  static int rowOf(String address) {
    return Integer.parseInt(address.replaceFirst("^\\p{Alpha}+", ""));
  }

  String address() {
    var letters = new StringBuilder();
    for (int rest = column + 1; rest > 0; rest = (rest - 1) / LETTERS) {
      letters.insert(0, (char) ('A' + (rest - 1) % LETTERS));
    }
    return letters.toString() + row;
  }
}
