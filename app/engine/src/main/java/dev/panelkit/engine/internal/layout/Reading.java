package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Headers;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Marks;
import dev.panelkit.core.data.Publishers;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.Aggregates;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a source for a job. It tells the reader what to read, once that has found the
 * header, and then makes the job's table from what was read.
 */
public final class Reading implements ColumnRequest.Translator {
  private final Shape shape;
  private final Subset subset;
  private final Marks marks;
  private @Nullable Chosen chosen;

  /**
   * What the header settled.
   *
   * @param spread for each variable that is no column, the names of those that hold it, by period
   */
  private record Chosen(
      JoinedColumn joined,
      SourceLayout layout,
      List<ColumnRequest.Selected> selected,
      Map<String, Map<String, String>> spread,
      Optional<SeriesChoice> series) {}

  public Reading(Shape shape) {
    this.shape = shape;
    subset = Subset.parse(shape.subset());
    marks =
        new Marks(Set.copyOf(shape.missing()), shape.subset() != null || shape.series() != null);
  }

  /** Whether a table has a job's columns as they are. */
  public static boolean suits(Table table, ColumnRequest job, Shape shape) {
    var header = new Names(table.names());
    return shape.equals(Shape.PLAIN)
        && Stream.concat(job.unit().stream(), job.time().stream()).allMatch(header::has);
  }

  /**
   * The conditions that cannot be tested on the source's own rows need their columns carried over.
   */
  private SourceLayout layout(ColumnRequest job, List<String> header) {
    ColumnRequest wider = job.and(subset.on(new Names(header), false).columns());
    return SourceLayout.withUnnamedTime(wider, shape, header)
        .orElseGet(() -> new SourceLayout(wider, shape, header));
  }

  @Override
  public int matches(ColumnRequest job, List<String> row) {
    try {
      return new SourceLayout(job, shape, JoinedColumn.of(row).expanded()).matches();
    } catch (InputException e) {
      // Its periods repeat. If it is the header, selecting from it says so.
      return job.matches(row);
    }
  }

  @Override
  public List<ColumnRequest.Selected> select(
      ColumnRequest job, List<String> fileHeader, String source) {
    var joined = JoinedColumn.of(fileHeader);
    SourceLayout layout = layout(job, joined.expanded());
    List<String> header = layout.header.all;
    Survey.requireIndex(job, layout, source);
    layout.requireFitting(source);
    layout.header.requireApart(
        Stream.concat(job.labels(header).stream(), job.numbers().stream()).toList(),
        List.of(layout.unit, layout.time));
    List<ColumnRequest.Selected> selected =
        new ArrayList<>(ownColumns(job, layout).select(header, source, marks));
    Map<String, Map<String, String>> spread = new LinkedHashMap<>();
    for (String variable : layout.isReshaped() ? layout.spread() : List.<String>of()) {
      Map<String, String> names = new LinkedHashMap<>();
      for (var column : layout.columnsOf(variable, source).entrySet()) {
        String period = column.getKey();
        int index = column.getValue();
        String name = layout.hasUnitColumns ? period : Words.strip(header.get(index));
        names.put(period, name);
        if (layout.numbers.contains(variable)) {
          // In a tidy file whose unit is misspelled, text must not hide that fault.
          var kind = layout.hasUnitColumns ? ColumnRequest.Kind.EITHER : ColumnRequest.Kind.NUMBERS;
          selected.add(new ColumnRequest.Selected(name, index, kind, marks));
        }
        if (layout.labels.contains(variable)) {
          selected.add(new ColumnRequest.Selected(name, index, ColumnRequest.Kind.LABELS, marks));
        }
      }
      spread.put(variable, names);
    }
    if (layout.isWide && spread.isEmpty()) {
      throw new InputException(
          "No column %s in %s, and the model names no variable with a column for each period. %s",
          Words.quote(layout.time),
          source,
          Words.suggest(layout.time, layout.otherColumns(), "other columns"));
    }
    if (layout.isReshaped() && spread.isEmpty()) {
      throw new InputException(
          "The model names only columns of %s, and no value of --series. Name the series in the"
              + " formula, or leave --series out.",
          source);
    }
    Function<String, SeriesChoice> choice =
        name -> new SeriesChoice(name, Headers.indexOf(name, header, source), spread.keySet());
    Optional<SeriesChoice> series = Optional.ofNullable(shape.series()).map(choice);
    chosen = new Chosen(joined, layout, selected.stream().distinct().toList(), spread, series);
    return joined.toRead(chosen.selected);
  }

  /** All that is read under its own name. A name that the source cannot supply is refused there. */
  private ColumnRequest ownColumns(ColumnRequest job, SourceLayout layout) {
    Names header = layout.header;
    Predicate<String> own =
        name -> header.has(name) || !(layout.isReshaped() || layout.isIndex(name));
    List<String> labels = new ArrayList<>();
    layout.inRows().stream()
        .filter(index -> !index.isEmpty())
        .forEach(index -> labels.addAll(header.parts(index)));
    Stream.ofNullable(shape.series()).forEach(labels::add);
    layout.labels.stream().filter(own).forEach(labels::add);
    ColumnRequest request =
        ColumnRequest.of(layout.numbers.stream().filter(own).toList(), labels)
            .and(subset.on(header, true).columns());
    return job.wantsTheRest() ? request.andTheRest() : request;
  }

  @Override
  public Optional<ColumnRequest.RowTest> rowTest() {
    return Optional.ofNullable(chosen)
        .flatMap(known -> known.series.map(series -> known.joined.toRead(series.rowTest())));
  }

  /** Makes the job's table. */
  public Table finish(Table read, @Nullable String dateOrder, Execution execution) {
    Chosen known = chosen;
    if (known == null) {
      // A plugin's reader has found its columns by other means.
      if (!shape.equals(Shape.PLAIN)) {
        throw new InputException(
            "The reader of %s cannot honour --%s. Leave it out.",
            read.source(), shape.options().keySet().iterator().next());
      }
      return read;
    }
    SourceLayout layout = known.layout;
    Table.Builder noted = known.joined.split(read, known.selected).toBuilder();
    marks.notes().forEach(noted::note);
    layout.notes().forEach(noted::note);
    Table table = withStepOfTime(noted.build(), layout.time);
    List<String> keys = new ArrayList<>(layout.header.parts(layout.unit));
    keys.addAll(layout.header.parts(layout.time));
    Stream.ofNullable(shape.series()).forEach(keys::add);
    var index = new Names(keys);
    table = new MissingCodes(shape.missing()).applyTo(table, index, marks.codesMet());
    if (layout.hasUnitColumns
        && (known.joined.header().get(0).isBlank()
            || table.labels(layout.header.parts(layout.time).get(0)).levels().stream()
                .allMatch(period -> period.matches("\\d+")))) {
      table = new MissingCodes(Publishers.texts("missing-number")).applyIfMet(table, index);
    }
    if (known.series.isPresent()) {
      table = known.series.get().rowsOf(table);
      known.series.get().requireApart(layout, table.source());
    }
    table = subset.on(layout.header, true).applyTo(table, layout.time, dateOrder, marks, execution);
    table = withIndex(table, layout);
    Subset late = subset.on(layout.header, false);
    if (late.clauses().isEmpty()) {
      requireNumbers(table);
    }
    Map<String, Map<String, String>> spread = known.spread;
    if (layout.hasUnitColumns) {
      var units = new UnitColumns(table, layout);
      table = units.parsed();
      spread = units.spread();
    }
    if (layout.isReshaped()) {
      table = new Reshaper(table, layout, spread, known.series, execution).reshape();
    }
    table = requireNumbers(late.applyTo(table, layout.time, dateOrder, marks, execution));
    if (table.labels(layout.unit).levels().contains("NA")) {
      String note =
          "Kept 'NA' as an id, as it is Namibia's. If it stands for none, leave it out with"
              + " --subset.";
      table = table.toBuilder().note(note).build();
    }
    return shape.dropsAggregates() ? Aggregates.dropFrom(table, layout.unit) : table;
  }

  private Table requireNumbers(Table table) {
    table.names().stream()
        .filter(table::isNumeric)
        .forEach(name -> marks.requireNumbers(table, name));
    return table;
  }

  /** A declared step belongs to the declared column. */
  private static Table withStepOfTime(Table table, String time) {
    return table.declaredTime().filter(declared -> Words.alike(declared, time)).isPresent()
        ? table
        : table.toBuilder().declareTimeStep(null).build();
  }

  private static Table withIndex(Table table, SourceLayout layout) {
    Table.Builder indexed = table.toBuilder();
    List<String> ofUnit = layout.header.parts(layout.unit);
    List<String> ofTime = layout.header.parts(layout.time);
    if (ofUnit.size() > 1 && !layout.hasUnitColumns) {
      indexed.labels(layout.unit, CompoundIndex.units(table, ofUnit));
    }
    if (ofTime.size() > 1 && !layout.isWide) {
      Labels periods = CompoundIndex.periods(table, ofTime);
      indexed.labels(layout.time, periods);
      String note = "Joined " + Words.list(ofTime) + " into periods such as ";
      periods.levels().stream().findFirst().ifPresent(first -> indexed.note(note + first + "."));
    }
    return indexed.build();
  }
}
