package dev.panelkit.estimators.gmm;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.InstrumentGroup;
import dev.panelkit.core.design.InstrumentGroup.Equation;
import dev.panelkit.core.design.InstrumentGroup.Member;
import dev.panelkit.core.method.Counts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * GMM's equations in order: for each unit the transformed ones and then, in a system, those in
 * levels. Each is a weighted sum of the unit's rows:
 *
 * <ul>
 *   <li>a first difference is x_t − x_{t−1};
 *   <li>a forward orthogonal deviation (Arellano and Bover 1995) is √(m/(m + 1))·(x_t − the mean of
 *       the m complete rows after t), and is dated t + 1 so that lags mean the same;
 *   <li>a level is x_t.
 * </ul>
 *
 * <p>Row t must be usable, but the others need only be complete.
 */
final class Stack {
  final Design design;
  final Form form;

  /** Each cluster's first equation, and then the number of equations. */
  final int[] clusterStart;

  /** For each equation: the design's row t, its unit, and whether it is in levels. */
  final int[] rowOf;

  final int[] unitOf;
  final BitSet inLevels = new BitSet();

  /** How many equations a missing iv() removed. */
  int withoutInstrument;

  /** The outcome and the terms. */
  private final int[] columns;

  /** For each unit, the times of its complete rows; only for forward deviations. */
  private final long[][] complete;

  private final long lastTime;
  private final Stacked[] ofModel;
  private final int unitsInUse;

  /** Takes a row, as so many steps before row t, with its weight in an equation. */
  interface Part {
    void add(int steps, double weight);
  }

  /** The groups are those whose iv() series may be missing. */
  Stack(Design design, Form form, List<InstrumentGroup> groups) {
    this.design = design;
    this.form = form;
    columns = IntStream.rangeClosed(0, design.outcome()).toArray();
    ofModel = new Stacked[columns.length];
    List<InstrumentGroup> plain = groups.stream().filter(group -> !group.byLag()).toList();
    int[] transformed =
        columns(plain, group -> group.equation() != Equation.LEVEL && !group.passthru());
    int[] passed = columns(plain, group -> group.equation() != Equation.LEVEL && group.passthru());
    int[] levels = columns(plain, group -> group.equation() != Equation.DIFF);
    int[] all = columns(plain, group -> true);
    complete =
        IntStream.range(0, form.forward() ? design.units() : 0)
            .mapToObj(unit -> completeTimes(unit, all))
            .toArray(long[][]::new);
    lastTime = IntStream.range(0, design.units()).mapToLong(design::lastTime).max().orElseThrow();
    int[] rows = new int[(form.system() ? 2 : 1) * design.rows()];
    int[] units = new int[rows.length];
    clusterStart = new int[design.clusters() + 1];
    int next = 0;
    for (int g = 0; g < design.clusters(); g++) {
      for (int unit = design.firstUnit(g); unit < design.firstUnit(g + 1); unit++) {
        for (boolean level : form.system() ? List.of(false, true) : List.of(false)) {
          for (int row = design.firstRow(unit); row < design.firstRow(unit + 1); row++) {
            if (!level && !canTransform(unit, row)) {
              continue;
            }
            boolean instrumented =
                level
                    ? exist(levels, row, 0)
                    : form.forward()
                        ? exist(all, row, 0) && exist(passed, row, -1)
                        : exist(transformed, row, 0)
                            && exist(transformed, row, 1)
                            && exist(passed, row, 0);
            if (instrumented) {
              inLevels.set(next, level);
              rows[next] = row;
              units[next++] = unit;
            } else {
              withoutInstrument++;
            }
          }
        }
      }
      clusterStart[g + 1] = next;
    }
    rowOf = Arrays.copyOf(rows, next);
    unitOf = Arrays.copyOf(units, next);
    var inUse = new BitSet();
    Arrays.stream(unitOf).forEach(inUse::set);
    unitsInUse = inUse.cardinality();
  }

  private static int[] columns(List<InstrumentGroup> groups, Predicate<InstrumentGroup> wanted) {
    return groups.stream()
        .filter(wanted)
        .flatMap(group -> group.members().stream())
        .mapToInt(Member::column)
        .toArray();
  }

  private boolean exist(int[] wanted, int row, int steps) {
    for (int column : wanted) {
      if (Double.isNaN(design.earlier(column, row, steps))) {
        return false;
      }
    }
    return true;
  }

  private long[] completeTimes(int unit, int[] instruments) {
    int row = design.firstRow(unit);
    long first = design.time(row);
    return LongStream.rangeClosed(first, design.lastTime(unit))
        .filter(time -> exist(columns, row, (int) (first - time)))
        .filter(time -> exist(instruments, row, (int) (first - time)))
        .toArray();
  }

  private boolean canTransform(int unit, int row) {
    return form.forward()
        ? complete[unit].length > 0 && complete[unit][complete[unit].length - 1] > design.time(row)
        : exist(columns, row, 1);
  }

  int size() {
    return rowOf.length;
  }

  /** How many equations are transformed. */
  int transformed() {
    return size() - inLevels.cardinality();
  }

  /** The time of an equation's row t. */
  long time(int equation) {
    return design.time(rowOf[equation]);
  }

  /** How far after that it is dated. */
  int delay(int equation) {
    return form.forward() && !inLevels.get(equation) ? 1 : 0;
  }

  /** The root of an equation's weight, which is that of its row t. */
  double root(int equation) {
    return Math.sqrt(design.weight(rowOf[equation]));
  }

  /** Visits an equation's rows in time order. */
  void forEachPart(int equation, Part part) {
    if (inLevels.get(equation)) {
      part.add(0, 1);
    } else if (form.forward()) {
      long[] times = complete[unitOf[equation]];
      int own = Arrays.binarySearch(times, time(equation));
      int later = times.length - 1 - own;
      for (int s = own; s < times.length; s++) {
        part.add((int) (times[own] - times[s]), deviation(later, s > own));
      }
    } else {
      part.add(1, -1);
      part.add(0, 1);
    }
  }

  /** The weight of a row, or of one of the m after it, in its forward deviation. */
  private static double deviation(double m, boolean ofLater) {
    return Math.sqrt(m / (m + 1)) * (ofLater ? -1 / m : 1);
  }

  /** A design column in the chosen equations, and zero in the others. */
  double[] column(int column, IntPredicate chosen) {
    double[] values = column(column);
    for (int e = 0; e < values.length; e++) {
      values[e] = chosen.test(e) ? values[e] : 0;
    }
    return values;
  }

  /** A copy, which the caller may write to. */
  double[] column(int column) {
    return stacked(column).values.clone();
  }

  /** A column's sum of squares before the transformation, which sets its rounding error. */
  double size(int column) {
    return stacked(column).size;
  }

  private record Stacked(double[] values, double size) {}

  /**
   * The terms and the outcome are each needed several times, so they are made once, in parallel.
   */
  private synchronized Stacked stacked(int column) {
    if (ofModel[0] == null) {
      design.execution().forEach(ofModel.length, j -> ofModel[j] = transform(j));
    }
    return column < ofModel.length ? ofModel[column] : transform(column);
  }

  private Stacked transform(int column) {
    double[] values = new double[size()];
    double squares = 0;
    for (int e = 0; e < values.length; e++) {
      double own = design.value(column, rowOf[e]);
      values[e] = root(e) * value(column, e, own);
      squares += Double.isNaN(own) ? 0 : design.weight(rowOf[e]) * own * own;
    }
    return new Stacked(values, squares);
  }

  /** A column in one equation, given its value in row t. */
  private double value(int column, int equation, double own) {
    if (inLevels.get(equation)) {
      return own;
    }
    if (!form.forward()) {
      return own - design.earlier(column, rowOf[equation], 1);
    }
    double[] sum = {0};
    forEachPart(
        equation,
        (steps, weight) -> sum[0] += weight * design.earlier(column, rowOf[equation], steps));
    return sum[0];
  }

  /**
   * H, the covariance of two errors of one unit if its shocks are independent with variance 1. With
   * M the transformation, that is MM′, I and M between them. As in xtabond2, M is that of a unit
   * with every period of the panel.
   */
  double covariance(int a, int b) {
    long gap = time(b) - time(a);
    if (inLevels.get(a) && inLevels.get(b)) {
      return gap == 0 ? 1 : 0;
    }
    if (inLevels.get(a)) {
      return covariance(b, a);
    }
    if (!inLevels.get(b)) {
      return form.forward() ? (gap == 0 ? 1 : 0) : gap == 0 ? 2 : Math.abs(gap) == 1 ? -1 : 0;
    }
    if (!form.linked()) {
      return 0;
    }
    return form.forward()
        ? (gap < 0 ? 0 : deviation((double) (lastTime - time(a)), gap > 0))
        : gap == 0 ? 1 : gap == -1 ? -1 : 0;
  }

  /** The variance of a transformed error in those terms. */
  double transformedVariance() {
    return form.forward() ? 1 : 2;
  }

  Counts counts(int parameters) {
    IntPredicate isUsed = g -> clusterStart[g + 1] > clusterStart[g];
    long clusters = IntStream.range(0, design.clusters()).filter(isUsed).count();
    return new Counts(
        form.system() ? inLevels.cardinality() : size(), unitsInUse, clusters, parameters);
  }

  /** What a message calls a cluster. */
  String clusterNoun() {
    return counts(0).clusters() == unitsInUse ? "unit" : "cluster";
  }
}
