package dev.panelkit.cli;

import dev.panelkit.cli.bridge.Caller;
import dev.panelkit.cli.bridge.Channel;
import dev.panelkit.core.Internal;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;

/** The program that the R and Python packages start. It runs their commands, one at a time. */
@Internal
public final class Bridge {
  private static final Duration IDLE = Duration.ofSeconds(5);

  /** After so much work, even small calls are likely to repay the optimising compiler. */
  private static final Duration LONG_USE = Duration.ofSeconds(30);

  private final StringWriter out = new StringWriter();
  private final Console console =
      new Console(
          InputStream.nullInputStream(),
          new PrintWriter(out),
          new PrintWriter(Writer.nullWriter()),
          false);

  /** By command. Making one takes longer than a small fit. */
  private final Map<String, CommandLine> parsers = new HashMap<>();

  private Duration worked = Duration.ZERO;

  Bridge() {}

  public static void main(String[] args) {
    Startup.begin(false);
    // Whatever a plugin prints must stay out of the answer.
    System.setOut(System.err);
    Runnable awaitArchive = ClassArchive.renew();
    var channel =
        new Channel(
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            () -> System.exit(0));
    // The listening thread would keep Java alive, and the package would wait for ever.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, fault) -> {
              fault.printStackTrace(System.err);
              System.exit(1);
            });
    var bridge = new Bridge();
    bridge.serve(new Caller(channel), awaitArchive);
    while (true) {
      if (!channel.hears(IDLE)) {
        giveMemoryBack();
      }
      bridge.serve(new Caller(channel), () -> {});
    }
  }

  /** Java shrinks its heap in four steps, one at each full collection. */
  private static void giveMemoryBack() {
    for (int step = 0; step < 4; step++) {
      System.gc();
    }
  }

  void serve(Caller caller, Runnable beforeAnswering) {
    if (Boolean.getBoolean("panelkit.quick")
        && (caller.isHeavy() || worked.compareTo(LONG_USE) > 0)) {
      beforeAnswering.run();
      caller.decline();
      return;
    }
    long start = System.nanoTime();
    console.serve(Optional.of(caller));
    int status;
    try {
      String[] words = caller.arguments();
      status =
          Main.run(
              console,
              parsers.computeIfAbsent(words[0], command -> Main.parser(console, command)),
              words);
    } catch (RuntimeException | Error e) {
      // Without an answer the package would wait for ever.
      status = Main.failed(console, e);
    }
    beforeAnswering.run();
    caller.finish(status, out.toString());
    out.getBuffer().setLength(0);
    console.serve(Optional.empty());
    worked = worked.plusNanos(System.nanoTime() - start);
  }
}
