package dev.panelkit.estimators.gmm;

import dev.panelkit.core.design.ExcludedRows;
import dev.panelkit.core.design.InstrumentGroup;
import java.util.Arrays;

/**
 * The columns that one series of a gmm() gives one kind of equation: its past levels for the
 * transformed one (Arellano and Bond 1991), or its past changes for that in levels (Blundell and
 * Bond 1998). A missing value is a zero.
 */
final class LagBlock {
  final int group;
  final boolean inLevels;
  final boolean collapse;

  private final Stack stack;
  private final int column;

  /**
   * By period, or once if collapsed: the nearest and farthest lag that some unit has, and the first
   * column.
   */
  private final int[] nearest;

  private final int[] farthest;
  private final int[] start;

  LagBlock(
      Stack stack,
      int group,
      InstrumentGroup given,
      InstrumentGroup.Member series,
      boolean inLevels) {
    this.stack = stack;
    this.group = group;
    this.inLevels = inLevels;
    collapse = given.collapse();
    column = series.column();
    // Beside the transformed equation's conditions, only the latest valid change adds anything.
    boolean latest = inLevels && given.equation() == InstrumentGroup.Equation.BOTH;
    // The lags of a listed series count from it as written; an implied one may stand for its
    // column.
    int present = stack.design.listedInstruments().isEmpty() ? -Math.max(0, series.lag()) : 0;
    int from = latest ? Math.max(given.from() - 1, present) : given.from();
    int to = latest ? from : given.to();
    start = new int[collapse ? 1 : stack.design.periods()];
    nearest = new int[start.length];
    farthest = new int[start.length];
    Arrays.fill(nearest, to + 1);
    Arrays.fill(farthest, from - 1);
    for (int e = 0; e < stack.size(); e++) {
      if (stack.inLevels.get(e) == inLevels) {
        long date = stack.time(e) + stack.delay(e) - series.lag();
        widen(
            e,
            (int) Math.max(from, date - stack.design.lastTime(stack.unitOf[e])),
            (int) Math.min(to, date - stack.design.firstTime(stack.unitOf[e])));
      }
    }
  }

  private void widen(int equation, int from, int to) {
    int slot = slot(equation);
    for (int lag = to; lag >= from && lag > farthest[slot]; lag--) {
      farthest[slot] = Double.isNaN(value(equation, lag)) ? farthest[slot] : lag;
    }
    for (int lag = from; lag <= to && lag < nearest[slot]; lag++) {
      nearest[slot] = Double.isNaN(value(equation, lag)) ? nearest[slot] : lag;
    }
  }

  private int slot(int equation) {
    return collapse ? 0 : stack.design.period(stack.rowOf[equation]);
  }

  private double value(int equation, int lag) {
    int row = stack.rowOf[equation];
    double level = stack.design.earlier(column, row, lag - stack.delay(equation));
    return inLevels ? level - stack.design.earlier(column, row, lag + 1) : level;
  }

  int width(int slot) {
    return Math.max(0, farthest[slot] - nearest[slot] + 1);
  }

  void place(int slot, int first) {
    start[slot] = first;
  }

  /** How many entries an equation has at most. */
  int entries(int equation) {
    return stack.inLevels.get(equation) == inLevels ? width(slot(equation)) : 0;
  }

  /**
   * Adds an equation's entries. Each level is stored less the one before it, which spans the same
   * instruments and keeps a large mean out of all but the first.
   *
   * @param centred whether the time effects make the errors of this period add up to zero, so that
   *     the first may lose a constant
   */
  void add(int equation, SparseRows into, boolean centred) {
    int slot = slot(equation);
    double origin = centred ? stack.design.value(column, 0) : 0;
    double nearer = Double.isNaN(origin) ? 0 : origin;
    for (int place = 0, count = entries(equation); place < count; place++) {
      double value = value(equation, nearest[slot] + place);
      double known = Double.isNaN(value) ? 0 : value;
      into.add(start[slot] + place, known - nearer);
      nearer = inLevels ? 0 : known;
    }
  }

  void noteReads(int equation, ExcludedRows excluded) {
    int lags = entries(equation);
    for (int place = 0; lags > 0 && place < lags + (inLevels ? 1 : 0); place++) {
      excluded.read(
          column, stack.rowOf[equation], nearest[slot(equation)] + place - stack.delay(equation));
    }
  }

  /** The same over all equations. */
  long entries() {
    long sum = 0;
    for (int e = 0; e < stack.size(); e++) {
      sum += entries(e);
    }
    return sum;
  }
}
