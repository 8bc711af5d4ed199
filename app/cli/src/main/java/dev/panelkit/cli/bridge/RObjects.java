package dev.panelkit.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree for R's {@code unserialize}, in version 2 of the format in "R Internals". R reads
 * that exactly and with no further package, which it cannot do with JSON.
 */
final class RObjects {
  private static final int SYMBOL = 1;
  private static final int PAIRS = 2;
  private static final int CHARACTERS = 9;
  private static final int LOGICALS = 10;
  private static final int REALS = 14;
  private static final int STRINGS = 16;
  private static final int LIST = 19;
  private static final int NULL = 254;
  private static final int HAS_ATTRIBUTES = 1 << 9;
  private static final int HAS_TAG = 1 << 10;
  private static final int IS_UTF_8 = 1 << 15;
  private static final int R_2_3_0 = 0x020300;

  /** R's NA is a NaN with 1954 in its lower word. */
  private static final long NA = 0x7FF0_0000_0000_0000L | 1954;

  private final DataOutputStream out;

  private RObjects(DataOutputStream out) {
    this.out = out;
  }

  /** Maps and lists become lists, arrays vectors, and null NA. */
  static byte[] bytes(Object tree) throws IOException {
    var bytes = new ByteArrayOutputStream();
    var objects = new RObjects(new DataOutputStream(bytes));
    objects.out.writeBytes("X\n");
    objects.ints(2, R_2_3_0, R_2_3_0);
    objects.write(tree);
    return bytes.toByteArray();
  }

  private void write(@Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      list(LIST | HAS_ATTRIBUTES, map.values());
      ints(PAIRS | HAS_TAG, SYMBOL);
      characters("names");
      write(map.keySet().stream().map(String::valueOf).toArray(String[]::new));
      ints(NULL);
    } else if (value instanceof List<?> items) {
      list(LIST, items);
    } else if (value instanceof String[] texts) {
      ints(STRINGS, texts.length);
      for (String text : texts) {
        characters(text);
      }
    } else if (value instanceof double[] numbers) {
      ints(REALS, numbers.length);
      for (double number : numbers) {
        out.writeDouble(number);
      }
    } else if (value instanceof Boolean truth) {
      ints(LOGICALS, 1, truth ? 1 : 0);
    } else if (value instanceof JsonTrees.Digits number) {
      write(new double[] {Double.parseDouble(number.text())});
    } else if (value instanceof Number number) {
      write(new double[] {number.doubleValue()});
    } else if (value == null) {
      ints(REALS, 1);
      out.writeLong(NA);
    } else {
      write(new String[] {value.toString()});
    }
  }

  private void list(int flags, Collection<?> items) throws IOException {
    ints(flags, items.size());
    for (Object item : items) {
      write(item);
    }
  }

  private void characters(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    ints(CHARACTERS | IS_UTF_8, bytes.length);
    out.write(bytes);
  }

  private void ints(int... values) throws IOException {
    for (int value : values) {
      out.writeInt(value);
    }
  }
}
