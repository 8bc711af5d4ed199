package dev.panelkit.io.text;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Cuts the body of a file into stretches that threads can parse on their own. */
final class Chunks {
  private static final int SIZE = 1 << 20;
  private static final int PIECE = 1 << 10;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

  /**
   * A stretch of whole lines.
   *
   * @param linesBefore the lines of the body before it
   * @param roomBefore the most rows that can come before it
   * @param room the most rows that it can give
   */
  record Chunk(long start, int length, long linesBefore, long roomBefore, int room) {
    Chunk(long start, int length, long linesBefore, int lines) {
      this(start, length, linesBefore, linesBefore, lines);
    }
  }

  private Chunks() {}

  /** Cuts at line breaks, in parallel, in the hope that none of those chosen lies inside quotes. */
  static List<Chunk> atLineBreaks(TextFile file, Header header, Execution execution) {
    long from = header.end();
    int count = (int) ((file.size - from + SIZE - 1) / SIZE);
    int[] lines = new int[count];
    long[] ends = new long[count];
    ObjIntConsumer<byte[]> task =
        (buffer, i) -> {
          long start = from + (long) i * SIZE;
          int length = (int) Math.min(SIZE, file.size - start);
          file.read(start, buffer, length);
          int end = length;
          while (i < count - 1 && end > 0 && buffer[end - 1] != file.newline) {
            end--;
          }
          boolean lacksBreak = i == count - 1 && buffer[end - 1] != file.newline;
          lines[i] = count(buffer, end, file.newline) + (lacksBreak ? 1 : 0);
          ends[i] = start + end;
        };
    execution.forEach(count, () -> new byte[(int) Math.min(SIZE, file.size)], task);
    List<Chunk> chunks = new ArrayList<>();
    long start = from;
    long before = 0;
    for (int i = 0; i < count; i++) {
      if (from + (long) i * SIZE - start > TextFile.LONGEST_LINE) {
        throw file.lineTooLong(header.nextLine() + before);
      }
      if (lines[i] > 0) {
        chunks.add(new Chunk(start, (int) (ends[i] - start), before, lines[i]));
        start = ends[i];
        before += lines[i];
      }
    }
    return chunks;
  }

  /** Cuts between records, which takes one reading from start to end. */
  static List<Chunk> atRecords(TextFile file, Header header, Execution execution) {
    List<Chunk> chunks = new ArrayList<>();
    var records = new Records(file, header.separator());
    long before = 0;
    for (long start = header.end(); start < file.size; ) {
      execution.check();
      int length = (int) Math.min(file.size - start, SIZE + TextFile.LONGEST_LINE);
      records.load(start, length);
      int lines = 0;
      while (records.hasNext() && records.position < SIZE) {
        if (records.next() != Records.End.WHOLE) {
          throw unclosedQuote(file, header.nextLine() + before + lines);
        }
        if (records.position > length && start + length < file.size) {
          throw file.lineTooLong(header.nextLine() + before + lines);
        }
        lines += records.innerLines + 1;
      }
      int taken = Math.min(length, records.position);
      chunks.add(new Chunk(start, taken, before, lines));
      start += taken;
      before += lines;
    }
    return chunks;
  }

  static InputException unclosedQuote(TextFile file, long line) {
    return new InputException(
        "A quote opens at %s and is not closed at the end of its field. Close or remove it; if the"
            + " file was cut short, save it again.",
        file.place(line));
  }

  /** Goes piece by piece, since a short loop that is often called is compiled soonest. */
  private static int count(byte[] bytes, int length, byte wanted) {
    int count = 0;
    for (int from = 0; from < length; from += PIECE) {
      count += count(bytes, from, Math.min(length, from + PIECE), wanted);
    }
    return count;
  }

  /** Counts a byte eight at a time. */
  private static int count(byte[] bytes, int from, int to, byte wanted) {
    long pattern = wanted * 0x0101010101010101L;
    int count = 0;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      long word = (long) LONGS.get(bytes, at) ^ pattern;
      count += Long.bitCount(~(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS));
    }
    for (; at < to; at++) {
      count += bytes[at] == wanted ? 1 : 0;
    }
    return count;
  }
}
