package dev.panelkit.cli;

import dev.panelkit.core.result.Tables;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.simulation.Replication;
import dev.panelkit.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Reproduce the tables and figure of Galvao and Kato (2014).",
    sortOptions = false,
    footer = {
      "",
      "The default is the paper's 72 cells, with 2000 runs and 1000 draws: a few minutes.",
      "Finished cells are kept in the folder, so an interrupted run resumes."
    })
final class ReplicateCommand implements Callable<Integer> {
  private final Console console;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder for the files (default: ${DEFAULT-VALUE}).")
  private Path folder = Path.of("results");

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "Also fit the unemployment table, from columns state, year, unemp and growth.")
  private @Nullable Path data;

  @Mixin private GridOptions grid;
  @Mixin private RunOptions run;

  ReplicateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Panelkit panelkit = run.panelkit();
    Simulation simulation =
        grid.apply(Replication.grid(panelkit, grid.designs())).execution(run.execution(console));
    Tables summary =
        new Replication(panelkit, simulation, folder, Stream.ofNullable(data).toList())
            .run(Optional.ofNullable(data));
    panelkit.write(summary, "text", console.out());
    return 0;
  }
}
