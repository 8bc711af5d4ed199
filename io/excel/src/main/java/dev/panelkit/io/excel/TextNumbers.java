package dev.panelkit.io.excel;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.Notation;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers that are stored as text, in the forms that delimited text may have. */
final class TextNumbers {
  private static final Pattern WHOLE = Pattern.compile("[-+]?[1-9]\\d{0,2}");

  private final String source;
  private final Supplier<Optional<Notation>> search;

  /** Null until a cell needs it; then empty if nothing settles it. */
  private @Nullable Settled settled;

  private final Map<Integer, SheetCell> doubtful = new TreeMap<>();
  private final Set<Integer> whole = new HashSet<>();
  private @Nullable SheetCell example;

  private record Settled(Optional<Notation> notation) {}

  /** The search gives the notation that the user named, or that the sheet's cells prove. */
  TextNumbers(String source, Supplier<Optional<Notation>> search) {
    this.source = source;
    this.search = search;
  }

  /** Empty for text that is no number; NaN for a missing mark. */
  OptionalDouble parse(SheetCell cell) {
    String text = Words.strip(cell.text());
    OptionalDouble withPoint = Notation.POINT.parse(text);
    OptionalDouble value = withPoint;
    if (!withPoint.equals(Notation.COMMA.parse(text))) {
      settled = settled == null ? new Settled(search.get()) : settled;
      if (settled.notation.isEmpty() && text.contains(",")) {
        throw ambiguous(cell);
      }
      if (settled.notation.isEmpty()) {
        doubtful.putIfAbsent(cell.column(), cell);
      }
      value = settled.notation.orElse(Notation.POINT).parse(text);
    } else if (WHOLE.matcher(text).matches()) {
      whole.add(cell.column());
    }
    if (example == null
        && !Double.isNaN(value.orElse(Double.NaN))
        && !value.equals(Cells.number(text))) {
      example = cell;
    }
    return value;
  }

  /** Refuses 1.234 beside whole numbers, where the dot may set off thousands. */
  void check(Table.Builder table) {
    for (SheetCell cell : doubtful.values()) {
      if (whole.contains(cell.column())) {
        throw ambiguous(cell);
      }
    }
    SheetCell shown = example;
    if (shown != null) {
      String note = "Read numbers that are stored as text, such as %s in cell %s as %s.";
      String value = Words.plain(parse(shown).orElseThrow());
      table.note(note.formatted(Words.quote(shown.text()), shown.address(), value));
    }
  }

  private InputException ambiguous(SheetCell cell) {
    return new InputException(
        "Cell %s of %s holds the text %s, where the mark may set off thousands or decimals. Say"
            + " which is the decimal mark with --decimal point or --decimal comma.",
        cell.address(), source, Words.quote(cell.text()));
  }
}
