package dev.panelkit.core.data;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Named columns of equal length: numbers (NaN is missing) and labels. One name may stand for both,
 * as a year does that indexes the panel and appears in a filter. A table keeps the arrays that it
 * is given and never writes to them.
 */
public final class Table {
  /** A copy that nothing writes to. */
  private final Builder held;

  private final List<String> names;

  private Table(Builder builder) {
    held = builder.withoutColumns().columnsOf(builder);
    names = List.copyOf(held.names);
  }

  /** Starts a table; messages call it by the name of its source. */
  public static Builder builder(String source) {
    return new Builder(source);
  }

  public String source() {
    return held.source;
  }

  public int rows() {
    return Math.max(0, held.rows);
  }

  public List<String> names() {
    return names;
  }

  /** What the reader detected or left out. */
  public List<String> notes() {
    return List.copyOf(held.notes);
  }

  /** The source's own words for some columns, by their names. */
  public Map<String, String> descriptions() {
    return Collections.unmodifiableMap(held.descriptions);
  }

  /** The options that would settle what the reader chose, such as a sheet. */
  public Map<String, String> choices() {
    return Collections.unmodifiableMap(held.choices);
  }

  /** Where a row stands in the source, such as "line 20". */
  public String place(int row) {
    return held.places.apply(row);
  }

  @Internal
  public IntFunction<String> places() {
    return held.places;
  }

  /** The row that a reader gave for this one, from 0; negative if it was made of several. */
  @Internal
  public int origin(int row) {
    return held.origins.applyAsInt(row);
  }

  /** The unit column that the source itself declares. */
  public Optional<String> declaredUnit() {
    return Optional.ofNullable(held.unit);
  }

  /** The time column that the source itself declares. */
  public Optional<String> declaredTime() {
    return Optional.ofNullable(held.time);
  }

  /** The step that the source declares for that column, as {@code --time-step} would give it. */
  public Optional<String> declaredTimeStep() {
    return Optional.ofNullable(held.timeStep);
  }

  /** Whether the column is held as labels. It may be held as numbers too. */
  @Internal
  public boolean isLabelled(String name) {
    return held.labels.containsKey(name);
  }

  /** A builder with all that this table has but its columns. */
  @Internal
  public Builder withoutColumns() {
    return held.withoutColumns();
  }

  /** A builder with all that this table has, in which a column may be replaced. */
  @Internal
  public Builder toBuilder() {
    return withoutColumns().columnsOf(held);
  }

  /** The table of some rows. */
  @Internal
  public Table pick(int[] chosen) {
    IntFunction<String> original = held.places;
    IntUnaryOperator earlier = held.origins;
    Builder builder = withoutColumns().places(row -> original.apply(chosen[row]));
    builder.origins = row -> earlier.applyAsInt(chosen[row]);
    for (String name : names) {
      if (isLabelled(name)) {
        builder.labels(name, labels(name).pick(chosen));
      }
      if (isNumeric(name)) {
        builder.numbers(name, Matrices.select(numbers(name), chosen));
      }
    }
    return builder.build();
  }

  /** Whether the column is held as numbers. */
  public boolean isNumeric(String name) {
    return held.numbers.containsKey(name);
  }

  /** Whether there is such a column, and it holds text in which nothing looks like a number. */
  @Internal
  public boolean holdsWords(String name) {
    if (isNumeric(name) || held.labels.keySet().stream().noneMatch(own -> Words.alike(own, name))) {
      return false;
    }
    List<String> levels = labels(name).levels();
    return !levels.isEmpty() && levels.stream().allMatch(Cells::isWord);
  }

  /** A column as numbers, parsed if it is held as labels. The array must not be written to. */
  public double[] numbers(String name) {
    String found = find(name);
    double[] known = held.numbers.get(found);
    if (known != null) {
      return known;
    }
    Labels text = labels(found);
    List<OptionalDouble> parsed = text.levels().stream().map(Cells::number).toList();
    double[] values = new double[rows()];
    for (int row = 0; row < values.length; row++) {
      int code = text.code(row);
      if (code != Labels.MISSING && parsed.get(code).isEmpty()) {
        throw Cells.notANumber(text.levels().get(code), name, place(row) + " of " + source());
      }
      values[row] = code == Labels.MISSING ? Double.NaN : parsed.get(code).getAsDouble();
    }
    return values;
  }

  /** A column as labels, spelled out if it is held as numbers. */
  public Labels labels(String name) {
    String found = find(name);
    Labels text = held.labels.get(found);
    return text != null ? text : Labels.ofNumbers(numbers(found));
  }

  private String find(String name) {
    return held.names.contains(name) ? name : names.get(Headers.indexOf(name, names, source()));
  }

  /** Collects the columns of a table. */
  public static final class Builder {
    private final String source;
    private final Map<String, double[]> numbers = new HashMap<>();
    private final Map<String, Labels> labels = new HashMap<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, String> descriptions = new HashMap<>();
    private final Map<String, String> choices = new TreeMap<>();
    private IntFunction<String> places = row -> "row " + (row + 1);
    private IntUnaryOperator origins = row -> row;
    private @Nullable String unit;
    private @Nullable String time;
    private @Nullable String timeStep;
    private int rows = -1;

    private Builder(String source) {
      this.source = source;
    }

    private Builder withoutColumns() {
      var copy = new Builder(source).declare(unit, time).declareTimeStep(timeStep).places(places);
      copy.origins = origins;
      copy.notes.addAll(notes);
      copy.descriptions.putAll(descriptions);
      copy.choices.putAll(choices);
      return copy;
    }

    private Builder columnsOf(Builder other) {
      other.names.forEach(name -> add(name, other.rows));
      numbers.putAll(other.numbers);
      labels.putAll(other.labels);
      return this;
    }

    public Builder numbers(String name, double[] values) {
      add(name, values.length);
      numbers.put(name, values);
      return this;
    }

    public Builder labels(String name, Labels values) {
      add(name, values.size());
      labels.put(name, values);
      return this;
    }

    public Builder labels(String name, String[] values) {
      return labels(name, Labels.of(Arrays.asList(values)));
    }

    /** Gives a column words that a table may show for its name; blank ones are ignored. */
    public Builder describe(String name, String description) {
      if (!description.isBlank()) {
        descriptions.put(name, description.strip());
      }
      return this;
    }

    /** Records a choice among several, as the option that makes it. */
    public Builder chose(String option, String value) {
      choices.put(option, value);
      return this;
    }

    /** Says what was detected or left out. */
    public Builder note(String text) {
      notes.add(text);
      return this;
    }

    /** Sets how a row is pointed to in messages; the default counts rows from 1. */
    public Builder places(IntFunction<String> describe) {
      places = describe;
      return this;
    }

    /** Says that the rows are not those that a reader gave. */
    @Internal
    public Builder reshaped() {
      origins = row -> -1;
      return this;
    }

    /** Names the unit and time columns that the source declares. */
    public Builder declare(@Nullable String unitColumn, @Nullable String timeColumn) {
      unit = unitColumn;
      time = timeColumn;
      return this;
    }

    /** Gives the step that the source declares for its time column. */
    public Builder declareTimeStep(@Nullable String step) {
      timeStep = step;
      return this;
    }

    public Table build() {
      return new Table(this);
    }

    private void add(String name, int length) {
      if (rows >= 0 && length != rows) {
        throw new InputException(
            "Column %s has %s, but the columns before it have %s. Give every column one value a"
                + " row.",
            Words.quote(name), Words.count(length, "value"), Words.number(rows));
      }
      rows = length;
      names.add(name);
    }
  }
}
