package dev.panelkit.io.parquet;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnFiller;
import dev.panelkit.core.data.Encodings;
import dev.panelkit.core.toolkit.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** What the stored values of each Parquet type mean. */
final class Values {
  private static final long JULIAN_1970 = 2_440_588;
  private static final long DAY = 86_400;

  private Values() {}

  static boolean isReadable(Type type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return type.isPrimitive()
        && !type.isRepetition(Type.Repetition.REPEATED)
        && !(meaning instanceof LogicalTypeAnnotation.Float16LogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.IntervalLogicalTypeAnnotation);
  }

  /** Gives a function that copies a reader's current value, and notes what the annotations did. */
  static BiConsumer<ColumnReader, ColumnFiller> copier(
      PrimitiveType type, Annotations stored, Consumer<String> notes) {
    String name = Words.quote(type.getName());
    String frequency = stored.frequencies.get(type.getName());
    if (frequency != null && type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT64) {
      Optional<LongFunction<String>> known = PandasPeriods.speller(frequency);
      if (known.isEmpty()) {
        throw new InputException(
            "Column %s holds pandas periods of the frequency %s, which are not read. Convert them"
                + " with to_timestamp().",
            name, Words.quote(frequency));
      }
      LongFunction<String> speller = known.get();
      notes.accept("Read " + name + " as pandas periods of the frequency " + frequency + ".");
      return (in, out) ->
          out.add(in.getLong() == Long.MIN_VALUE ? null : speller.apply(in.getLong()));
    }
    ZoneId zone = zone(stored.zones.getOrDefault(type.getName(), "UTC"), name);
    if (!zone.normalized().equals(java.time.ZoneOffset.UTC)) {
      notes.accept("Read the times of " + name + " in their stored zone, " + zone + ".");
    }
    return copier(type, zone);
  }

  private static ZoneId zone(String id, String column) {
    try {
      return ZoneId.of(id.replaceFirst("^dateutil/(.*zoneinfo/)?", ""));
    } catch (DateTimeException e) {
      String fault =
          "Column %s has the time zone %s, which is not known. Store it as dates, or in a zone such"
              + " as Europe/Paris.";
      throw new InputException(fault.formatted(column, Words.quote(id)), e);
    }
  }

  private static BiConsumer<ColumnReader, ColumnFiller> copier(PrimitiveType type, ZoneId zone) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return (in, out) -> exact(new BigDecimal(unscaled(in, type), decimal.getScale()), out);
    }
    if (meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
      return (in, out) -> out.text(LocalDate.ofEpochDay(in.getInteger()).toString());
    }
    if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation timestamp) {
      long perSecond =
          switch (timestamp.getUnit()) {
            case MILLIS -> 1_000;
            case MICROS -> 1_000_000;
            case NANOS -> 1_000_000_000;
          };
      return (in, out) -> out.text(moment(Math.floorDiv(in.getLong(), perSecond), zone));
    }
    boolean unsigned =
        meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
            && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN ->
          (in, out) -> out.number(in.getBoolean() ? 1 : 0, in.getBoolean() ? "true" : "false");
      case INT32 ->
          (in, out) ->
              out.number(
                  unsigned ? (double) Integer.toUnsignedLong(in.getInteger()) : in.getInteger());
      case INT64 -> (in, out) -> whole(in.getLong(), unsigned, out);
      case FLOAT -> (in, out) -> out.number(in.getFloat());
      case DOUBLE -> (in, out) -> out.number(in.getDouble());
      case INT96 ->
          (in, out) -> {
            ByteBuffer bytes = in.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
            long seconds = bytes.getLong() / 1_000_000_000 + (bytes.getInt() - JULIAN_1970) * DAY;
            out.text(moment(seconds, zone));
          };
      case BINARY -> (in, out) -> out.text(text(in.getBinary().getBytesUnsafe()));
      case FIXED_LEN_BYTE_ARRAY -> (in, out) -> out.add(in.getBinary().getBytesUnsafe());
    };
  }

  private static String text(byte[] bytes) {
    return Encodings.decode(bytes, 0, bytes.length, () -> {});
  }

  private static BigInteger unscaled(ColumnReader in, PrimitiveType type) {
    return switch (type.getPrimitiveTypeName()) {
      case INT32 -> BigInteger.valueOf(in.getInteger());
      case INT64 -> BigInteger.valueOf(in.getLong());
      default -> new BigInteger(in.getBinary().getBytesUnsafe());
    };
  }

  /** Ids beyond 2^53 would merge as doubles, so they keep their digits. */
  private static void whole(long value, boolean unsigned, ColumnFiller out) {
    if (value >= 0 && value < 1L << 53) {
      out.number((double) value);
    } else {
      exact(new BigDecimal(unsigned ? Long.toUnsignedString(value) : Long.toString(value)), out);
    }
  }

  private static void exact(BigDecimal value, ColumnFiller out) {
    out.number(value.doubleValue(), value.stripTrailingZeros().toPlainString());
  }

  private static String moment(long seconds, ZoneId zone) {
    return Cells.label(java.time.Instant.ofEpochSecond(seconds).atZone(zone));
  }
}
