package dev.panelkit.cli;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Cut;
import dev.panelkit.core.toolkit.Tails;
import dev.panelkit.engine.Panelkit;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Keeps the libraries from doing, at every start, work that takes longer than a small fit. */
final class Startup {
  private static final FutureTask<Panelkit> BUNDLED = new FutureTask<>(Panelkit::create);

  private Startup() {}

  static void begin(boolean verbose) {
    System.setProperty("slf4j.internal.verbosity", "WARN");
    if (!verbose) {
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    }
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");

    var thread = new Thread(Startup::prepare, "panelkit-plugins");
    thread.setDaemon(true);
    thread.start();
  }

  /** Does on a spare core what every fit will need, while the main thread reads the command. */
  private static void prepare() {
    BUNDLED.run();
    // Commons Math fills its tables, and Java makes the code by which it compares records.
    Tails.critical(0.95, 30);
    var unused =
        Stream.generate(() -> new Block("", Cut.START, Cut.floor(1, 2)))
            .limit(2)
            .distinct()
            .count();
  }

  /** The plugins on the class path, wired here unless another thread has begun to. */
  static Panelkit bundled() {
    BUNDLED.run();
    try {
      return BUNDLED.get();
    } catch (ExecutionException | InterruptedException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
