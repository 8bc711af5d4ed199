package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is asked of a projection, beyond its model and plan.
 *
 * @param shocks none means the first term
 */
public record Horizons(
    int from, int to, boolean cumulative, List<String> shocks, boolean commonSample) {
  /** Of a projection, and of the path that a model implies. */
  static final int MOST = 200;

  public Horizons {
    if (from > to) {
      throw new InputException(
          "--horizons runs from " + from + " down to " + to + ". Give the earlier horizon first.");
    }
    if ((long) to - from >= MOST || from < -Limits.LAG || to > Limits.LAG) {
      throw new InputException(
          "--horizons runs from %s to %s, and the limit is %s horizons of at most %s. Ask for"
              + " fewer.",
          from, to, MOST, Words.count(Limits.LAG, "step"));
    }
    shocks = shocks.stream().distinct().toList();
  }

  List<Integer> steps() {
    return IntStream.rangeClosed(from, to).boxed().toList();
  }

  /** Adds the options that ask for the same. */
  CommandText spell(CommandText command) {
    command.option("horizons", from + ":" + to);
    shocks.forEach(shock -> command.option("shock", shock));
    return command.flag("cumulative", cumulative).flag("common-sample", commonSample);
  }
}
