package dev.panelkit.io.parquet;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnFiller;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Folders;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;

/** A Parquet file, or a folder of them. A subfolder such as year=2001 gives its rows a column. */
final class ParquetFiles {
  private static final String NULL_KEY = "__HIVE_DEFAULT_PARTITION__";

  private final Path root;
  private final String source;
  private final List<Path> files;
  private final Table.Builder table;

  /** Each file's name in messages, by its first row. */
  private final NavigableMap<Long, String> starts = new TreeMap<>();

  private ParquetFiles(Path root, String source) throws IOException {
    this.root = root;
    this.source = source;
    files = Files.isDirectory(root) ? Folders.parts(root) : List.of(root);
    table = Table.builder(source);
  }

  static Table read(Path path, String source, ColumnRequest request, Execution execution)
      throws IOException {
    return new ParquetFiles(path, source).read(request, execution);
  }

  private interface Work<T> {
    T on(Part part) throws IOException;
  }

  private <T> T with(Path file, Work<T> work) throws IOException {
    try (var part = new Part(file, source)) {
      return work.on(part);
    } catch (IOException | RuntimeException e) {
      // The library wraps our refusals, and reports damage through many kinds of unchecked
      // exception.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException || cause instanceof CancellationException) {
          throw (RuntimeException) cause;
        }
      }
      String culprit = file.equals(root) ? "it" : "its part " + root.relativize(file);
      throw new IOException(culprit + " is no valid Parquet file", e);
    }
  }

  private Table read(ColumnRequest request, Execution execution) throws IOException {
    Set<String> header = new LinkedHashSet<>();
    long rows = 0;
    for (Path file : files) {
      starts.put(rows, file.equals(root) ? "" : " in " + root.relativize(file));
      Map.Entry<List<String>, Long> shape =
          with(file, part -> Map.entry(part.names(), part.rows()));
      header.addAll(shape.getKey());
      rows += shape.getValue();
      header.addAll(keys(file).keySet());
    }
    List<String> names = List.copyOf(header);
    List<ColumnRequest.Selected> selected = request.select(names, source);
    List<ColumnRequest.Selected> columns =
        with(
            files.get(0),
            part -> selected.stream().filter(own -> isReadable(own, names, part)).toList());
    Limits.requireMemory(
        12.0 * (double) rows * columns.size(),
        "The " + Words.count(rows, "row") + " of " + source,
        "Use fewer columns or the Spark job.");
    List<ColumnFiller> fillers =
        columns.stream()
            .map(column -> new ColumnFiller(column, row -> place(starts, row) + " of " + source))
            .toList();
    for (Path file : files) {
      with(file, part -> fill(file, part, fillers, names, execution));
    }
    fillers.forEach(filler -> filler.addTo(table));
    if (Files.isDirectory(root)) {
      table.note(
          "Read the " + Words.count(files.size(), "file") + " in " + source + " as one table.");
    }
    NavigableMap<Long, String> firstRows = starts;
    return table.places(row -> place(firstRows, row)).build();
  }

  private static String place(NavigableMap<Long, String> starts, long row) {
    Map.Entry<Long, String> file = Objects.requireNonNull(starts.floorEntry(row));
    return "row " + (row - file.getKey() + 1) + file.getValue();
  }

  private boolean isReadable(ColumnRequest.Selected column, List<String> names, Part part) {
    String name = names.get(column.index());
    if (!part.names().contains(name) || Values.isReadable(part.type(name))) {
      return true;
    }
    if (column.kind() != ColumnRequest.Kind.EITHER) {
      throw new InputException(
          "Column %s of %s holds neither numbers, text nor dates, but %s. Flatten or convert it.",
          Words.quote(column.name()), source, Words.quote(part.type(name).toString()));
    }
    String note = "Passed over the column %s, which holds neither numbers, text nor dates.";
    table.note(note.formatted(Words.quote(column.name())));
    return false;
  }

  /** Gives the number of rows added. */
  private long fill(
      Path file, Part part, List<ColumnFiller> fillers, List<String> names, Execution execution)
      throws IOException {
    Map<String, String> keys = keys(file);
    Map<String, List<ColumnFiller>> stored = new LinkedHashMap<>();
    for (ColumnFiller filler : fillers) {
      String name = names.get(filler.index());
      String key = keys.get(name);
      if (part.names().contains(name)) {
        stored.computeIfAbsent(name, any -> new ArrayList<>()).add(filler);
      } else if (key != null) {
        for (long row = 0; row < part.rows(); row++) {
          filler.add(key.equals(NULL_KEY) ? null : key);
        }
      } else {
        throw new InputException(
            "The part %s of %s has no column %s, which others have. Move it out of the folder, or"
                + " add the column.",
            root.relativize(file), source, Words.quote(name));
      }
    }
    if (!stored.isEmpty()) {
      part.fill(stored, table::note, execution);
    }
    return part.rows();
  }

  /** The columns that a file's folders give it. */
  private Map<String, String> keys(Path file) {
    Map<String, String> keys = new LinkedHashMap<>();
    Path relative = root.relativize(file);
    for (int level = 0; level < relative.getNameCount() - 1; level++) {
      String[] pair = relative.getName(level).toString().split("=", 2);
      if (pair.length == 2) {
        keys.put(unescape(pair[0]), unescape(pair[1]));
      }
    }
    return keys;
  }

  /** A plus and a lone percent sign stand for themselves. */
  private static String unescape(String text) {
    return java.net.URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
