package dev.panelkit.cli.bridge;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnFiller;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One column of a data frame.
 *
 * @param description the caller's label for it; for a column that cannot cross, its type
 * @param values one for each row if it holds numbers, with NaN for a missing one
 * @param codes otherwise an index into the levels for each row, negative for a missing one
 */
record FrameColumn(
    Type type, String description, double[] values, int[] codes, List<String> levels) {
  enum Type {
    NUMBERS,
    LOGICAL,
    TEXT,
    DATES,
    FACTOR,
    ORDERED,
    OTHER;

    boolean isNumeric() {
      return this == NUMBERS || this == LOGICAL;
    }
  }

  /** Reads its type and description, and then its values, or its codes and levels. */
  static FrameColumn read(Channel channel) {
    List<String> head = channel.texts();
    Type type = Type.valueOf(head.get(0));
    boolean coded = !type.isNumeric() && type != Type.OTHER;
    return new FrameColumn(
        type,
        head.get(1),
        type.isNumeric() ? channel.doubles() : new double[0],
        coded ? channel.ints() : new int[0],
        coded ? channel.texts() : List.of());
  }

  boolean isFactor() {
    return type == Type.FACTOR || type == Type.ORDERED;
  }

  /**
   * Text with numbers among it is more likely a column of numbers that was read badly, unless it
   * has a code such as 01.
   */
  boolean holdsCategories() {
    return isFactor()
        || (type == Type.TEXT
            && (levels.stream().anyMatch(level -> level.matches("0\\d+"))
                || levels.stream()
                    .allMatch(
                        level -> Double.isNaN(Cells.number(level.strip()).orElse(Double.NaN)))));
  }

  boolean hasBlanks() {
    return levels.stream().anyMatch(String::isBlank)
        && Arrays.stream(codes).anyMatch(code -> code >= 0 && levels.get(code).isBlank());
  }

  /** The same with a name for a blank level, which would otherwise count as missing. */
  FrameColumn withBlankLevel() {
    return new FrameColumn(
        type,
        description,
        values,
        codes,
        levels.stream().map(level -> level.isBlank() ? Labels.BLANK : level).toList());
  }

  /** Adds the column to a table in the way that a job asks for. */
  void addTo(Table.Builder table, ColumnRequest.Selected wanted, String source) {
    ColumnRequest.Kind kind = wanted.kind();
    if (type == Type.OTHER) {
      String fault =
          String.format(
              "Column %s is of type %s, and not of numbers, text, categories or dates.",
              Words.quote(wanted.name()), Words.oneLine(description));
      if (kind != ColumnRequest.Kind.EITHER) {
        throw new InputException("%s Convert it, or leave it out.", fault);
      }
      table.note(fault + " It is left out.");
      return;
    }
    table.describe(wanted.name(), description);
    if (kind == ColumnRequest.Kind.LABELS
        || (kind == ColumnRequest.Kind.EITHER && !type.isNumeric())) {
      table.labels(wanted.name(), labels());
    } else if (type.isNumeric() && !hasInfinite()) {
      table.numbers(wanted.name(), values);
    } else {
      requireOrderOfNumbers(wanted.name());
      parsed(wanted, source).addTo(table);
    }
  }

  /** In R, x > 3 goes by an ordered factor's levels, and here by the numbers that they spell. */
  private void requireOrderOfNumbers(String name) {
    Comparator<String> byValue =
        Comparator.comparingDouble(level -> Cells.number(level).orElse(Double.NaN));
    if (type == Type.ORDERED && !isSorted(byValue)) {
      throw new InputException(
          "Column %s is used as numbers, but its levels have another order than those. Convert it"
              + " to the numbers that you mean, or list its levels with %%in%%.",
          Words.quote(name));
    }
  }

  private boolean hasInfinite() {
    for (double value : values) {
      if (Double.isInfinite(value)) {
        return true;
      }
    }
    return false;
  }

  private Labels labels() {
    if (type.isNumeric()) {
      return Labels.ofNumbers(values);
    }
    Labels.Order order =
        isFactor()
            ? new Labels.Order(levels, type == Type.ORDERED || !isAlphabetical())
            : Labels.Order.NONE;
    return Labels.adoptVerbatim(codes.clone(), levels, order);
  }

  /** Levels that nobody has arranged are sorted, by their bytes or as in a dictionary. */
  private boolean isAlphabetical() {
    UnaryOperator<String> letters = level -> level.replaceAll("[^\\p{L}\\p{N}]", "");
    var dictionary = java.text.Collator.getInstance(Locale.ROOT);
    return isSorted(Comparator.naturalOrder())
        || isSorted(String.CASE_INSENSITIVE_ORDER)
        || isSorted(Comparator.comparing(letters, dictionary));
  }

  private boolean isSorted(Comparator<String> order) {
    return IntStream.range(1, levels.size())
        .allMatch(i -> order.compare(levels.get(i - 1), levels.get(i)) <= 0);
  }

  /** Goes cell by cell, so that one that is no number is treated as in a file. */
  private ColumnFiller parsed(ColumnRequest.Selected wanted, String source) {
    var filler = new ColumnFiller(wanted, row -> "row " + (row + 1) + " of " + source);
    Arrays.stream(values).forEach(filler::number);
    Arrays.stream(codes).forEach(code -> filler.add(code < 0 ? null : levels.get(code)));
    return filler;
  }
}
