package dev.panelkit.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.result.Provenance;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What is asked of a fit or a simulation, beyond its model. The requests of the API, of Spark and
 * of the simulator all keep their options here, with their defaults and limits.
 *
 * @param methods none means the defaults
 * @param checks those named beside the ones that run by default
 * @param after the periods in which the effect of a lasting change is wanted
 * @param path how many periods of its whole path are wanted; 0 leaves that to {@code after}
 */
public record Plan(
    List<String> methods,
    List<Double> levels,
    List<String> tests,
    List<String> checks,
    Randomness randomness,
    List<Integer> after,
    int path) {
  public static final double DEFAULT_LEVEL = 0.95;
  private static final List<String> NONE = List.of();
  public static final Plan DEFAULT =
      new Plan(NONE, List.of(DEFAULT_LEVEL), NONE, NONE, Randomness.DEFAULT, List.of(), 0);

  public Plan {
    if (levels.isEmpty()) {
      throw new InputException("Give at least one --level.");
    }
    for (double level : levels) {
      if (!(level > 0 && level < 1)) {
        throw new InputException(
            "--level " + Words.plain(level) + " is not between 0 and 1. For 95% give 0.95.");
      }
    }
    levels = levels.stream().distinct().toList();
    for (int period : after) {
      if (period < 1 || period > Limits.LAG) {
        throw new InputException(
            "--after %s is not between 1 and %s. The period of the change counts as the first.",
            period, Words.number(Limits.LAG));
      }
    }
    after = after.stream().distinct().sorted().toList();
    if (path < 0 || path > Horizons.MOST) {
      throw new InputException(
          "A path of %s is beyond the limits. Give 0 to %s.",
          Words.count(path, "period"), Horizons.MOST);
    }
  }

  public Plan withMethods(String... changed) {
    return new Plan(List.of(changed), levels, tests, checks, randomness, after, path);
  }

  public Plan withLevels(double... changed) {
    return new Plan(
        methods, Arrays.stream(changed).boxed().toList(), tests, checks, randomness, after, path);
  }

  public Plan withTests(String... changed) {
    return new Plan(methods, levels, List.of(changed), checks, randomness, after, path);
  }

  public Plan withChecks(String... changed) {
    return new Plan(methods, levels, tests, List.of(changed), randomness, after, path);
  }

  public Plan withReps(int draws) {
    return new Plan(
        methods, levels, tests, checks, new Randomness(randomness.seed(), draws), after, path);
  }

  public Plan withSeed(long seed) {
    return new Plan(
        methods, levels, tests, checks, new Randomness(seed, randomness.draws()), after, path);
  }

  public Plan withAfter(int... periods) {
    return new Plan(
        methods, levels, tests, checks, randomness, Arrays.stream(periods).boxed().toList(), path);
  }

  public Plan withPath(int periods) {
    return new Plan(methods, levels, tests, checks, randomness, after, periods);
  }

  public Provenance provenance(String source, String command) {
    return new Provenance(Version.CURRENT, randomness.seed(), source, command);
  }

  /** The periods of the paths to give. */
  int pathLength() {
    return path > 0 || after.isEmpty() ? path : Math.min(Horizons.MOST, Collections.max(after));
  }

  /** The command line that asks for the same. */
  public String command(
      String name, String source, Model model, Map<String, String> readerOptions) {
    return command(name, source, List.of(model), readerOptions).toString();
  }

  /** The same for models that differ in their formulas alone. */
  public CommandText command(
      String name, String source, List<Model> models, Map<String, String> readerOptions) {
    var command = new CommandText(name).word(source);
    models.forEach(model -> command.word(model.formula()));
    Map<String, String> settings = new LinkedHashMap<>(models.get(0).settings());
    Stream.of("unit", "time")
        .forEach(index -> command.option(index, requireNonNull(settings.remove(index))));
    command.flag("keep-singletons", settings.remove("keep-singletons") != null);
    settings.forEach(command::option);
    readerOptions.forEach(command::readerOption);
    methods.forEach(method -> command.option("method", method));
    if (!levels.equals(DEFAULT.levels)) {
      levels.forEach(level -> command.option("level", Words.plain(level)));
    }
    tests.forEach(test -> command.option("test", test));
    checks.forEach(check -> command.option("check", check));
    after.forEach(period -> command.option("after", period));
    return command.option("reps", randomness.draws()).option("seed", randomness.seed());
  }
}
