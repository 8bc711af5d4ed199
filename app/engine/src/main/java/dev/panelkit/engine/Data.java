package dev.panelkit.engine;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.panel.DuplicateRows;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.layout.ColumnCopies;
import dev.panelkit.engine.internal.layout.Duplicates;
import dev.panelkit.engine.internal.layout.Reading;
import dev.panelkit.engine.internal.layout.Shape;
import dev.panelkit.engine.internal.layout.TextTerms;
import dev.panelkit.engine.internal.layout.WholeRows;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the rows come from. Nothing is read until a request runs, and then only what it needs. */
public final class Data {
  final String name;
  private final Map<String, String> readerOptions;
  private final Shape shape;
  private final Source source;

  /** Makes a table with a reader, which it may call more than once. */
  interface Job {
    Table run(Function<ColumnRequest, Table> reader);
  }

  /** Keeps the source open while a job runs. */
  private interface Loader {
    Table load(Catalog catalog, Job job, Map<String, String> options, Execution execution);
  }

  /**
   * How to get at the rows.
   *
   * @param repeats whether it can be read a second time
   * @param table the rows themselves, if they are in memory
   */
  private record Source(Loader loader, BooleanSupplier repeats, Optional<Table> table) {}

  private Data(String name, Map<String, String> readerOptions, Shape shape, Source source) {
    this.name = name;
    this.readerOptions = readerOptions;
    this.shape = shape;
    this.source = source;
  }

  private Data(String name, Loader loader, BooleanSupplier repeats, Optional<Table> table) {
    this(name, Map.of(), Shape.PLAIN, new Source(loader, repeats, table));
  }

  /**
   * A file in any installed format, which may be compressed with gzip; or a folder of Parquet
   * files.
   */
  public static Data file(Path file) {
    return new Data(
        file.toString(),
        (catalog, job, options, execution) ->
            new FileLoader(catalog, job, options, execution).load(file),
        () -> Files.isRegularFile(file) || Files.isDirectory(file),
        Optional.empty());
  }

  /** The bytes of such a file. The stream is read to its end, once, and left open. */
  public static Data stream(InputStream in, String name) {
    return new Data(
        "-",
        (catalog, job, options, execution) ->
            new FileLoader(catalog, job, options, execution).load(in, name),
        () -> false,
        Optional.empty());
  }

  /** Arrays, gathered with {@link Table#builder}. */
  public static Data table(Table table) {
    Loader loader =
        fileless(table.source(), execution -> columns -> ColumnCopies.read(table, columns));
    return new Data(table.source(), loader, () -> true, Optional.of(table));
  }

  /** The remaining rows of a query. The result set is read to its end, once, and left open. */
  public static Data resultSet(ResultSet rows) {
    Loader loader = fileless(ResultSets.SOURCE, execution -> ResultSets.once(rows, execution));
    return new Data(ResultSets.SOURCE, loader, () -> false, Optional.empty());
  }

  /** Columns that one of panelkit's own front ends fetches when they are asked for. */
  @Internal
  public static Data fetched(String source, Function<ColumnRequest, Table> fetch) {
    return new Data("-", fileless(source, execution -> fetch), () -> true, Optional.empty());
  }

  /** Of a source that is no file, and so takes no option of a reader. */
  private static Loader fileless(
      String name, Function<Execution, Function<ColumnRequest, Table>> reader) {
    return (catalog, job, options, execution) -> {
      if (!options.isEmpty()) {
        throw new InputException(
            "%s is no file, so it takes no option %s. Leave it out.",
            name, Words.list(options.keySet()));
      }
      return job.run(reader.apply(execution));
    };
  }

  /** Sets an option of the file's reader, such as {@code sheet} or {@code decimal}. */
  public Data option(String option, String value) {
    Map<String, String> more = new TreeMap<>(readerOptions);
    more.put(option, value);
    return new Data(name, more, shape, source);
  }

  /** Removes the rows that fail a condition, as if they had never been in the source. */
  public Data subset(@Nullable String condition) {
    return with(shape.withRows(condition, shape.missing()));
  }

  /** Sets further codes for a missing value. Numbers match by value. */
  public Data missing(String... codes) {
    return with(shape.withRows(shape.subset(), List.of(codes)));
  }

  /** Names the column that says which variable a row holds. Its values become column names. */
  public Data series(@Nullable String column) {
    return with(shape.withLayout(column, shape.values()));
  }

  /** Names the column of those variables' values, where the periods are in rows. */
  public Data values(@Nullable String column) {
    return with(shape.withLayout(shape.series(), column));
  }

  /**
   * Leaves out the units that are known as a publisher's aggregates, such as the world and its
   * regions.
   */
  public Data dropAggregates() {
    return with(new Shape(shape.series(), shape.values(), shape.subset(), shape.missing(), true));
  }

  Data with(Shape changed) {
    return new Data(name, readerOptions, changed, source);
  }

  Shape shape() {
    return shape;
  }

  /** All the options, by their names on the command line. */
  Map<String, String> options() {
    Map<String, String> all = new TreeMap<>(readerOptions);
    all.putAll(shape.options());
    return all;
  }

  /** Reads a job's columns and hands them to its work. If that meets duplicates, it says why. */
  <T> T use(
      Catalog catalog,
      ColumnRequest columns,
      @Nullable String dateOrder,
      Execution execution,
      Function<Table, T> work) {
    try {
      return work.apply(load(catalog, columns, dateOrder, execution));
    } catch (InputException e) {
      for (Throwable cause = e;
          cause != null && source.repeats.getAsBoolean();
          cause = cause.getCause()) {
        if (cause instanceof DuplicateRows rows) {
          throw explain(rows, catalog, columns, execution)
              .map(message -> new InputException(message, e))
              .orElse(e);
        }
      }
      throw e;
    }
  }

  private Table load(
      Catalog catalog, ColumnRequest columns, @Nullable String dateOrder, Execution execution) {
    if (readerOptions.isEmpty()
        && source.table.filter(table -> Reading.suits(table, columns, shape)).isPresent()) {
      return source.table.get();
    }
    Job job =
        reader ->
            TextTerms.read(
                columns,
                asked -> {
                  var reading = new Reading(shape);
                  return reading.finish(reader.apply(asked.through(reading)), dateOrder, execution);
                });
    return source.loader.load(catalog, job, readerOptions, execution);
  }

  /** Every column, as the source has it. */
  Table load(Catalog catalog, ColumnRequest columns, WholeRows reading, Execution execution) {
    return reading.finish(
        source.loader.load(
            catalog, reader -> reader.apply(columns.through(reading)), readerOptions, execution));
  }

  private Optional<String> explain(
      DuplicateRows rows, Catalog catalog, ColumnRequest columns, Execution execution) {
    Set<String> used = new HashSet<>(columns.names());
    used.addAll(Stream.ofNullable(shape.values()).toList());
    try {
      return Duplicates.explain(
          rows, load(catalog, columns, new WholeRows(shape, rows.unit), execution), used);
    } catch (InputException unreadable) {
      // The other columns may be too many, or have faults of their own.
      return Optional.empty();
    }
  }
}
