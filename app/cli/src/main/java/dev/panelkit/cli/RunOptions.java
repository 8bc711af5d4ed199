package dev.panelkit.cli;

import dev.panelkit.core.Execution;
import dev.panelkit.engine.Panelkit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every command takes. */
final class RunOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores). No digit depends on it.")
  private @Nullable Integer threads;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Also load the plugin jars in this folder. Repeatable.")
  private List<Path> plugins = new ArrayList<>();

  /** Read before the command line is parsed, in {@link Main}. */
  @Option(names = "--verbose", description = "Log each stage to standard error.")
  boolean verbose;

  Panelkit panelkit() {
    return plugins.isEmpty() ? Startup.bundled() : Panelkit.withPlugins(plugins);
  }

  Execution execution(Console console) {
    Execution execution = Execution.allCores().withProgress(console);
    return threads == null ? execution : execution.withThreads(threads);
  }
}
