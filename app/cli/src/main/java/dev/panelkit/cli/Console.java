package dev.panelkit.cli;

import dev.panelkit.cli.bridge.Caller;
import dev.panelkit.core.Progress;
import dev.panelkit.core.toolkit.Words;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The standard streams. Remarks and the progress bar go to standard error. */
final class Console implements Progress {
  private static final long QUIET_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int BAR = 24;

  private final InputStream in;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private Optional<Caller> caller = Optional.empty();
  private long nextDraw = System.nanoTime() + QUIET_NANOS;
  private String stage = "";
  private long stageStart;
  private long startDone;
  private long latestDone;
  private int drawn;

  /** {@code terminal} says whether standard error is one. */
  Console(InputStream in, PrintWriter out, PrintWriter err, boolean terminal) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  /** From now on the command is one that R or Python has called, or else none is. */
  void serve(Optional<Caller> waiting) {
    caller = waiting;
  }

  Path path(String name) {
    return caller.map(waiting -> waiting.path(name)).orElseGet(() -> Path.of(name));
  }

  Optional<Caller> caller() {
    return caller;
  }

  InputStream in() {
    return in;
  }

  PrintWriter out() {
    clear();
    return out;
  }

  PrintWriter err() {
    return err;
  }

  void warn(String message) {
    caller.ifPresent(waiting -> waiting.warn(Words.oneLine(message)));
    say("warning", message);
  }

  void fail(String message) {
    caller.ifPresent(waiting -> waiting.fail(Words.oneLine(message)));
    say("error", message);
  }

  void note(String message) {
    say("note", message);
  }

  private void say(String kind, String message) {
    clear();
    err.println(kind + ": " + Words.oneLine(message));
    err.flush();
  }

  @Override
  public synchronized void update(String name, long done, long total) {
    if (!terminal) {
      return;
    }
    long now = System.nanoTime();
    if (!name.equals(stage) || done < latestDone) {
      stage = name;
      stageStart = now;
      startDone = done;
    }
    latestDone = done;
    if (now - nextDraw < 0 || done == startDone) {
      return;
    }
    nextDraw = now + REDRAW_NANOS;
    double seconds = (double) (now - stageStart) / 1e9;
    long left = Math.round(seconds * (double) (total - done) / (double) (done - startDone));
    int filled = (int) (BAR * done / total);
    String bar = name + " [" + "#".repeat(filled) + ".".repeat(BAR - filled) + "]";
    String line =
        String.format(
            Locale.ROOT, "%s %3d%%  %d:%02d left", bar, 100 * done / total, left / 60, left % 60);
    err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
    err.flush();
    drawn = line.length();
  }

  private synchronized void clear() {
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
      drawn = 0;
    }
  }
}
