package dev.panelkit.cli;

import dev.panelkit.core.method.Randomness;
import dev.panelkit.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that shape a simulation's grid. One that is not given keeps the command's default.
 */
final class GridOptions {
  @Option(
      names = "--design",
      paramLabel = "DESIGN",
      description =
          "Such as ar1, or 'ar(phi1=0.2,phi2=0.6)' for simulate. Repeatable. See 'panelkit"
              + " plugins'.")
  private List<String> designs = new ArrayList<>();

  @Option(names = "--units", paramLabel = "N", split = ",", description = "The values of n.")
  private int[] units = {};

  @Option(names = "--periods", paramLabel = "T", split = ",", description = "The values of T.")
  private int[] periods = {};

  @Option(names = "--runs", paramLabel = "R", description = "Runs in each cell.")
  private @Nullable Integer runs;

  @Option(names = "--reps", paramLabel = "B", description = "Bootstrap draws in each run.")
  private @Nullable Integer reps;

  @Option(names = "--seed", paramLabel = "N", description = "Seed (default: ${DEFAULT-VALUE}).")
  private long seed = Randomness.DEFAULT.seed();

  /** The designs; commas outside brackets list several. */
  List<String> designs() {
    return designs.stream().flatMap(text -> Stream.of(text.split(",(?![^(]*\\))", -1))).toList();
  }

  Simulation apply(Simulation defaults) {
    Simulation grid = units.length == 0 ? defaults : defaults.units(units);
    grid = periods.length == 0 ? grid : grid.periods(periods);
    grid = runs == null ? grid : grid.runs(runs);
    return (reps == null ? grid : grid.reps(reps)).seed(seed);
  }
}
