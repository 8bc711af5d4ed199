package dev.panelkit.io.stata;

import java.nio.ByteBuffer;

/**
 * One variable of a file.
 *
 * @param width its bytes in a record
 * @param offset where those begin
 * @param format its display format, which tells dates from other numbers
 * @param labelSet the name of its value labels, or empty
 */
record Variable(String name, Type type, int width, int offset, String format, String labelSet) {
  enum Type {
    BYTE,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    TEXT,
    LONG_TEXT
  }

  /** The value of a numeric variable. The top of each type's range holds . and .a to .z. */
  double number(ByteBuffer record) {
    return switch (type) {
      case BYTE -> below(record.get(offset), 101);
      case INT -> below(record.getShort(offset), 32_741);
      case LONG -> below(record.getInt(offset), 2_147_483_621);
      case FLOAT -> below(record.getFloat(offset), 0x1p127);
      case DOUBLE -> below(record.getDouble(offset), 0x1p1023);
      case TEXT, LONG_TEXT -> throw new IllegalStateException(name + " is text");
    };
  }

  private static double below(double value, double firstMissing) {
    return value < firstMissing ? value : Double.NaN;
  }
}
