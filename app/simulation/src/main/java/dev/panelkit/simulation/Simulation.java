package dev.panelkit.simulation;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.engine.internal.Analysis;
import dev.panelkit.engine.internal.CommandText;
import dev.panelkit.engine.internal.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A grid of designs × n × T × methods. Each setter gives a changed copy. A cell's random streams
 * depend on the seed and that cell alone, so it gives the same numbers in any grid.
 */
public final class Simulation {
  private static final int MOST_RUNS = 10_000_000;
  private static final int MOST_PERIODS = 100_000;

  final Catalog catalog;

  // Only a setter writes to these, on a copy that nobody else has seen.
  List<String> designs = List.of();
  List<Integer> units = List.of(50);
  List<Integer> periods = List.of(12);
  int runs = 1000;
  Plan plan = Plan.DEFAULT.withMethods(Analysis.DEFAULTS.toArray(new String[0]));
  Execution execution = Execution.allCores();

  private Simulation(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Starts with n = 50, T = 12, 1,000 runs and the default methods of a fit. */
  public static Simulation of(Panelkit panelkit, String... designs) {
    return new Simulation(panelkit.catalog()).designs(List.of(designs));
  }

  public Simulation units(int... counts) {
    return with(copy -> copy.units = within("--units", counts, 2, Limits.ROWS));
  }

  /** Sets the values of T, the usable rows of a unit. */
  public Simulation periods(int... counts) {
    return with(copy -> copy.periods = within("--periods", counts, 2, MOST_PERIODS));
  }

  public Simulation methods(String... names) {
    return with(
        copy ->
            copy.plan =
                plan.withMethods(distinct("--method", List.of(names)).toArray(new String[0])));
  }

  public Simulation runs(int count) {
    return with(copy -> copy.runs = checkedRuns(count));
  }

  static int checkedRuns(int count) {
    return within("--runs", new int[] {count}, 2, MOST_RUNS).get(0);
  }

  public Simulation level(double confidence) {
    return with(copy -> copy.plan = plan.withLevels(confidence));
  }

  /** Sets the number of bootstrap draws in each run. */
  public Simulation reps(int draws) {
    return with(copy -> copy.plan = plan.withReps(draws));
  }

  public Simulation seed(long seed) {
    return with(copy -> copy.plan = plan.withSeed(seed));
  }

  public Simulation execution(Execution changed) {
    return with(copy -> copy.execution = changed);
  }

  Simulation designs(List<String> names) {
    return with(copy -> copy.designs = distinct("--design", names));
  }

  private Simulation with(Consumer<Simulation> change) {
    var copy = new Simulation(catalog);
    copy.designs = designs;
    copy.units = units;
    copy.periods = periods;
    copy.runs = runs;
    copy.plan = plan;
    copy.execution = execution;
    change.accept(copy);
    return copy;
  }

  double level() {
    return plan.levels().get(0);
  }

  public SimulationReport run() {
    return new Study(this, Conventions.EXACT, Optional.empty()).run(command("simulate", true));
  }

  String command(String name, boolean withMethods) {
    var command = new CommandText(name);
    designs.forEach(design -> command.option("design", design));
    command.option("units", join(units)).option("periods", join(periods));
    if (withMethods) {
      plan.methods().forEach(method -> command.option("method", method));
      command.option("level", Words.plain(level()));
    }
    return command
        .option("runs", runs)
        .option("reps", plan.randomness().draws())
        .option("seed", plan.randomness().seed())
        .toString();
  }

  private static String join(List<Integer> values) {
    return values.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  private static List<Integer> within(String option, int[] values, int least, int most) {
    for (int value : values) {
      if (value < least || value > most) {
        throw new InputException(
            "%s %s is out of range. Give %s up to the limit of %s.",
            option, value, least, Words.number(most));
      }
    }
    return distinct(option, Arrays.stream(values).boxed().toList());
  }

  private static <T> List<T> distinct(String option, List<T> values) {
    if (values.isEmpty()) {
      throw new InputException("Give at least one %s.", option);
    }
    return values.stream().distinct().toList();
  }
}
