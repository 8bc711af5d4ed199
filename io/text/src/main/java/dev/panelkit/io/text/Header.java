package dev.panelkit.io.text;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The line that names the columns, and the separator.
 *
 * @param names one for each field of a data row
 * @param line the header's line number
 * @param end the offset of the first byte after it
 * @param nextLine the line number there
 */
record Header(byte separator, List<String> names, int line, long end, int nextLine) {
  private static final int MOST_TITLE_LINES = 200;
  private static final byte[] SEPARATORS = {',', ';', '\t', '|', ' ', ':', '^', '~'};

  /** Takes the line and separator that give most of the requested names, or else the likeliest. */
  static Header find(TextFile file, ColumnRequest request, String separator) {
    int length = (int) Math.min(file.size - file.start, 1 << 16);
    Header best = search(file, request, separator, length);
    if (best == null || request.matches(best.names) < request.names().size()) {
      length = (int) Math.min(file.size - file.start, TextFile.LONGEST_LINE);
      best = search(file, request, separator, length);
    }
    if (best == null) {
      throw file.size > TextFile.LONGEST_LINE
          ? file.lineTooLong(1)
          : new InputException(
              "%s is empty. It needs a line of column names, and then one row for each unit and"
                  + " period.",
              file.source);
    }
    if (best.names.size() > Limits.COLUMNS) {
      throw new InputException(
          "%s has more than %s, which is the limit. Save only the columns that you need.",
          file.source, Words.count(Limits.COLUMNS, "column"));
    }
    return best.withRowNames(file);
  }

  private static @Nullable Header search(
      TextFile file, ColumnRequest request, String given, int length) {
    Header best = null;
    long bestScore = -1;
    for (byte separator : given.isEmpty() ? SEPARATORS : new byte[] {separator(given)}) {
      var records = new Records(file, separator);
      records.load(file.start, length);
      for (int line = 1, at = 0;
          line <= MOST_TITLE_LINES && at < length;
          line++, at = nextLine(records.bytes, at, file.newline)) {
        records.position = at;
        if (records.next() != Records.End.WHOLE
            || (records.position > length && file.start + length < file.size)) {
          continue;
        }
        List<String> names = records.texts();
        int matches = request.matches(names);
        long filled = names.stream().filter(name -> !name.isBlank()).count();
        // Prose has spaces and colons, so those separate only where they give a requested name.
        boolean mayBeProse = (separator == ' ' || separator == ':') && given.isEmpty();
        long score =
            matches > 0 ? (long) matches << 32 : mayBeProse ? 0 : ColumnRequest.likeness(names);
        if (filled > 0 && score > bestScore) {
          bestScore = score;
          long end = Math.min(file.size, (long) file.start + records.position);
          best = new Header(separator, names, line, end, line + records.innerLines + 1);
          if ((matches > 0 && matches == request.names().size()) || names.size() > Limits.COLUMNS) {
            return best;
          }
        }
      }
    }
    return best;
  }

  private static int nextLine(byte[] bytes, int from, byte newline) {
    int at = from;
    while (bytes[at] != newline) {
      at++;
    }
    return at + 1;
  }

  private static byte separator(String given) {
    String text =
        Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";")
            .getOrDefault(given, given);
    if (text.length() != 1 || text.charAt(0) > 126 || "\"\r\n".contains(text)) {
      throw new InputException(
          "--separator %s cannot be used. Give one ASCII character, tab or space.",
          Words.quote(given));
    }
    return (byte) text.charAt(0);
  }

  /** R's write.table starts each row with its number, and gives that column no name. */
  private Header withRowNames(TextFile file) {
    var records = new Records(file, separator);
    records.load(end, (int) Math.min(file.size - end, 1 << 16));
    Set<String> seen = new HashSet<>();
    while (seen.size() < 3
        && records.hasNext()
        && records.next() == Records.End.WHOLE
        && records.count == names.size() + 1
        && !records.isEmpty(names.size())
        && records.text(0).matches("\\d+")
        && seen.add(records.text(0))) {
      if (seen.size() == 3 && (records.bytes[0] == '"' || separator == '\t' || separator == ' ')) {
        return new Header(
            separator, Stream.concat(Stream.of(""), names.stream()).toList(), line, end, nextLine);
      }
    }
    return this;
  }

  /** The fields that a row must have: separators that trail the header name no column. */
  int named() {
    int count = names.size();
    while (count > 0 && names.get(count - 1).isBlank()) {
      count--;
    }
    return count;
  }

  String separatorName() {
    return switch (separator) {
      case ',' -> "commas";
      case ';' -> "semicolons";
      case '\t' -> "tabs";
      case ' ' -> "spaces";
      default -> "'" + (char) separator + "'";
    };
  }
}
