package dev.panelkit.core.design.internal.panel;

import dev.panelkit.core.design.internal.time.TimeAxis;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Finds a time step that would close most of a panel's gaps, by trying each. */
public final class StepAdvice {
  private static final String CONSECUTIVE = "consecutive";

  private StepAdvice() {}

  /**
   * What a step makes of each pair of successive rows in a unit.
   *
   * @param adjacent the pairs that lie one step apart
   * @param clashes the pairs that fall in one period
   * @param pairs all of them
   */
  private record Trial(String step, long adjacent, long clashes, long pairs) {}

  /** A sentence that names the step, or nothing if the gaps are real. */
  public static String of(Panel panel) {
    Trial current = trial("", panel.axis(), panel);
    Trial best = current;
    for (String step : candidates(panel)) {
      Trial next = panel.axis().withStep(step).map(axis -> trial(step, axis, panel)).orElse(best);
      best = next.adjacent > best.adjacent && next.clashes < next.adjacent / 4.0 ? next : best;
    }
    if (best.equals(current)
        || 2 * (best.adjacent - current.adjacent) < current.pairs - current.adjacent) {
      return "";
    }
    if (best.step.equals(CONSECUTIVE)) {
      return "If the periods follow one another, as trading days or survey waves do, give"
          + " --time-step consecutive.";
    }
    String finding = "Within units, most rows lie one step apart under --time-step " + best.step;
    String clash =
        ". But then %s of rows would share a period: first remove one row of each, or name a column"
            + " of fiscal periods in --time.";
    return finding
        + (best.clashes == 0
            ? ", so give that."
            : clash.formatted(Words.count(best.clashes, "pair")));
  }

  /** In order of preference. */
  private static List<String> candidates(Panel panel) {
    List<String> steps = new ArrayList<>(List.of("year", "half-year", "quarter", "month", "week"));
    for (TimeAxis detected : panel.axis().withStep(null).stream().toList()) {
      long common = distances(detected, panel).reduce(0, ArithmeticUtils::gcd);
      steps.add(detected.multipleOfStep(Math.max(1, common)));
    }
    steps.add(CONSECUTIVE);
    return steps;
  }

  private static Trial trial(String step, TimeAxis axis, Panel panel) {
    long[] counts = new long[3];
    distances(axis, panel).forEach(distance -> counts[(int) Math.min(2, Math.abs(distance))]++);
    return new Trial(step, counts[1], counts[0], Arrays.stream(counts).sum());
  }

  private static LongStream distances(TimeAxis axis, Panel panel) {
    IntToLongFunction position = row -> axis.position(axis.periodOfLabel()[panel.timeCode(row)]);
    return IntStream.range(1, panel.rows())
        .filter(panel::followsInUnit)
        .mapToLong(row -> position.applyAsLong(row) - position.applyAsLong(row - 1));
  }
}
