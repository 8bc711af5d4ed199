package dev.panelkit.io.stata;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Encodings;
import dev.panelkit.core.toolkit.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Buffered reading of a .dta file, in which no length is trusted before it is checked. */
final class DtaInput implements AutoCloseable {
  private static final int BUFFER = 1 << 16;

  final String source;

  private final FileChannel channel;
  private final long size;
  private final @Nullable Charset named;
  private ByteBuffer buffer = ByteBuffer.allocate(BUFFER).limit(0);
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long position;
  private boolean guessed;

  DtaInput(Path file, String source, String encoding) throws IOException {
    this.source = source;
    named = encoding.isEmpty() ? null : Encodings.named(encoding);
    channel = FileChannel.open(file);
    size = channel.size();
  }

  void order(ByteOrder bytes) {
    order = bytes;
  }

  long position() {
    return position;
  }

  long remaining() {
    return size - position;
  }

  void seek(long to) {
    position = to;
    buffer.limit(0);
  }

  void skip(long count) {
    require(count);
    if (count <= buffer.remaining()) {
      buffer.position(buffer.position() + (int) count);
      position += count;
    } else {
      seek(position + count);
    }
  }

  /** The next bytes, valid until the next call. */
  ByteBuffer take(long count) throws IOException {
    require(count);
    if (count > buffer.remaining()) {
      Limits.requireMemory(
          count > Integer.MAX_VALUE - BUFFER ? Double.MAX_VALUE : 2.0 * (double) count,
          "A part of " + source,
          "Drop the variables and labels that you do not need.");
      buffer = count > buffer.capacity() ? ByteBuffer.allocate((int) count) : buffer.clear();
      while (buffer.position() < count) {
        if (channel.read(buffer, position + buffer.position()) < 0) {
          throw corrupt("it ends too soon");
        }
      }
      buffer.flip();
    }
    ByteBuffer taken = buffer.slice(buffer.position(), (int) count).order(order);
    skip(count);
    return taken;
  }

  /** An unsigned number of some bytes; one of 8 bytes may come out negative. */
  long unsigned(int bytes) throws IOException {
    return unsigned(take(bytes), 0, bytes);
  }

  static long unsigned(ByteBuffer from, int offset, int bytes) {
    long value = 0;
    boolean bigEndian = from.order().equals(ByteOrder.BIG_ENDIAN);
    for (int i = 0; i < bytes; i++) {
      value = (value << 8) | Byte.toUnsignedInt(from.get(offset + (bigEndian ? i : bytes - 1 - i)));
    }
    return value;
  }

  String text(int bytes) throws IOException {
    return text(take(bytes), 0, bytes);
  }

  /** Text that ends at a zero byte or at the end of its field. */
  String text(ByteBuffer from, int offset, int room) {
    int length = 0;
    while (length < room && from.get(offset + length) != 0) {
      length++;
    }
    int start = from.arrayOffset() + offset;
    if (named != null) {
      return new String(from.array(), start, length, named);
    }
    return Encodings.decode(from.array(), start, length, () -> guessed = true);
  }

  Optional<String> encodingNote() {
    return guessed
        ? Optional.of("Read " + source + " as: " + Encodings.GUESS + ".")
        : Optional.empty();
  }

  /** Takes a tag if it stands here. */
  boolean accept(String tag) throws IOException {
    if (remaining() < tag.length()) {
      return false;
    }
    if (take(tag.length()).equals(ByteBuffer.wrap(tag.getBytes(StandardCharsets.US_ASCII)))) {
      return true;
    }
    buffer.position(buffer.position() - tag.length());
    position -= tag.length();
    return false;
  }

  void expect(String tag) throws IOException {
    require(tag.length());
    if (!accept(tag)) {
      throw corrupt(tag + " is missing at byte " + position);
    }
  }

  void require(long count) {
    if (count < 0 || count > remaining()) {
      throw corrupt("it ends too soon");
    }
  }

  InputException corrupt(String what) {
    return new InputException(
        "%s is no complete Stata file: %s. Copy or save it again.", source, what);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
