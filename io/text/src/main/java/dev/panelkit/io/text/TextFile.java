package dev.panelkit.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Encodings;
import dev.panelkit.core.toolkit.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** A text file as bytes in which ASCII stands for itself. Other encodings are copied to UTF-8. */
final class TextFile implements AutoCloseable {
  /** The longest line, in bytes. */
  static final int LONGEST_LINE = 8 << 20;

  private static final int SNIFFED = 4096;

  final String source;

  /** Where the text to be read ends. */
  long size;

  /** Where the text starts, after any byte-order mark. */
  final int start;

  /** What ends a line: a line feed, or on old Macs a carriage return. */
  final byte newline;

  private final FileChannel channel;
  private volatile String encoding = "";

  TextFile(Path path, String source, String named) throws IOException {
    this.source = source;
    byte[] head;
    try (InputStream in = Files.newInputStream(path)) {
      head = in.readNBytes(SNIFFED);
    }
    Charset charset = charset(head, named);
    channel = charset.equals(UTF_8) ? FileChannel.open(path) : transcode(path, charset);
    size = channel.size();
    byte[] text = read(0, (int) Math.min(size, 1 << 16));
    start = startsWith(text, 0xef, 0xbb, 0xbf) ? 3 : 0;
    int feeds = 0;
    int loneReturns = 0;
    for (int i = 0; i < text.length; i++) {
      feeds += text[i] == '\n' ? 1 : 0;
      boolean goesOn = i + 1 < text.length && (text[i + 1] == '\n' || text[i + 1] == '\r');
      loneReturns += text[i] == '\r' && !goesOn ? 1 : 0;
    }
    newline = (byte) (loneReturns > feeds ? '\r' : '\n');
  }

  private Charset charset(byte[] head, String named) {
    Charset charset = named.isEmpty() ? detect(head) : Encodings.named(named);
    encoding = charset.equals(UTF_8) ? "" : charset.name();
    return charset;
  }

  private Charset detect(byte[] head) {
    if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(head, 0xff, 0xfe)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(head, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16BE;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] == 0) {
      return UTF_8;
    }
    if (Math.max(zeros[0], zeros[1]) > head.length / 4
        && Math.min(zeros[0], zeros[1]) < head.length / 50 + 1) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    throw new InputException(
        "%s is not text, nor in a format that an installed reader knows (see panelkit plugins)."
            + " Unpack it, or save it as CSV.",
        source);
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
  }

  private FileChannel transcode(Path path, Charset charset) throws IOException {
    Path copy = Files.createTempFile("panelkit", ".txt");
    try (var in = Files.newBufferedReader(path, charset);
        var out = Files.newBufferedWriter(copy, UTF_8)) {
      in.transferTo(out);
    } catch (IOException e) {
      Files.delete(copy);
      if (e instanceof CharacterCodingException) {
        String fault =
            "%s is not valid %s: it is cut short, or in another encoding. Save it again, or give"
                + " --encoding.";
        throw new InputException(fault.formatted(source, charset.name()), e);
      }
      throw e;
    }
    return FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE);
  }

  byte[] read(long position, int length) {
    byte[] bytes = new byte[length];
    read(position, bytes, length);
    return bytes;
  }

  void read(long position, byte[] into, int length) {
    var buffer = ByteBuffer.wrap(into, 0, length);
    try {
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, position + buffer.position()) < 0) {
          throw new EOFException("it shrank while being read");
        }
      }
    } catch (java.nio.channels.ClosedChannelException e) {
      // An interrupt of any reading thread closes the channel.
      throw new CancellationException("The work was cancelled.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String decode(byte[] bytes, int from, int to) {
    return Encodings.decode(bytes, from, to - from, () -> encoding = Encodings.GUESS);
  }

  /** The encoding in words; empty for UTF-8. */
  String encoding() {
    return encoding;
  }

  String place(long line) {
    return "line " + line + " of " + source;
  }

  InputException lineTooLong(long line) {
    return new InputException(
        "At %s, a line is longer than the limit of %s. Check that it is a table, with line breaks.",
        place(line), Words.count(LONGEST_LINE, "byte"));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
