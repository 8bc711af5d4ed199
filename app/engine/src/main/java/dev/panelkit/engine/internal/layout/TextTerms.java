package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.data.TextInNumbers;
import dev.panelkit.core.toolkit.Words;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads a job's columns, of which a term's may hold words, and the time column periods. Such a
 * column shows in its first rows, so a source of numbers alone is read once.
 */
public final class TextTerms {
  private TextTerms() {}

  public static Table read(ColumnRequest job, Function<ColumnRequest, Table> reader) {
    try {
      return reader.apply(job);
    } catch (TextInNumbers fault) {
      boolean isTime =
          job.time().map(Words::fold).filter(Words.fold(fault.column)::equals).isPresent();
      String name = isTime ? fault.column : termOf(fault, job).orElseThrow(() -> fault);
      if (!job.numbers().contains(name)) {
        throw fault;
      }
      Table table = read(job.asLabels(name), reader);
      if (!isTime && !table.holdsWords(name)) {
        throw fault;
      }
      return table;
    }
  }

  /** In a wide source, a column's name holds that of its variable, as law2001 does. */
  private static Optional<String> termOf(TextInNumbers fault, ColumnRequest job) {
    return job.numbers().stream()
        .filter(name -> fault.column.contains(name))
        .max(Comparator.comparingInt(String::length))
        .filter(name -> fault.isWord && job.maybeText().contains(name));
  }
}
