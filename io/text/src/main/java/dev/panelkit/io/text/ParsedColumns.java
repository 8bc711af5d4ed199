package dev.panelkit.io.text;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Notation;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to fill the columns. Each chunk writes from the row that its first line would have.
 */
final class ParsedColumns {
  private final TextFile file;
  private final Header header;
  private final List<Chunks.Chunk> chunks;
  private final List<ColumnRequest.Selected> selected;
  private final Notation notation;
  private final NumberColumn[] numbers;
  private final List<ColumnRequest.Selected> labels;
  private final int[][] codes;
  private final ChunkParser.Parsed[] parsed;
  private final Predicate<ColumnRequest.Selected> isText;
  private final int capacity;
  private final @Nullable Sieve sieve;
  private final Execution execution;

  ParsedColumns(
      TextFile file,
      Header header,
      List<Chunks.Chunk> chunks,
      List<ColumnRequest.Selected> selected,
      Set<Integer> textFields,
      Notation notation,
      NumberColumn.Certainty certainty,
      @Nullable Sieve sieve,
      Execution execution) {
    this.sieve = sieve;
    this.execution = execution;
    this.file = file;
    this.header = header;
    this.chunks = chunks;
    this.selected = selected;
    this.notation = notation;
    long lines = chunks.stream().mapToLong(Chunks.Chunk::room).sum();
    if (lines > Limits.ROWS) {
      throw new InputException(
          "%s has more than %s, which is the limit. Use the Spark job.",
          file.source, Words.count(Limits.ROWS, "line"));
    }
    double bytes =
        selected.stream().mapToDouble(c -> c.kind() == ColumnRequest.Kind.LABELS ? 4 : 8).sum();
    Limits.requireMemory(
        bytes * (double) lines,
        "The " + Words.count(lines, "row") + " of " + file.source,
        "Use fewer columns or the Spark job.");
    capacity = (int) lines;
    isText =
        column ->
            column.kind() == ColumnRequest.Kind.LABELS
                || (column.kind() == ColumnRequest.Kind.EITHER
                    && textFields.contains(column.index()));
    labels = selected.stream().filter(isText).toList();
    List<ColumnRequest.Selected> numeric = selected.stream().filter(isText.negate()).toList();
    numbers = new NumberColumn[numeric.size()];
    codes = new int[labels.size()][];
    boolean noCommas = header.separator() != ',';
    // Clearing fresh memory is a good part of the time, so the threads share it.
    execution.forEach(
        selected.size(),
        c -> {
          if (c < numbers.length) {
            numbers[c] =
                new NumberColumn(numeric.get(c), capacity, file, notation, certainty, noCommas);
          } else {
            codes[c - numbers.length] = new int[capacity];
          }
        });
    parsed = new ChunkParser.Parsed[chunks.size()];
  }

  void parse() {
    int[] fields = labels.stream().mapToInt(ColumnRequest.Selected::index).toArray();
    Execution.Stage stage = execution.stage("reading", parsed.length);
    Supplier<ChunkParser> parsers =
        () -> new ChunkParser(file, header, numbers, fields, codes, sieve);
    ObjIntConsumer<ChunkParser> task =
        (parser, c) -> {
          parsed[c] = parser.parse(chunks.get(c));
          stage.advance(1);
        };
    execution.forEach(parsed.length, parsers, task);
    long lastRowLine = Arrays.stream(parsed).mapToLong(part -> part.lastRowLine).max().orElse(0);
    for (ChunkParser.Parsed part : parsed) {
      ChunkParser.Skipped note = part.firstFault;
      if (note != null && (note.line() < lastRowLine || (lastRowLine == 0 && sieve == null))) {
        throw requireNonNull(note.fault());
      }
    }
    Arrays.stream(numbers).forEach(NumberColumn::checkThousands);
  }

  void addTo(Table.Builder table) {
    int rows = Arrays.stream(parsed).mapToInt(part -> part.rows).sum();
    Labels[] merged = new Labels[labels.size()];
    execution.forEach(merged.length, column -> merged[column] = labels(column, rows));
    int nextNumber = 0;
    int nextLabel = 0;
    for (ColumnRequest.Selected column : selected) {
      if (isText.test(column)) {
        table.labels(column.name(), merged[nextLabel++]);
      } else {
        double[] values = numbers[nextNumber++].values;
        table.numbers(column.name(), rows == capacity ? values : closeUp(values, new double[rows]));
      }
    }
    table.places(places());
    notes().forEach(table::note);
  }

  /** Gives all threads' codes one meaning. */
  private Labels labels(int column, int rows) {
    var merged = new Dictionary();
    Map<ChunkParser, int[]> recodes = new HashMap<>();
    int[] own = codes[column];
    for (int c = 0; c < parsed.length; c++) {
      int[] recode =
          recodes.computeIfAbsent(
              parsed[c].parser, parser -> merged.absorb(parser.dictionaries[column]));
      recode(own, (int) chunks.get(c).roomBefore(), parsed[c].rows, recode);
    }
    List<String> texts = merged.texts(file);
    texts.forEach(labels.get(column).marks()::seeLabel);
    return Labels.adopt(rows == capacity ? own : closeUp(own, new int[rows]), texts);
  }

  private static void recode(int[] codes, int from, int count, int[] recode) {
    for (int row = from; row < from + count; row++) {
      codes[row] = recode[codes[row]];
    }
  }

  /** Copies the rows without the room that was left for lines which held none. */
  private <A> A closeUp(A spread, A dense) {
    for (int c = 0, next = 0; c < parsed.length; next += parsed[c++].rows) {
      System.arraycopy(spread, (int) chunks.get(c).roomBefore(), dense, next, parsed[c].rows);
    }
    return dense;
  }

  private IntFunction<String> places() {
    IntStream.Builder allRows = IntStream.builder();
    int before = 0;
    for (ChunkParser.Parsed part : parsed) {
      int offset = before;
      part.jumpRows.build().forEach(row -> allRows.add(offset + row));
      before += part.rows;
    }
    int[] rows = allRows.build().toArray();
    int[] lines = Arrays.stream(parsed).flatMapToInt(part -> part.jumpLines.build()).toArray();
    return row -> {
      int found = Arrays.binarySearch(rows, row);
      int jump = found >= 0 ? found : -found - 2;
      return "line " + (lines[jump] + row - rows[jump]);
    };
  }

  private List<String> notes() {
    List<String> detected = new ArrayList<>();
    long multiline = Arrays.stream(parsed).mapToLong(part -> part.multiline).sum();
    if (header.separator() != ',') {
      detected.add("separated by " + header.separatorName());
    }
    if (notation == Notation.COMMA) {
      detected.add("decimal commas");
    }
    if (Arrays.stream(numbers).anyMatch(NumberColumn::hasThousands)) {
      detected.add("thousands set off by '" + notation.thousands() + "'");
    }
    if (Arrays.stream(numbers).anyMatch(column -> column.hasAccounting)) {
      detected.add("brackets or a trailing minus for negative numbers");
    }
    if (!file.encoding().isEmpty()) {
      detected.add(file.encoding());
    }
    if (header.line() > 1) {
      detected.add("header at line " + header.line());
    }
    if (multiline > 0) {
      var first = Arrays.stream(parsed).filter(part -> part.multiline > 0).findFirst();
      String where =
          " with line breaks inside quotes, first at line " + first.orElseThrow().firstMultiline;
      detected.add(Words.count(multiline, "row") + where);
    }
    List<String> notes = new ArrayList<>();
    if (!detected.isEmpty()) {
      notes.add("Read " + file.source + " as: " + String.join("; ", detected) + ".");
    }
    long skipped = Arrays.stream(parsed).mapToLong(part -> part.skippedCount).sum();
    String note = "Passed over " + Words.count(skipped, "line") + " without data, from line ";
    Arrays.stream(parsed)
        .map(part -> part.firstSkipped)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(
            first -> notes.add(note + first.line() + ": " + Words.quote(first.text()) + "."));
    return notes;
  }
}
