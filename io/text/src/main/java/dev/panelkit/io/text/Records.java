package dev.panelkit.io.text;

import dev.panelkit.core.toolkit.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Splits bytes into records and fields, by RFC 4180 but at ease with spaces and stray quotes. */
final class Records {
  /** How a record ended. */
  enum End {
    /** With a line break, or with the bytes. */
    WHOLE,
    /** The bytes ran out inside quotes. */
    OPEN_QUOTE,
    /** Quotes spanned lines and closed in mid-field: a sign of one quote too few. */
    STRAY_QUOTE
  }

  byte[] bytes = new byte[0];
  int position;

  /** The fields of the last record, without outer quotes or spaces. */
  int count;

  int[] starts = new int[16];
  int[] ends = new int[16];

  /** The line breaks inside the last record's quotes. */
  int innerLines;

  private final TextFile file;
  private final byte separator;
  private final byte newline;
  private int limit;

  Records(TextFile file, byte separator) {
    this.file = file;
    this.separator = separator;
    newline = file.newline;
  }

  /** Reads a stretch of the file. */
  void load(long from, int length) {
    if (bytes.length <= length) {
      bytes = new byte[length + length / 8 + 1];
    }
    file.read(from, bytes, length);
    // A line break past the end lets the inner loops run without a bounds test.
    bytes[length] = newline;
    limit = length;
    position = 0;
  }

  boolean hasNext() {
    return position < limit;
  }

  End next() {
    innerLines = 0;
    return nextIfBare() ? End.WHOLE : nextOfAnyForm();
  }

  /** The quick way through a line without quotes or spaces, as most lines of a large file are. */
  private boolean nextIfBare() {
    byte[] text = bytes;
    int fields = 0;
    for (int at = position; fields < starts.length && separator != ' '; at++) {
      starts[fields] = at;
      while (text[at] > '"' && text[at] != separator) {
        at++;
      }
      ends[fields++] = at;
      if (text[at] != separator) {
        int last = text[at] == '\r' && newline == '\n' ? at + 1 : at;
        if (text[last] != newline) {
          return false;
        }
        count = fields;
        position = last + 1;
        return true;
      }
    }
    return false;
  }

  private End nextOfAnyForm() {
    byte[] text = bytes;
    count = 0;
    for (int at = position; ; at++) {
      while (isPadding(text[at])) {
        at++;
      }
      int start = at;
      int closing = -1;
      int linesBefore = innerLines;
      if (text[at] == '"') {
        closing = closingQuote(at + 1);
        if (closing < 0) {
          return End.OPEN_QUOTE;
        }
        at = closing + 1;
      }
      while (text[at] != separator && text[at] != newline) {
        at++;
      }
      int end = at;
      while (end > start && isPadding(text[end - 1])) {
        end--;
      }
      if (closing < 0 || closing != end - 1) {
        if (innerLines > linesBefore) {
          return End.STRAY_QUOTE;
        }
        // With spaces as separators, those that end a line start no field.
        if (start < end || separator != ' ') {
          add(start, end);
        }
      } else {
        add(start + 1, closing);
      }
      if (text[at] == newline) {
        position = at + 1;
        return End.WHOLE;
      }
    }
  }

  private boolean isPadding(byte b) {
    return b <= ' '
        && b != newline
        && (b == ' ' || b == '\r' || b == '\n' || (b == '\t' && separator != '\t'));
  }

  private int closingQuote(int from) {
    for (int at = from; at < limit; at++) {
      if (bytes[at] == '"') {
        if (bytes[at + 1] != '"') {
          return at;
        }
        at++;
      } else if (bytes[at] == newline) {
        innerLines++;
      }
    }
    return -1;
  }

  private void add(int start, int end) {
    if (count == starts.length) {
      // The count stops just past the limit on columns, where it is refused.
      if (count > Limits.COLUMNS + 1) {
        return;
      }
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    starts[count] = start;
    ends[count++] = end;
  }

  boolean isEmpty(int field) {
    return starts[field] == ends[field];
  }

  String text(int field) {
    return unescape(file.decode(bytes, starts[field], ends[field]));
  }

  static String unescape(String field) {
    return field.indexOf('"') < 0 ? field : field.replace("\"\"", "\"");
  }

  List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }
}
