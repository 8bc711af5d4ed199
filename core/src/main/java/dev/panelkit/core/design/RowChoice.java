package dev.panelkit.core.design;

import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Decides which rows of a panel are usable, and counts the others by reason. */
final class RowChoice {
  private final Panel panel;
  private final Function<Expr, String> names;
  private final boolean[] dropped;
  private final Map<String, Long> reasons = new LinkedHashMap<>();
  long lostToGaps;

  /** Takes what messages call an expression. */
  RowChoice(Panel panel, Function<Expr, String> names) {
    this.names = names;
    this.panel = panel;
    dropped = new boolean[panel.rows()];
    count(Sample.UNINDEXED, (long) panel.table().rows() - panel.rows());
  }

  boolean keeps(int row) {
    return !dropped[row];
  }

  /** Writes a unit's usable rows from a place on, and gives the place after them. */
  int copyKept(int unit, int[] out, int from) {
    int next = from;
    for (int row = panel.start(unit), end = panel.start(unit + 1); row < end; row++) {
      if (!dropped[row]) {
        out[next++] = row;
      }
    }
    return next;
  }

  void drop(String reason, IntPredicate condition) {
    long count = 0;
    for (int row = 0; row < dropped.length; row++) {
      if (!dropped[row] && condition.test(row)) {
        dropped[row] = true;
        count++;
      }
    }
    count(reason, count);
  }

  /**
   * Drops the rows where an expression is missing, telling an absent period from an empty cell.
   *
   * @param onlyUnreached whether it is missing only where it reaches for an absent period
   */
  void dropMissing(Expr expr, IntPredicate missing, boolean onlyUnreached) {
    int[] lags = Exprs.distinctLags(expr);
    long[] counts = new long[3];
    for (int unit = 0; unit < panel.units(); unit++) {
      int from = panel.start(unit);
      int to = panel.start(unit + 1);
      if (onlyUnreached && panel.isUnbroken(unit)) {
        // Without gaps, only a unit's first or last rows can lack their lag or lead.
        int reach = Math.min(Math.abs(lags[0]), to - from);
        from = lags[0] > 0 ? from : to - reach;
        to = from + reach;
      }
      dropMissing(unit, from, to, missing, lags, counts);
    }
    count("with a lag or lead beyond the unit's periods", counts[0]);
    count("with a lag or lead that falls in a gap", counts[1]);
    count(missingIn(expr), counts[2]);
    lostToGaps += counts[1];
  }

  private void dropMissing(
      int unit, int from, int to, IntPredicate missing, int[] lags, long[] byCause) {
    for (int row = from; row < to; row++) {
      if (!dropped[row] && missing.test(row)) {
        dropped[row] = true;
        byCause[cause(unit, row, lags)]++;
      }
    }
  }

  String missingIn(Expr expr) {
    return "with " + names.apply(expr) + " missing";
  }

  private int cause(int unit, int row, int[] lags) {
    long time = panel.position(row);
    if (lags.length > 0
        && (time - lags[lags.length - 1] < panel.position(panel.start(unit))
            || time - lags[0] > panel.position(panel.start(unit + 1) - 1))) {
      return 0;
    }
    for (int lag : lags) {
      if (panel.lagged(row, lag) < 0) {
        return 1;
      }
    }
    return 2;
  }

  /**
   * Drops rows alone in their unit, or in a level of another effect, until none is left, and says
   * if there were any.
   */
  boolean dropSingletons(Effects effects) {
    boolean any = false;
    for (boolean again = true; again; ) {
      long alone = dropLoneInUnits();
      again = false;
      for (Coding effect : effects.shared()) {
        String noun =
            effects.isTime(effect) ? "period" : "level of " + Words.oneLine(effect.name());
        again |= dropLone(effect, noun);
      }
      any |= alone > 0 || again;
    }
    return any;
  }

  /** The same for a part of a panel, given the periods that each round drops from the whole. */
  void dropSingletons(List<BitSet> lonePeriods) {
    for (BitSet round : lonePeriods) {
      dropLoneInUnits();
      drop(aloneIn("period"), row -> round.get(panel.period(row)));
    }
    dropLoneInUnits();
  }

  private static String aloneIn(String noun) {
    return "alone in their " + noun + " (see --keep-singletons)";
  }

  private long dropLoneInUnits() {
    long alone = 0;
    for (int unit = 0; unit < panel.units(); unit++) {
      alone += dropIfAlone(unit) ? 1 : 0;
    }
    count(aloneIn("unit"), alone);
    return alone;
  }

  private boolean dropIfAlone(int unit) {
    int kept = 0;
    int last = 0;
    for (int row = panel.start(unit); row < panel.start(unit + 1) && kept < 2; row++) {
      if (!dropped[row]) {
        kept++;
        last = row;
      }
    }
    dropped[last] |= kept == 1;
    return kept == 1;
  }

  private boolean dropLone(Coding effect, String noun) {
    int[] counts = new int[effect.levels()];
    for (int row = 0; row < dropped.length; row++) {
      if (!dropped[row]) {
        counts[effect.of(row)]++;
      }
    }
    if (Arrays.stream(counts).noneMatch(count -> count == 1)) {
      return false;
    }
    drop(aloneIn(noun), row -> counts[effect.of(row)] == 1);
    return true;
  }

  int[] rowsByPeriod() {
    int[] counts = new int[panel.axis().periods()];
    for (int row = 0; row < dropped.length; row++) {
      counts[panel.period(row)] += dropped[row] ? 0 : 1;
    }
    return counts;
  }

  List<Sample.Drop> drops() {
    return reasons.entrySet().stream().map(e -> new Sample.Drop(e.getKey(), e.getValue())).toList();
  }

  private void count(String reason, long rows) {
    if (rows > 0) {
      reasons.merge(reason, rows, Long::sum);
    }
  }
}
