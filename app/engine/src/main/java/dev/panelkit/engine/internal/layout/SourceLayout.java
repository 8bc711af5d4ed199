package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Headers;
import dev.panelkit.core.data.Publishers;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a job's columns lie in a source. Those that the header names are the source's own. Any
 * others are spread over it: one column for each period, one row for each series, or both.
 */
final class SourceLayout {
  final Names header;
  final String unit;
  final String time;
  final Shape shape;

  /** Whether the periods are in the header. */
  final boolean isWide;

  /** Whether the units are: there is a row for each period, and one variable. */
  final boolean hasUnitColumns;

  /** The job's columns, apart from its index. */
  final Set<String> numbers = new LinkedHashSet<>();

  final Set<String> labels = new LinkedHashSet<>();

  private final ColumnRequest job;
  private final Names index;

  /** Parsed only for a header without the time column. */
  private final PeriodColumns periods;

  SourceLayout(ColumnRequest job, Shape shape, List<String> names) {
    this.job = job;
    this.shape = shape;
    header = new Names(names);
    unit = job.unit().orElse("");
    time = job.time().orElse("");
    index = new Names(List.of(unit, time));
    numbers.addAll(job.numbers());
    labels.addAll(job.labels(names));
    labels.removeAll(List.of(unit, time));
    boolean hasTime = !time.isEmpty() && header.hasIndex(time);
    periods = new PeriodColumns(hasTime ? List.of() : names);
    // Names such as y1 and y2 are periods only if the outcome is one of them.
    isWide =
        periods.isDated()
            || numbers.stream()
                .limit(1)
                .anyMatch(outcome -> !header.has(outcome) && !periods.of(outcome).isEmpty());
    hasUnitColumns =
        hasTime
            && !unit.isEmpty()
            && !header.hasIndex(unit)
            && shape.series() == null
            && spread().size() == 1
            && numbers.containsAll(spread())
            && unitColumns().size() > 1;
  }

  /** A job's layout if the first column, which has no header, holds its periods. */
  static Optional<SourceLayout> withUnnamedTime(
      ColumnRequest job, Shape shape, List<String> names) {
    var plain = new SourceLayout(job, shape, names);
    if (names.isEmpty()
        || !names.get(0).isBlank()
        || plain.isWide
        || plain.header.hasIndex(plain.time)) {
      return Optional.empty();
    }
    List<String> named = new ArrayList<>(names);
    named.set(0, plain.time);
    return Optional.of(new SourceLayout(job, shape, named)).filter(layout -> layout.hasUnitColumns);
  }

  /** The position of each column that the job does not name, by its header. */
  Map<String, Integer> unitColumns() {
    Set<Integer> named =
        Stream.concat(own().stream(), header.parts(time).stream())
            .map(name -> Headers.indexOf(name, header.all, "the source"))
            .collect(Collectors.toSet());
    Map<String, Integer> columns = new LinkedHashMap<>();
    for (int place = 0; place < header.all.size(); place++) {
      String name = Words.strip(header.all.get(place));
      if (!name.isEmpty() && !named.contains(place)) {
        columns.put(columns.containsKey(name) ? Headers.placed(name, place) : name, place);
      }
    }
    return columns;
  }

  /** The part of the index that is in the header, if any is. */
  Optional<String> inHeader() {
    return isWide ? Optional.of(time) : hasUnitColumns ? Optional.of(unit) : Optional.empty();
  }

  /** The parts that the rows have. */
  List<String> inRows() {
    return Stream.of(unit, time).filter(part -> !inHeader().equals(Optional.of(part))).toList();
  }

  boolean isReshaped() {
    return inHeader().isPresent() || shape.series() != null;
  }

  boolean isIndex(String name) {
    return index.has(name);
  }

  /** The job's names that the header lacks. */
  List<String> spread() {
    return Stream.concat(numbers.stream(), labels.stream())
        .distinct()
        .filter(name -> !header.has(name) && !isIndex(name))
        .toList();
  }

  /** The job's names that are columns of the source. */
  List<String> own() {
    return Stream.concat(numbers.stream(), labels.stream())
        .distinct()
        .filter(name -> header.has(name) && !isIndex(name))
        .toList();
  }

  /** What a reader of the result should know about a header of periods. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    List<String> unread =
        periods.passedOver().stream().filter(name -> !own().contains(name)).toList();
    if (isWide && !unread.isEmpty()) {
      notes.add(
          "These headers hold a year, but were not read as periods: " + Words.list(unread) + ".");
    }
    if (isWide && !periods.marked().isEmpty()) {
      String marked = Words.list(periods.marked());
      notes.add("Read these headers as periods, without their marks: " + marked + ".");
    }
    for (String name : own()) {
      header.all.stream()
          .filter(column -> Headers.hasCode(column, name) && !header.all.contains(name))
          .forEach(
              column ->
                  notes.add(Words.oneLine(name) + " is the column " + Words.quote(column) + "."));
    }
    if (isWide
        && shape.series() == null
        && spread().size() == 1
        && periods.of(spread().get(0)).isEmpty()) {
      String taken = "Every row is taken to hold " + Words.quote(spread().get(0));
      header
          .firstOf(Publishers.texts("series-code"))
          .map(column -> ". To make sure that it does, give --series " + Words.quote(column) + ".")
          .ifPresent(advice -> notes.add(taken + advice));
    }
    return notes;
  }

  /** Refuses a name that could mean a column or a spread variable. */
  static InputException twoMeanings(String name, List<String> header, String source, String other) {
    return new InputException(
        "The name %s fits both the column %s of %s and %s. Rename or remove that column.",
        Words.quote(name),
        Words.quote(header.get(Headers.indexOf(name, header, source))),
        source,
        other);
  }

  /** How many of the job's names such a source could supply. */
  int matches() {
    if (job.names().isEmpty()) {
      return periods.looksWide() ? 1 : 0;
    }
    boolean hasSeries = shape.series() != null && header.has(shape.series());
    // A row of data may hold years too, so a wide header must show some name as well.
    boolean wide = isWide && (periods.looksWide() || hasSeries || header.hasIndex(unit));
    Predicate<String> isSpread =
        name -> hasSeries || (wide && (periods.hasBare() || !periods.of(name).isEmpty()));
    Predicate<String> supplies =
        name ->
            isIndex(name)
                ? header.hasIndex(name) || (wide && name.equals(time))
                : header.has(name) || isSpread.test(name);
    return (int) job.names().stream().filter(supplies).count();
  }

  /**
   * The positions of the columns that hold a spread variable, by period. In a long file there is
   * one, under no period.
   */
  Map<String, Integer> columnsOf(String variable, String source) {
    String series = shape.series();
    if (hasUnitColumns) {
      return unitColumns();
    }
    if (!isWide) {
      return Map.of(
          "", Headers.indexOf(Objects.requireNonNull(shape.values()), header.all, source));
    }
    Map<String, Integer> own = series == null ? periods.of(variable) : Map.of();
    if (!own.isEmpty()) {
      return own;
    }
    if (series != null && !periods.hasBare() && periods.stubs().size() == 1) {
      return periods.of(periods.stubs().get(0));
    }
    if (periods.hasBare() && (series != null || spread().size() == 1)) {
      return periods.bare();
    }
    if (series != null) {
      throw new InputException(
          "The headers of %s name its variables already (%s). Leave --series out.",
          source, Words.list(periods.stubs()));
    }
    if (periods.hasBare() && periods.stubs().isEmpty()) {
      throw new InputException(
          "%s has a column for each period, and nothing says which rows hold %s. Name the column of"
              + " the variables' names with --series. The other columns are: %s.",
          source, Words.list(spread()), Words.list(otherColumns()));
    }
    List<String> known = Stream.concat(periods.stubs().stream(), otherColumns().stream()).toList();
    throw new InputException(
        "No column %s in %s, by itself or with periods after it. %s",
        Words.quote(variable), source, Words.suggest(variable, known, "variables"));
  }

  /** The header without its periods. */
  List<String> otherColumns() {
    return IntStream.range(0, header.all.size())
        .filter(index -> !periods.holds(index))
        .mapToObj(header.all::get)
        .filter(name -> !name.isBlank())
        .toList();
  }

  /** Refuses options that do not suit the header. */
  void requireFitting(String source) {
    for (String name : own()) {
      if (shape.series() == null && periods.has(name)) {
        throw twoMeanings(name, header.all, source, "a variable with a column for each period");
      }
    }
    if (shape.values() != null && (shape.series() == null || isWide)) {
      throw new InputException(
          isWide
              ? source
                  + " has its values in a column for each period, so --values has nothing to name."
                  + " Leave it out."
              : "--values names the column of several series' values. Name the column of their"
                  + " names too, with --series.");
    }
    if (shape.series() != null && !isWide && shape.values() == null && header.hasIndex(time)) {
      Optional<String> likely = header.firstOf(Publishers.texts("value-column"));
      throw new InputException(
          "The periods of %s are in rows, so --series needs the column of values too. Give"
              + " --values%s.",
          source, likely.map(name -> " " + Words.quote(name)).orElse(""));
    }
    if (!isReshaped()
        && !spread().isEmpty()
        && header.firstOf(Publishers.texts("value-column")).isPresent()) {
      String name = spread().get(0);
      throw Headers.noColumn(
          name,
          source,
          Words.suggest(name, header.all, "columns")
              + " If it is a value of a column that names series, give --series and --values;"
              + " describe suggests them.");
    }
  }
}
