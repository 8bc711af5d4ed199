package dev.panelkit.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.core.Internal;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The pipes to the caller. It sends blocks of bytes, each after its length, and little-endian. */
@Internal
public final class Channel {
  /** Starts each line that is sent, since an agent or a log may write to the same stream. */
  private static final byte[] MARK = "<panelkit>".getBytes(UTF_8);

  private static final int PIPE = 1 << 16;

  private final BlockingDeque<Supplier<byte[]>> arrived = new LinkedBlockingDeque<>();
  private final OutputStream out;
  private volatile boolean discards;

  /** Listens on a thread of its own, so that a closed input is noticed during any work. */
  public Channel(InputStream in, OutputStream out, Runnable onClose) {
    this.out = new BufferedOutputStream(out);
    new Thread(() -> listen(new DataInputStream(in), onClose), "panelkit-caller").start();
  }

  private void listen(DataInputStream in, Runnable onClose) {
    try {
      try {
        while (!discards) {
          byte[] block = read(in, Integer.reverseBytes(in.readInt()));
          arrived.add(() -> block);
        }
      } catch (OutOfMemoryError full) {
        discard();
        arrived.add(
            () -> {
              throw full;
            });
      }
      // The caller reads the answer only when it has sent everything.
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException closed) {
      arrived.add(
          () -> {
            throw new UncheckedIOException(closed);
          });
    }
    onClose.run();
  }

  private static byte[] read(DataInputStream in, int length) throws IOException {
    byte[] block = new byte[length];
    // Java allocates a native buffer of the length that is asked for, at every read of a pipe.
    for (long at = 0; at < length; at += PIPE) {
      in.readFully(block, (int) at, (int) Math.min(PIPE, length - at));
    }
    return block;
  }

  /** Lets go of all that has arrived or will, so that a full heap has room for the last answer. */
  void discard() {
    discards = true;
    arrived.clear();
  }

  /** Whether a block arrives in time. */
  public boolean hears(Duration patience) {
    try {
      Optional<Supplier<byte[]>> block =
          Optional.ofNullable(arrived.poll(patience.toMillis(), TimeUnit.MILLISECONDS));
      block.ifPresent(arrived::addFirst);
      return block.isPresent();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private ByteBuffer next() {
    try {
      return ByteBuffer.wrap(arrived.take().get()).order(ByteOrder.LITTLE_ENDIAN);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Texts in UTF-8, each ended by a zero byte. */
  List<String> texts() {
    String[] texts = new String(next().array(), UTF_8).split("\0", -1);
    return List.of(texts).subList(0, texts.length - 1);
  }

  double[] doubles() {
    var block = next().asDoubleBuffer();
    double[] values = new double[block.remaining()];
    block.get(values);
    return values;
  }

  int[] ints() {
    var block = next().asIntBuffer();
    int[] values = new int[block.remaining()];
    block.get(values);
    return values;
  }

  /** A block goes as one line of Base64, since R reads only text from a process. */
  void send(byte[] block) {
    try {
      out.write(MARK);
      out.write(Base64.getEncoder().encode(block));
      out.write('\n');
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
