package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Marks;
import dev.panelkit.core.data.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A reading of every column as it stands, for a job that does not yet know the source's layout. */
public final class WholeRows implements ColumnRequest.Translator {
  private final Shape shape;
  private final Marks marks;
  private final @Nullable String onlyUnit;
  private JoinedColumn joined = JoinedColumn.of(List.of());
  private List<ColumnRequest.Selected> selected = List.of();
  private ColumnRequest.@Nullable RowTest test;

  /** If a unit is given, the rows of others need not be read. */
  public WholeRows(Shape shape, @Nullable String onlyUnit) {
    this.shape = shape;
    this.onlyUnit = onlyUnit;
    marks = new Marks(Set.copyOf(shape.missing()), false);
  }

  @Override
  public int matches(ColumnRequest job, List<String> row) {
    return new Reading(shape).matches(job, row);
  }

  @Override
  public List<ColumnRequest.Selected> select(
      ColumnRequest job, List<String> header, String source) {
    joined = JoinedColumn.of(header);
    var names = new Names(joined.expanded());
    List<String> labels =
        Stream.of(job.unit().stream(), job.time().stream(), Stream.ofNullable(shape.series()))
            .flatMap(named -> named)
            .flatMap(named -> names.parts(named).stream())
            .collect(Collectors.toCollection(ArrayList::new));
    // It may hold the periods, or be no more than the rows' numbers.
    if (!header.isEmpty() && header.get(0).isBlank()) {
      labels.add(Survey.UNNAMED);
    }
    labels.addAll(Subset.parse(shape.subset()).columns().labels(names.all));
    selected =
        ColumnRequest.of(List.of(), labels.stream().filter(names::has).toList())
            .andTheRest()
            .select(names.all, source, marks);
    String unit = onlyUnit;
    if (unit != null && job.unit().filter(names::has).isPresent()) {
      test =
          joined.toRead(
              new ColumnRequest.RowTest(
                  selected.get(0).index(), text -> Cells.label(text).equals(unit)));
    }
    return joined.toRead(selected);
  }

  @Override
  public Optional<ColumnRequest.RowTest> rowTest() {
    return Optional.ofNullable(test);
  }

  public Table finish(Table read) {
    Table.Builder table = joined.split(read, selected).toBuilder();
    marks.notes().forEach(table::note);
    return table.build();
  }

  /** The same options, less the codes that this reading has taken care of. */
  public Shape rest() {
    Set<String> met = marks.codesMet();
    List<String> rest = shape.missing().stream().filter(code -> !met.contains(code)).toList();
    return shape.withRows(shape.subset(), rest);
  }
}
