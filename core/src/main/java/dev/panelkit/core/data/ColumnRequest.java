package dev.panelkit.core.data;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that a job needs, so that a reader can pass over the rest. */
public final class ColumnRequest {
  // Only a method that has just made a copy writes to these.
  private final Set<String> numbers = new LinkedHashSet<>();
  private final Set<String> labels = new LinkedHashSet<>();

  /** Names such as "a,b", each with the labels that it stands for unless a column is called so. */
  private final Map<String, List<String>> compounds = new LinkedHashMap<>();

  /** The numbers that may turn out to be categories. */
  private final Set<String> maybeText = new LinkedHashSet<>();

  private boolean everything;
  private boolean needsIndex;
  private @Nullable String unit;
  private @Nullable String time;
  private @Nullable Translator translator;

  /** Stands between a job and a source whose columns are not the job's, such as a wide file. */
  @Internal
  public interface Translator {
    /** How many of the job's names a source with this header could supply. */
    int matches(ColumnRequest job, List<String> row);

    /** The source's own columns from which the job's can be made. */
    List<Selected> select(ColumnRequest job, List<String> header, String source);

    /** Valid after {@link #select}. */
    Optional<RowTest> rowTest();
  }

  /**
   * Which rows a job wants. A reader may pass over the others to save memory, but need not.
   *
   * @param index the position in the header of the column that tells
   * @param wanted given that column's text; any thread may call it
   */
  public record RowTest(int index, Predicate<String> wanted) {}

  private ColumnRequest() {}

  private ColumnRequest with(Consumer<ColumnRequest> change) {
    var copy = new ColumnRequest();
    copy.addColumns(this);
    copy.everything = everything;
    copy.needsIndex = needsIndex;
    copy.unit = unit;
    copy.time = time;
    copy.translator = translator;
    change.accept(copy);
    return copy;
  }

  private void addColumns(ColumnRequest more) {
    numbers.addAll(more.numbers);
    labels.addAll(more.labels);
    compounds.putAll(more.compounds);
    maybeText.addAll(more.maybeText);
  }

  public static ColumnRequest of(Collection<String> numbers, Collection<String> labels) {
    var request = new ColumnRequest();
    request.numbers.addAll(numbers);
    request.labels.addAll(labels);
    return request;
  }

  /** Also asks for every other column, as numbers where it holds nothing else. */
  public ColumnRequest andTheRest() {
    return with(copy -> copy.everything = true);
  }

  /** Also asks for the numbers and labels of another request. */
  public ColumnRequest and(ColumnRequest more) {
    return with(copy -> copy.addColumns(more));
  }

  /** Also asks for the labels of the named column or, if there is none, of the name's parts. */
  @Internal
  public ColumnRequest andLabels(String name, List<String> parts) {
    return with(copy -> copy.compounds.put(name, parts));
  }

  /** Says that some of the numbers will do as categories, if they hold words. */
  @Internal
  public ColumnRequest orText(Set<String> names) {
    return with(copy -> copy.maybeText.addAll(names));
  }

  @Internal
  public Set<String> maybeText() {
    return Collections.unmodifiableSet(maybeText);
  }

  /** The same request, with one of its numbers asked for as labels. */
  @Internal
  public ColumnRequest asLabels(String name) {
    ColumnRequest copy = with(own -> own.labels.add(name));
    copy.numbers.remove(name);
    copy.maybeText.remove(name);
    return copy;
  }

  /** The same request, with the header read through a translator. */
  @Internal
  public ColumnRequest through(Translator reading) {
    return with(copy -> copy.translator = reading);
  }

  /** The unit column, once it is known. */
  @Internal
  public Optional<String> unit() {
    return Optional.ofNullable(unit);
  }

  @Internal
  public Optional<String> time() {
    return Optional.ofNullable(time);
  }

  @Internal
  public boolean wantsTheRest() {
    return everything;
  }

  /** The columns asked for as labels, in a source with this header. */
  @Internal
  public Set<String> labels(List<String> header) {
    Set<String> all = new LinkedHashSet<>(labels);
    Predicate<String> isColumn = name -> header.stream().anyMatch(own -> Words.alike(own, name));
    compounds.forEach((name, parts) -> all.addAll(isColumn.test(name) ? List.of(name) : parts));
    return all;
  }

  /** Also asks for the index columns; null stands for the one that the source declares. */
  public ColumnRequest indexedBy(@Nullable String unit, @Nullable String time) {
    if (unit != null && time != null && Words.alike(unit, time)) {
      throw new InputException(
          "--unit and --time both name %s. Name two different columns.", Words.quote(unit));
    }
    ColumnRequest copy = with(own -> own.labels.clear());
    Stream.of(unit, time).filter(Objects::nonNull).forEach(copy.labels::add);
    copy.labels.addAll(labels);
    copy.unit = unit;
    copy.time = time;
    copy.needsIndex = unit == null || time == null;
    return copy;
  }

  /** Fills in the index columns that a source declares, where the user named none. */
  public ColumnRequest withDeclared(@Nullable String unit, @Nullable String time) {
    return needsIndex ? indexedBy(unit().orElse(unit), time().orElse(time)) : this;
  }

  /** Whether a requested name is that of the time column. */
  public boolean isTime(String name) {
    return name.equals(time);
  }

  /** How many of the requested names a row holds: the header is the row with the most. */
  public int matches(List<String> row) {
    if (translator != null) {
      return translator.matches(with(copy -> copy.translator = null), row);
    }
    Set<String> folded = row.stream().map(Words::fold).collect(Collectors.toSet());
    return (int) names().stream().filter(name -> folded.contains(Words.fold(name))).count();
  }

  /**
   * How much a row looks like a header, where none holds a requested name: first by its cells of
   * text, and then by all that are filled.
   */
  public static long likeness(List<String> row) {
    List<String> filled = row.stream().map(Words::strip).filter(cell -> !cell.isEmpty()).toList();
    return (filled.stream().filter(cell -> Cells.number(cell).isEmpty()).count() << 16)
        + filled.size();
  }

  /** Empty if every row is wanted. It is known once {@link #select} has seen the header. */
  public Optional<RowTest> rowTest() {
    return translator == null ? Optional.empty() : translator.rowTest();
  }

  /** The columns asked for as numbers. */
  public List<String> numbers() {
    return List.copyOf(numbers);
  }

  /** The columns asked for by name. */
  public Set<String> names() {
    Set<String> all = new LinkedHashSet<>(labels);
    compounds.values().forEach(all::addAll);
    all.addAll(numbers);
    return all;
  }

  /**
   * Finds the requested columns in a header. Case and spacing may differ where that leaves one
   * candidate. A column that was requested in two ways appears twice.
   */
  public List<Selected> select(List<String> header, String source) {
    return translator == null
        ? select(header, source, new Marks())
        : translator.select(with(copy -> copy.translator = null), header, source);
  }

  /** Refuses a request whose index is neither named nor declared. */
  @Internal
  public void requireIndex(List<String> header, String source) {
    if (needsIndex) {
      String ofUnit = unit == null ? "unit column with --unit" : "";
      String ofTime = time == null ? "time column with --time" : "";
      String wanted =
          unit == null && time == null ? ofUnit + " and the " + ofTime : ofUnit + ofTime;
      throw new InputException(
          "Name the %s. The columns of %s are: %s.", wanted, source, Words.list(header));
    }
  }

  /** As {@link #select(List, String)}, with no translator and with the marks of a reading. */
  @Internal
  public List<Selected> select(List<String> header, String source, Marks marks) {
    requireIndex(header, source);
    List<Selected> selected = new ArrayList<>();
    for (Kind kind : List.of(Kind.LABELS, Kind.NUMBERS)) {
      for (String name : kind == Kind.LABELS ? labels(header) : numbers) {
        selected.add(new Selected(name, Headers.indexOf(name, header, source), kind, marks));
      }
    }
    if (everything) {
      Set<Integer> taken = selected.stream().map(Selected::index).collect(Collectors.toSet());
      Set<String> used = names();
      Map<String, Long> uses =
          header.stream().collect(Collectors.groupingBy(Words::strip, Collectors.counting()));
      for (int i = 0; i < header.size(); i++) {
        if (!taken.contains(i) && !header.get(i).isBlank()) {
          String name = Words.strip(header.get(i));
          boolean isFree = uses.getOrDefault(name, 0L) == 1 && used.add(name);
          selected.add(
              new Selected(isFree ? name : Headers.placed(name, i), i, Kind.EITHER, marks));
        }
      }
    }
    if (selected.size() > Limits.COLUMNS) {
      throw new InputException(
          "%s has more than %s to read, which is the limit. Save only those that you need.",
          source, Words.count(Limits.COLUMNS, "column"));
    }
    return selected;
  }

  /** How a column is to be read. */
  public enum Kind {
    NUMBERS,
    LABELS,
    /** Numbers if every value is one, and otherwise labels. */
    EITHER
  }

  /**
   * A column to read.
   *
   * @param name what the table must call it
   * @param index its position in the header, from 0
   * @param kind how to read it
   * @param marks what its unusual cells mean
   */
  public record Selected(String name, int index, Kind kind, Marks marks) implements Serializable {
    /** A column with the usual marks alone. */
    public Selected(String name, int index, Kind kind) {
      this(name, index, kind, new Marks());
    }

    /** The marks are shared by a whole reading, and do not tell columns apart. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Selected column
          && name.equals(column.name)
          && index == column.index
          && kind == column.kind;
    }

    @Override
    public int hashCode() {
      return Objects.hash(name, index, kind);
    }
  }
}
