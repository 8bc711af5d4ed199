package dev.panelkit.io.text;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Notation;
import dev.panelkit.core.toolkit.Words;
import java.util.OptionalDouble;

/** A column of numbers being filled by several threads, each in its own rows. */
final class NumberColumn {
  final ColumnRequest.Selected selected;
  final int field;
  final double[] values;

  /** Whether some negative number was written as (1) or 1-. */
  volatile boolean hasAccounting;

  private final TextFile file;
  private final Notation notation;
  private final Certainty certainty;

  /** Whether a plain decimal is in doubt too, as 1.234 is where commas do not separate. */
  private final boolean doubtsDecimals;

  private boolean hasFractions;
  private boolean hasSureThousands;
  private long doubtfulLine = Long.MAX_VALUE;
  private String doubtful = "";

  /** How the notation came to be chosen. */
  enum Certainty {
    GIVEN,
    PROVEN,
    ASSUMED
  }

  NumberColumn(
      ColumnRequest.Selected selected,
      int rows,
      TextFile file,
      Notation notation,
      Certainty certainty,
      boolean noCommas) {
    this.selected = selected;
    this.file = file;
    this.notation = notation;
    this.certainty = certainty;
    field = selected.index();
    values = new double[rows];
    doubtsDecimals = certainty == Certainty.ASSUMED && noCommas;
  }

  /** Stores the record's cell; false if it is no number. */
  boolean fill(int row, Records record, long line) {
    if (record.isEmpty(field)) {
      values[row] = Double.NaN;
      return true;
    }
    double value =
        PlainNumbers.parse(record.bytes, record.starts[field], record.ends[field], notation.mark());
    if (Double.isNaN(value) || doubtsDecimals) {
      return fillUnusual(row, record.text(field), line);
    }
    if (!hasFractions && value != Math.rint(value)) {
      hasFractions = true;
    }
    values[row] = value;
    return true;
  }

  private boolean fillUnusual(int row, String cell, long line) {
    OptionalDouble value = notation.parse(cell);
    if (value.isPresent()) {
      selected.marks().seeNumber(cell);
    } else if (selected.marks().isCode(cell)) {
      values[row] = Double.NaN;
      return true;
    }
    boolean grouped = cell.indexOf(notation.thousands()) >= 0;
    if (grouped || cell.indexOf(notation.mark()) >= 0) {
      OptionalDouble otherwise = notation.other().parse(cell);
      if (certainty == Certainty.ASSUMED
          && (grouped || doubtsDecimals)
          && !otherwise.equals(value)) {
        throw new Retry(Retry.Reason.NOTATION_MATTERS, field, describe(cell, line));
      }
      if (grouped && !Double.isNaN(value.orElse(Double.NaN))) {
        sawThousands(otherwise.isEmpty(), cell, line);
      }
    }
    if (!Double.isNaN(value.orElse(Double.NaN)) && Notation.isAccounting(cell)) {
      hasAccounting = true;
    }
    values[row] = value.orElse(Double.NaN);
    return value.isPresent();
  }

  /** Stores a cell that is no number, if its fault can wait. */
  boolean defer(int row, String cell) {
    OptionalDouble mark =
        selected.kind() == ColumnRequest.Kind.NUMBERS
            ? selected.marks().defer(cell)
            : OptionalDouble.empty();
    mark.ifPresent(value -> values[row] = value);
    return mark.isPresent();
  }

  private synchronized void sawThousands(boolean sure, String cell, long line) {
    hasSureThousands |= sure;
    if (!sure && line < doubtfulLine) {
      doubtfulLine = line;
      doubtful = cell;
    }
  }

  /** What to throw for a cell that is no number. */
  RuntimeException fault(String cell, long line) {
    if (selected.kind() == ColumnRequest.Kind.EITHER) {
      return new Retry(Retry.Reason.COLUMN_IS_TEXT, field, cell);
    }
    if (notation.other().parse(cell).isEmpty()) {
      return Cells.notANumber(cell, selected.name(), file.place(line));
    }
    return new InputException(
        "%s, but the file's decimal mark is '%s'. Write all numbers with one mark.",
        describe(cell, line), notation.mark());
  }

  synchronized boolean hasThousands() {
    return hasSureThousands || !doubtful.isEmpty();
  }

  /** Refuses 1,234 among values such as 0.962, where it may as well be a slip for 1.234. */
  synchronized void checkThousands() {
    if (certainty != Certainty.GIVEN && !doubtful.isEmpty() && hasFractions && !hasSureThousands) {
      throw ambiguous(describe(doubtful, doubtfulLine));
    }
  }

  static InputException ambiguous(String described) {
    return new InputException(
        "%s, where the mark may set off thousands or decimals. Say which is the decimal mark with"
            + " --decimal point or --decimal comma.",
        described);
  }

  private String describe(String cell, long line) {
    return String.format(
        "Column %s holds %s at %s",
        Words.quote(selected.name()), Words.quote(cell), file.place(line));
  }
}
