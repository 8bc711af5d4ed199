package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Headers;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Publishers;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.CommandText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises a wide or long source from its header and rows, and guesses the options that the user
 * has not given.
 *
 * @param job asks for all the source's variables
 * @param advice the options that read it, in a sentence; empty for a plain source
 */
public record Survey(ColumnRequest job, Shape shape, Optional<String> advice) {
  /** The first column, where it has no header. */
  public static final String UNNAMED = Headers.placed("", 0);

  private static final List<String> TIME_NAMES = Publishers.texts("time-column");

  public static Survey of(Table whole, ColumnRequest asked, Shape shape) {
    var header = new Names(whole.names());
    Optional<String> unit = asked.unit().or(whole::declaredUnit);
    Optional<String> time = asked.time().or(whole::declaredTime);
    var periods = new PeriodColumns(whole.names());
    Optional<String> rows =
        time.filter(header::has)
            .or(() -> header.firstOf(TIME_NAMES).filter(name -> header.has(UNNAMED)))
            .or(() -> header.firstOf(List.of(UNNAMED)))
            .or(() -> whole.names().stream().findFirst());
    if (shape.series() == null
        && unit.or(() -> header.firstOf(Publishers.texts("unit-column")))
            .filter(header::hasIndex)
            .isEmpty()
        && rows.filter(name -> hasUnitColumns(whole, name)).isPresent()) {
      var job =
          ColumnRequest.of(List.of("value"), List.of()).indexedBy(unit.orElse("unit"), rows.get());
      return advising(
          whole,
          "has a column for each unit, and one variable, which may have any name",
          job,
          shape);
    }
    boolean wide =
        periods.isDated()
            && time.or(() -> header.firstOf(TIME_NAMES).filter(name -> holdsPeriods(whole, name)))
                .filter(header::hasIndex)
                .isEmpty();
    Optional<String> values =
        wide
            ? Optional.empty()
            : Optional.ofNullable(shape.values())
                .or(() -> header.firstOf(Publishers.texts("value-column")));
    List<String> others =
        IntStream.range(0, whole.names().size())
            .filter(index -> !wide || !periods.holds(index))
            .mapToObj(whole.names()::get)
            .toList();
    Optional<String> likelyUnit =
        unit.or(() -> header.firstOf(Publishers.texts("unit-column")))
            .or(() -> others.stream().findFirst().filter(first -> wide))
            .filter(header::hasIndex);
    Optional<String> likelyTime =
        time.or(() -> wide ? Optional.of("year") : header.firstOf(TIME_NAMES))
            .filter(name -> wide || header.hasIndex(name));
    var plain =
        new Survey(
            asked.indexedBy(unit.orElse(null), time.orElse(null)).andTheRest(),
            shape,
            Optional.empty());
    if (likelyUnit.isEmpty() || likelyTime.isEmpty()) {
      return plain;
    }
    List<String> key = new ArrayList<>(header.parts(likelyUnit.get()));
    key.addAll(wide ? List.of() : header.parts(likelyTime.get()));
    Optional<String> series = Optional.ofNullable(shape.series());
    if (series.isEmpty()
        && (wide ? periods.hasBare() : values.isPresent() || soleMeasure(whole, key).isPresent())) {
      series = guessSeries(whole, key, others);
    }
    if (!wide && series.isEmpty()) {
      return plain;
    }
    String measure = wide ? shape.values() : values.or(() -> soleMeasure(whole, key)).orElse(null);
    Shape guessed = shape.withLayout(series.orElse(null), measure);
    List<String> variables =
        series
            .map(column -> whole.labels(column).levels())
            .orElseGet(() -> periods.stubs().isEmpty() ? List.of("value") : periods.stubs());
    Predicate<Integer> isNumeric = index -> whole.isNumeric(whole.names().get(index));
    List<String> numbers =
        variables.stream()
            .filter(
                name ->
                    guessed.series() != null
                        || periods.of(name).values().stream().allMatch(isNumeric))
            .toList();
    ColumnRequest job =
        ColumnRequest.of(
                numbers, variables.stream().filter(name -> !numbers.contains(name)).toList())
            .indexedBy(likelyUnit.get(), likelyTime.get());
    return advising(whole, "looks " + (wide ? "wide" : "long"), job, guessed);
  }

  private static Survey advising(Table whole, String finding, ColumnRequest job, Shape shape) {
    var options =
        new CommandText("fit")
            .word("FILE")
            .word("FORMULA")
            .option("unit", job.unit().orElseThrow())
            .option("time", job.time().orElseThrow());
    shape.options().forEach(options::readerOption);
    whole.choices().forEach(options::readerOption);
    return new Survey(
        job, shape, Optional.of(whole.source() + " " + finding + ". To read it so: " + options));
  }

  /** Eurostat's workbook has TIME above its countries. */
  private static boolean holdsPeriods(Table whole, String column) {
    return whole.labels(column).levels().stream()
        .allMatch(label -> label.chars().anyMatch(Character::isDigit));
  }

  /** Whether a column has a period of its own in each row, and all the others have numbers. */
  private static boolean hasUnitColumns(Table whole, String time) {
    Labels labels = whole.labels(time);
    List<String> others =
        whole.names().stream()
            .filter(name -> !new Names(List.of(time, UNNAMED)).has(name))
            .toList();
    return others.size() > 1
        && others.stream().allMatch(whole::isNumeric)
        && labels.levels().size() > 1
        && IntStream.of(labels.codes()).filter(code -> code >= 0).count() == labels.levels().size()
        && labels.levels().stream()
            .allMatch(label -> label.matches("(.*\\D)?(1[6-9]|2[01])\\d\\d.*"));
  }

  /** The one column of fractions, if there is just one. */
  private static Optional<String> soleMeasure(Table whole, List<String> key) {
    var index = new Names(key);
    List<String> measures =
        whole.names().stream()
            .filter(name -> whole.isNumeric(name) && !index.has(name))
            .filter(
                name ->
                    Arrays.stream(whole.numbers(name))
                        .anyMatch(v -> Math.abs(v - Math.rint(v)) > 0))
            .toList();
    return measures.size() == 1 ? Optional.of(measures.get(0)) : Optional.empty();
  }

  /** A column of text that tells apart the rows of one unit, with the usual names first. */
  private static Optional<String> guessSeries(Table whole, List<String> key, List<String> others) {
    var index = new Names(key);
    List<String> texts =
        others.stream().filter(name -> !whole.isNumeric(name) && !index.has(name)).toList();
    Optional<String> usual =
        new Names(texts).firstOf(Publishers.texts("series-code", "series-column"));
    Labels groups = CompoundIndex.units(whole, key);
    if (Arrays.stream(groups.codes()).filter(code -> code >= 0).count() == groups.levels().size()) {
      // A single series keeps its name only where the column is known for one.
      return usual.filter(name -> whole.labels(name).levels().size() == 1);
    }
    ToLongFunction<String> distinctRows =
        name -> {
          Labels own = whole.labels(name);
          return IntStream.range(0, whole.rows())
              .filter(row -> own.code(row) >= 0)
              .mapToLong(row -> ((long) groups.code(row) << 32) | own.code(row))
              .distinct()
              .count();
        };
    return Stream.concat(
            usual.stream(),
            texts.stream().sorted(Comparator.comparing(name -> -distinctRows.applyAsLong(name))))
        .filter(name -> distinctRows.applyAsLong(name) > groups.levels().size())
        .findFirst();
  }

  /** Refuses a job without its index, and says if the source is wide. */
  static void requireIndex(ColumnRequest job, SourceLayout layout, String source) {
    if (layout.isWide && (job.unit().isEmpty() || job.time().isEmpty())) {
      throw new InputException(
          "%s has a column for each period. Name the unit column with --unit, and give the periods"
              + " any name with --time, such as year. The other columns are: %s.",
          source, Words.list(layout.otherColumns()));
    }
    job.requireIndex(layout.header.all, source);
  }
}
