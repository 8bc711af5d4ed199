package dev.panelkit.cli;

import dev.panelkit.core.toolkit.Tails;
import dev.panelkit.engine.Panelkit;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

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

    inBackground("panelkit-plugins", BUNDLED);
  }

  private static void inBackground(String name, Runnable task) {
    var thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
  }

  /** The plugins on the class path, wired here unless another thread has begun to. */
  static Panelkit bundled() {
    if (!BUNDLED.isDone()) {
      // This thread now waits for the plugins, so its core is free to fill Commons Math's tables.
      inBackground("panelkit-tables", () -> Tails.critical(0.95, 30));
      BUNDLED.run();
    }
    try {
      return BUNDLED.get();
    } catch (ExecutionException | InterruptedException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
