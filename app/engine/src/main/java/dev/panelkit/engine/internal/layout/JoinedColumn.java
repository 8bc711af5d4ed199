package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The first column of Eurostat's TSV, in which all the dimensions are joined by commas. Its header
 * is such as {@code freq,unit,geo\TIME_PERIOD}. To a job, each dimension is a column of its own, as
 * if it followed the file's last.
 *
 * @param header the file's
 * @param dimensions none in any other file
 */
record JoinedColumn(List<String> header, List<String> dimensions) {
  private static final Pattern JOINED = Pattern.compile("([\\w,]+)\\\\\\w+");

  static JoinedColumn of(List<String> header) {
    Matcher joined = JOINED.matcher(header.isEmpty() ? "" : Words.strip(header.get(0)));
    return new JoinedColumn(
        header, joined.matches() ? List.of(joined.group(1).split(",", -1)) : List.of());
  }

  /** The header that a job sees. */
  List<String> expanded() {
    return dimensions.isEmpty()
        ? header
        : Stream.of(Stream.of(""), header.stream().skip(1), dimensions.stream())
            .flatMap(names -> names)
            .toList();
  }

  private boolean isDimension(int index) {
    return index >= header.size();
  }

  /** What to read of the file, for columns that were selected from the expanded header. */
  List<ColumnRequest.Selected> toRead(List<ColumnRequest.Selected> selected) {
    UnaryOperator<ColumnRequest.Selected> joined =
        own -> new ColumnRequest.Selected(header.get(0), 0, ColumnRequest.Kind.LABELS, own.marks());
    return selected.stream()
        .map(own -> isDimension(own.index()) ? joined.apply(own) : own)
        .distinct()
        .toList();
  }

  ColumnRequest.RowTest toRead(ColumnRequest.RowTest test) {
    Predicate<String> wanted =
        text -> {
          String[] parts = text.split(",", -1);
          return parts.length != dimensions.size()
              || test.wanted().test(parts[test.index() - header.size()]);
        };
    return isDimension(test.index()) ? new ColumnRequest.RowTest(0, wanted) : test;
  }

  /** Gives the selected dimensions their own columns. */
  Table split(Table table, List<ColumnRequest.Selected> selected) {
    if (selected.stream().noneMatch(column -> isDimension(column.index()))) {
      return table;
    }
    Labels joined = table.labels(header.get(0));
    List<String[]> parts = joined.levels().stream().map(level -> level.split(",", -1)).toList();
    for (int row = 0; row < table.rows(); row++) {
      if (joined.code(row) >= 0 && parts.get(joined.code(row)).length != dimensions.size()) {
        throw new InputException(
            "%s at %s of %s does not have the %s parts that %s names. Correct it.",
            Words.quote(joined.levels().get(joined.code(row))),
            table.place(row),
            table.source(),
            dimensions.size(),
            Words.quote(header.get(0)));
      }
    }
    Table.Builder split =
        table.withoutColumns().note("Split the first column into " + Words.list(dimensions) + ".");
    for (ColumnRequest.Selected column : selected) {
      if (isDimension(column.index())) {
        split.labels(
            column.name(),
            Labels.adopt(
                joined.codes().clone(),
                parts.stream().map(own -> own[column.index() - header.size()]).toList()));
      } else {
        ColumnCopies.copy(table, column.name(), split);
      }
    }
    return split.build();
  }
}
