package dev.panelkit.io.text;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses chunks into the shared columns. For one thread. */
final class ChunkParser {

  /** For each column of labels, the meaning of the codes that this parser wrote. */
  final Dictionary[] dictionaries;

  private final TextFile file;
  private final Header header;
  private final int named;
  private final NumberColumn[] numbers;
  private final int[] labelFields;
  private final int[][] codes;
  private final Records records;
  private final @Nullable Sieve sieve;

  /** A line that is no data row; {@code fault} is what it is if data rows follow. */
  record Skipped(long line, String text, @Nullable RuntimeException fault) {}

  /** What a chunk held. */
  static final class Parsed {
    final ChunkParser parser;
    int rows;
    long lastRowLine;
    long multiline;
    long firstMultiline;
    long skippedCount;
    @Nullable Skipped firstSkipped;
    @Nullable Skipped firstFault;

    /** The rows, counted in the chunk, that do not stand on the line after the row before. */
    final IntStream.Builder jumpRows = IntStream.builder();

    final IntStream.Builder jumpLines = IntStream.builder();

    Parsed(ChunkParser parser) {
      this.parser = parser;
    }
  }

  ChunkParser(
      TextFile file,
      Header header,
      NumberColumn[] numbers,
      int[] labelFields,
      int[][] codes,
      @Nullable Sieve sieve) {
    this.sieve = sieve;
    this.file = file;
    this.header = header;
    this.numbers = numbers;
    this.labelFields = labelFields;
    this.codes = codes;
    named = header.named();
    records = new Records(file, header.separator());
    dictionaries =
        Stream.generate(Dictionary::new).limit(labelFields.length).toArray(Dictionary[]::new);
  }

  Parsed parse(Chunks.Chunk chunk) {
    records.load(chunk.start(), chunk.length());
    var parsed = new Parsed(this);
    for (long line = header.nextLine() + chunk.linesBefore();
        records.hasNext();
        line += records.innerLines + 1) {
      parseRecord(parsed, (int) chunk.roomBefore() + parsed.rows, line);
    }
    return parsed;
  }

  private void parseRecord(Parsed parsed, int row, long line) {
    int start = records.position;
    Records.End end = records.next();
    if (end != Records.End.WHOLE) {
      throw end == Records.End.OPEN_QUOTE
          ? new Retry(Retry.Reason.SPLIT_IN_QUOTES, 0, "")
          : Chunks.unclosedQuote(file, line);
    }
    if (records.position - start > Limits.FIELD_BYTES) {
      checkLengths(line, records.position - start);
    }
    if (sieve != null && sieve.passesOver(records)) {
      return;
    }
    if ((records.count != named || named < 2 || records.isEmpty(1)) && isIrregular(parsed, line)) {
      return;
    }
    for (NumberColumn column : numbers) {
      if (!column.fill(row, records, line)
          && (isProse() || !column.defer(row, records.text(column.field)))) {
        skipNote(parsed, line, column.fault(records.text(column.field), line));
        return;
      }
    }
    for (int c = 0; c < labelFields.length; c++) {
      int at = labelFields[c];
      codes[c][row] = dictionaries[c].code(records.bytes, records.starts[at], records.ends[at]);
    }
    if (parsed.rows == 0 || line != parsed.lastRowLine + 1) {
      parsed.jumpRows.add(parsed.rows);
      parsed.jumpLines.add((int) line);
    }
    if (records.innerLines > 0 && parsed.multiline++ == 0) {
      parsed.firstMultiline = line;
    }
    parsed.lastRowLine = line;
    parsed.rows++;
  }

  /** Deals with empty rows, lines of prose and rows of the wrong width. */
  private boolean isIrregular(Parsed parsed, long line) {
    int filled = 0;
    int width = 0;
    for (int field = 0; field < records.count; field++) {
      if (!records.isEmpty(field)) {
        filled++;
        width = field + 1;
      }
    }
    if (filled == 0) {
      return true;
    }
    if (records.count >= named && width <= header.names().size()) {
      if (filled == 1) {
        skip(parsed, new Skipped(line, records.text(width - 1), null));
      }
      return filled == 1;
    }
    String remedy =
        records.count > named
            ? "Put quotes around values that hold " + header.separatorName() + "."
            : "Add the missing fields; if the file was cut short, save it again.";
    String found = Words.count(records.count, "field");
    String fault =
        "Found %s at %s, but the header names %s. %s"
            .formatted(found, file.place(line), named, remedy);
    skipNote(parsed, line, new InputException(fault));
    return true;
  }

  private boolean isProse() {
    List<String> filled = records.texts().stream().filter(text -> !text.isEmpty()).toList();
    return Cells.isProse(filled, named) || filled.equals(header.names());
  }

  /** Passes over a line that reads like a note; anything else is the given fault. */
  private void skipNote(Parsed parsed, long line, RuntimeException fault) {
    List<String> filled = records.texts().stream().filter(text -> !text.isEmpty()).toList();
    if (!isProse()) {
      throw parsed.firstFault != null && parsed.firstFault.fault != null
          ? parsed.firstFault.fault
          : fault;
    }
    // A line of comment may stand anywhere.
    boolean isComment = filled.get(0).startsWith("#") && records.count != named;
    skip(parsed, new Skipped(line, String.join(", ", filled), isComment ? null : fault));
  }

  private static void skip(Parsed parsed, Skipped skipped) {
    parsed.skippedCount++;
    if (parsed.firstSkipped == null) {
      parsed.firstSkipped = skipped;
    }
    if (parsed.firstFault == null && skipped.fault != null) {
      parsed.firstFault = skipped;
    }
  }

  private void checkLengths(long line, int bytes) {
    if (bytes > TextFile.LONGEST_LINE + 2) {
      throw file.lineTooLong(line);
    }
    for (int field = 0; field < records.count; field++) {
      if (records.ends[field] - records.starts[field] > Limits.FIELD_BYTES) {
        throw new InputException(
            "Field %s at %s is longer than the limit of %s. Shorten it, or close its quote.",
            field + 1, file.place(line), Words.count(Limits.FIELD_BYTES, "byte"));
      }
    }
  }
}
