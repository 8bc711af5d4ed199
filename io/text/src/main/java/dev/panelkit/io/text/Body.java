package dev.panelkit.io.text;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Notation;
import dev.panelkit.core.data.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rows below the header: guesses how they are written, and tries again if wrong. */
final class Body {
  private static final int SAMPLED_ROWS = 200;

  private final TextFile file;
  private final Header header;
  private final Execution execution;
  private final Set<Integer> textFields = new HashSet<>();
  private List<Chunks.Chunk> chunks;
  private Notation notation = Notation.POINT;
  private NumberColumn.Certainty certainty = NumberColumn.Certainty.ASSUMED;

  Body(TextFile file, Header header, Execution execution) {
    this.file = file;
    this.header = header;
    this.execution = execution;
    chunks = Chunks.atLineBreaks(file, header, execution);
  }

  void read(
      List<ColumnRequest.Selected> columns,
      @Nullable Sieve sieve,
      String decimal,
      Table.Builder table) {
    int[] numeric =
        columns.stream()
            .filter(c -> c.kind() != ColumnRequest.Kind.LABELS)
            .mapToInt(ColumnRequest.Selected::index)
            .toArray();
    if (decimal.equals("auto")) {
      prove(numeric, SAMPLED_ROWS);
    } else {
      notation = decimal.equals("comma") ? Notation.COMMA : Notation.POINT;
      certainty = NumberColumn.Certainty.GIVEN;
    }
    findText(columns);
    while (true) {
      try {
        var kept = sieve == null ? chunks : sieve.narrow(file, chunks, execution);
        var filled =
            new ParsedColumns(
                file, header, kept, columns, textFields, notation, certainty, sieve, execution);
        filled.parse();
        filled.addTo(table);
        return;
      } catch (Retry retry) {
        switch (retry.reason) {
          case SPLIT_IN_QUOTES -> chunks = Chunks.atRecords(file, header, execution);
          case COLUMN_IS_TEXT -> textFields.add(retry.field);
          case NOTATION_MATTERS -> {
            if (!prove(numeric, Long.MAX_VALUE) && !prove(unrequested(columns), Long.MAX_VALUE)) {
              if (header.separator() == ';' || !areFixedDecimals(numeric)) {
                throw NumberColumn.ambiguous(requireNonNull(retry.getMessage()));
              }
              certainty = NumberColumn.Certainty.PROVEN;
            }
          }
        }
      }
    }
  }

  /**
   * Whether no cell has a comma, and no column has 1.234 beside a whole number, as thousands would.
   */
  private boolean areFixedDecimals(int[] fields) {
    Set<Integer> pointed = new HashSet<>();
    Set<Integer> whole = new HashSet<>();
    boolean[] comma = {false};
    scan(
        Long.MAX_VALUE,
        records -> {
          for (int field : fields) {
            String cell = records.text(field);
            if (!textFields.contains(field) && Math.abs(Notation.POINT.parse(cell).orElse(0)) > 0) {
              comma[0] |= cell.contains(",");
              (cell.contains(".") ? pointed : whole).add(field);
            }
          }
          return !comma[0];
        });
    return !comma[0] && Collections.disjoint(pointed, whole);
  }

  /** Ids and periods such as 2001.1 say nothing of how numbers are written; other columns do. */
  private int[] unrequested(List<ColumnRequest.Selected> columns) {
    return IntStream.range(0, header.named())
        .filter(field -> columns.stream().noneMatch(c -> c.index() == field))
        .toArray();
  }

  /**
   * Looks for cells that are numbers in one notation only, and goes with most of the first ones.
   */
  private boolean prove(int[] fields, long rows) {
    int[] votes = new int[2];
    scan(
        rows,
        records -> {
          for (int field : fields) {
            Notation.provenBy(records.text(field))
                .ifPresent(proven -> votes[proven == Notation.POINT ? 0 : 1]++);
          }
          return votes[0] + votes[1] < 20;
        });
    if (votes[0] + votes[1] == 0) {
      return false;
    }
    notation = votes[0] >= votes[1] ? Notation.POINT : Notation.COMMA;
    certainty = NumberColumn.Certainty.PROVEN;
    return true;
  }

  /** Spares a retry for each column whose first rows already show text. */
  private void findText(List<ColumnRequest.Selected> columns) {
    int[] either =
        columns.stream()
            .filter(c -> c.kind() == ColumnRequest.Kind.EITHER)
            .mapToInt(ColumnRequest.Selected::index)
            .toArray();
    scan(
        either.length == 0 ? 0 : 2,
        records -> {
          Arrays.stream(either)
              .filter(
                  field ->
                      !columns.get(0).marks().isCode(records.text(field))
                          && Stream.of(Notation.values())
                              .allMatch(n -> n.parse(records.text(field)).isEmpty()))
              .forEach(textFields::add);
          return true;
        });
  }

  /** Shows the first rows of full width to a visitor, for as long as it answers true. */
  private void scan(long rows, Predicate<Records> visitor) {
    var records = new Records(file, header.separator());
    long seen = 0;
    for (int c = 0; c < chunks.size() && seen < rows; c++) {
      execution.check();
      records.load(chunks.get(c).start(), chunks.get(c).length());
      for (; seen < rows && records.hasNext() && records.next() == Records.End.WHOLE; seen++) {
        if (records.count >= header.named() && !visitor.test(records)) {
          return;
        }
      }
    }
  }
}
