package dev.panelkit.io.text;

/** A guess about the file proved wrong, and the body must be read again. */
final class Retry extends RuntimeException {
  private static final long serialVersionUID = 1L;

  enum Reason {
    /** A chunk ended inside quotes. */
    SPLIT_IN_QUOTES,
    /** A cell's value hangs on the notation, which nothing has settled. */
    NOTATION_MATTERS,
    /** A column that may be either holds text. */
    COLUMN_IS_TEXT
  }

  final Reason reason;
  final int field;

  Retry(Reason reason, int field, String cell) {
    super(cell, null, false, false);
    this.reason = reason;
    this.field = field;
  }
}
