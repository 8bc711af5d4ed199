package dev.panelkit.core.data;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Fills one requested column cell by cell, for readers of sources whose cells have types. */
public final class ColumnFiller {
  private final ColumnRequest.Selected column;
  private final IntFunction<String> places;
  private final Map<String, Integer> known = new LinkedHashMap<>();
  private double[] numbers = new double[0];
  private int[] codes = new int[0];
  private boolean numeric;
  private int size;

  /** Starts a column; {@code places} says where a row stands, as in "row 7 of firms.xlsx". */
  public ColumnFiller(ColumnRequest.Selected column, IntFunction<String> places) {
    this.column = column;
    this.places = places;
    numeric = column.kind() != ColumnRequest.Kind.LABELS;
  }

  /** The column's position in the header. */
  public int index() {
    return column.index();
  }

  /** Whether the column is being filled with numbers. */
  public boolean isNumeric() {
    return numeric;
  }

  public void missing() {
    if (numeric) {
      addNumber(Double.NaN);
    } else {
      addCode(Labels.MISSING);
    }
  }

  /** Adds a number; NaN is missing. */
  public void number(double value) {
    if (numeric && !Double.isInfinite(value)) {
      addNumber(value);
    } else {
      text(Words.plain(value));
    }
  }

  /** Adds a number that has its own spelling as a label: a value label, a date or a long id. */
  public void number(double value, String label) {
    if (numeric) {
      number(value);
    } else {
      text(label);
    }
  }

  /** Adds a value as JDBC or Spark gives it: null, a number, or anything else by its text. */
  public void add(@Nullable Object value) {
    if (value == null) {
      missing();
    } else if (value instanceof Number number && numeric) {
      number(number.doubleValue());
    } else {
      text(Cells.label(value));
    }
  }

  /** Adds text, which in a column of numbers must be a number or a missing mark. */
  public void text(String value) {
    if (value.length() > Limits.FIELD_BYTES) {
      throw new InputException(
          "Column %s at %s is longer than the limit of %s. Shorten it.",
          Words.quote(column.name()),
          places.apply(size),
          Words.count(Limits.FIELD_BYTES, "character"));
    }
    if (numeric) {
      OptionalDouble parsed = parse(Words.strip(value));
      if (parsed.isPresent()) {
        addNumber(parsed.getAsDouble());
        return;
      }
      if (column.kind() == ColumnRequest.Kind.NUMBERS) {
        throw Cells.notANumber(value, column.name(), places.apply(size));
      }
      double[] before = Arrays.copyOf(numbers, size);
      numeric = false;
      numbers = new double[0];
      size = 0;
      Arrays.stream(before).forEach(this::number);
    }
    addCode(known.computeIfAbsent(value, v -> known.size()));
  }

  private OptionalDouble parse(String text) {
    Marks marks = column.marks();
    OptionalDouble number = Convention.parse(text, Cells::number);
    if (number.isPresent()) {
      marks.seeNumber(text);
      return number;
    }
    if (marks.isCode(text)) {
      return OptionalDouble.of(Double.NaN);
    }
    return column.kind() == ColumnRequest.Kind.NUMBERS ? marks.defer(text) : OptionalDouble.empty();
  }

  /** Hands the finished column over. */
  public void addTo(Table.Builder table) {
    if (numeric) {
      numbers = Arrays.copyOf(numbers, size);
      table.numbers(column.name(), numbers);
    } else {
      codes = Arrays.copyOf(codes, size);
      known.keySet().forEach(column.marks()::seeLabel);
      table.labels(column.name(), Labels.adopt(codes, new ArrayList<>(known.keySet())));
    }
  }

  private void addNumber(double value) {
    if (size == numbers.length) {
      numbers = Arrays.copyOf(numbers, grown());
    }
    numbers[size++] = value;
  }

  private void addCode(int code) {
    if (size == codes.length) {
      codes = Arrays.copyOf(codes, grown());
    }
    codes[size++] = code;
  }

  private int grown() {
    if (size == Limits.ROWS) {
      throw new InputException(
          "There are more than %s, which is the limit. Use the Spark job.",
          Words.count(Limits.ROWS, "row"));
    }
    return (int) Math.min(Limits.ROWS, size * 3L / 2 + 16);
  }
}
