package dev.panelkit.io.text;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Tables of the same columns one below the other, each after an empty line, as in Ken French's
 * files. Their first column has no name.
 *
 * @param titles the line above each header, or nothing
 * @param starts the offset of each header's line
 */
record StackedTables(List<Header> headers, List<String> titles, List<Long> starts) {
  private static final int MOST_BYTES = 32 << 20;

  /** Any other file is one table. */
  static StackedTables find(TextFile file, Header first) {
    var found = new StackedTables(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    if (!first.names().get(0).isBlank() || file.size > MOST_BYTES) {
      return found;
    }
    var records = new Records(file, first.separator());
    records.load(file.start, (int) (file.size - file.start));
    String above = "";
    int lastEmpty = 0;
    for (int line = 1; records.hasNext(); line += records.innerLines + 1) {
      long start = (long) file.start + records.position;
      if (records.next() != Records.End.WHOLE) {
        break;
      }
      boolean mayRepeat = line > first.line() && line - lastEmpty <= 3;
      if (records.isEmpty(0)
          && (line == first.line() || (mayRepeat && records.texts().equals(first.names())))) {
        long end = Math.min(file.size, (long) file.start + records.position);
        int next = line + records.innerLines + 1;
        found.headers.add(new Header(first.separator(), first.names(), line, end, next));
        found.titles.add(above);
        found.starts.add(start);
      }
      boolean isAlone =
          records.count == 1 || IntStream.range(1, records.count).allMatch(records::isEmpty);
      above = isAlone ? records.text(0) : "";
      lastEmpty = isAlone && above.isEmpty() ? line : lastEmpty;
    }
    return found;
  }

  /** The header of the table with a number from 1, at whose end the file is then made to end. */
  Header choose(int number, TextFile file, Header first, Table.Builder table) {
    if (number > Math.max(1, headers.size())) {
      throw new InputException(
          "%s has no table %s, but %s. Choose another.",
          file.source, number, Words.count(Math.max(1, headers.size()), "table"));
    }
    if (headers.size() < 2) {
      return first;
    }
    if (number < headers.size()) {
      file.size = starts.get(number);
    }
    var all = new StringJoiner("; ");
    for (int t = 0; t < Math.min(titles.size(), 20); t++) {
      String title = titles.get(t).isEmpty() ? "line " + headers.get(t).line() : titles.get(t);
      all.add((t + 1) + " (" + Words.oneLine(title) + ")");
    }
    String note = "Read table %s of %s. For another, give --read 'table=N'. They are: %s.";
    table.note(note.formatted(number, file.source, all));
    return headers.get(number - 1);
  }
}
