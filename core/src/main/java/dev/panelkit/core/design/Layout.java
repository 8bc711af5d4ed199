package dev.panelkit.core.design;

import dev.panelkit.core.design.Consensus.PartSurvey;
import dev.panelkit.core.design.internal.panel.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The usable rows in order: by cluster, then unit, then time. */
final class Layout {
  final Panel panel;

  /** The panel row of each usable row. */
  final int[] rows;

  final int[] unitStart;

  /** The first unit of each cluster. */
  final int[] clusterStart;

  final Sample sample;

  /** The time of each period in use, in steps. */
  final long[] times;

  /** Whether these are only some units of a panel, whose periods all count as in use here. */
  final boolean isPart;

  /** For each of the panel's periods, its index among those in use. */
  private final int[] periodInUse;

  /** Where the layout is made from another, the new period of each row. */
  private final int @Nullable [] drawnPeriods;

  private final @Nullable Coding clusters;

  /**
   * Orders the chosen rows.
   *
   * @param clusters in which the units nest, or null for each unit to be its own
   * @param whole null unless the panel is a part
   */
  Layout(Panel panel, RowChoice choice, @Nullable Coding clusters, @Nullable PartSurvey whole) {
    isPart = whole != null;
    this.panel = panel;
    this.clusters = clusters;
    drawnPeriods = null;
    int[] byPeriod = choice.rowsByPeriod();
    long[] keys = new long[panel.units()];
    List<String> lost = new ArrayList<>();
    int units = 0;
    for (int unit = 0; unit < panel.units(); unit++) {
      int cluster = clusterOf(unit, choice);
      if (cluster >= 0) {
        keys[units++] = ((long) cluster << 32) | unit;
      } else if (lost.size() < Sample.NAMED_UNITS) {
        lost.add(panel.unitLabel(panel.start(unit)));
      }
    }
    if (clusters != null) {
      Arrays.sort(keys, 0, units);
    }
    rows = new int[Arrays.stream(byPeriod).sum()];
    unitStart = new int[units + 1];
    for (int i = 0; i < units; i++) {
      unitStart[i + 1] = choice.copyKept((int) keys[i], rows, unitStart[i]);
    }
    clusterStart = startsOfRuns(units, i -> (int) (keys[i] >>> 32));
    periodInUse = new int[byPeriod.length];
    List<Sample.Period> periods = new ArrayList<>();
    LongStream.Builder positions = LongStream.builder();
    for (int period = 0; period < byPeriod.length; period++) {
      periodInUse[period] = periods.size();
      if ((whole == null ? byPeriod[period] : whole.rowsByPeriod()[period]) > 0) {
        periods.add(new Sample.Period(panel.axis().name(period), byPeriod[period]));
        positions.add(panel.axis().position(period));
      }
    }
    times = positions.build().toArray();
    sample = sample(periods, choice.drops(), lost);
  }

  /**
   * The layout whose period p holds the other's rows of period {@code chosen[p]}, where they pass a
   * test.
   *
   * @param times of the new periods
   */
  Layout(Layout whole, int[] chosen, long[] times, IntPredicate keeps, boolean isPart) {
    panel = whole.panel;
    this.isPart = isPart;
    this.times = times;
    clusters = whole.clusters;
    periodInUse = whole.periodInUse;
    IntStream.Builder drawn = IntStream.builder();
    IntStream.Builder periods = IntStream.builder();
    IntStream.Builder starts = IntStream.builder().add(0);
    List<Integer> clusterOfUnit = new ArrayList<>();
    long[] byPeriod = new long[chosen.length];
    int count = 0;
    for (int g = 0; g + 1 < whole.clusterStart.length; g++) {
      for (int unit = whole.clusterStart[g]; unit < whole.clusterStart[g + 1]; unit++) {
        int first = whole.unitStart[unit];
        int before = count;
        int[] own = IntStream.range(first, whole.unitStart[unit + 1]).map(whole::period).toArray();
        for (int p = 0; p < chosen.length; p++) {
          int place = Arrays.binarySearch(own, chosen[p]);
          if (place >= 0 && keeps.test(first + place)) {
            drawn.add(whole.rows[first + place]);
            periods.add(p);
            byPeriod[p]++;
            count++;
          }
        }
        if (count > before) {
          starts.add(count);
          clusterOfUnit.add(g);
        }
      }
    }
    rows = drawn.build().toArray();
    drawnPeriods = periods.build().toArray();
    unitStart = starts.build().toArray();
    clusterStart = startsOfRuns(clusterOfUnit.size(), clusterOfUnit::get);
    IntFunction<Sample.Period> period =
        p -> new Sample.Period(whole.sample.periods().get(chosen[p]).label(), byPeriod[p]);
    sample =
        sample(IntStream.range(0, chosen.length).mapToObj(period).toList(), List.of(), List.of());
  }

  /** Where a key changes, with 0 and the count at the ends. */
  private static int[] startsOfRuns(int count, IntUnaryOperator key) {
    int[] starts = new int[count + 1];
    int runs = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || key.applyAsInt(i) != key.applyAsInt(i - 1)) {
        starts[runs++] = i;
      }
    }
    starts[runs] = count;
    return Arrays.copyOf(starts, runs + 1);
  }

  private Sample sample(List<Sample.Period> periods, List<Sample.Drop> drops, List<String> lost) {
    int units = unitStart.length - 1;
    var lengths =
        IntStream.range(0, units).map(i -> unitStart[i + 1] - unitStart[i]).summaryStatistics();
    return new Sample(
        panel.table().rows(),
        rows.length,
        units,
        lengths.getMin(),
        lengths.getMax(),
        panel.axis().step(),
        List.copyOf(periods),
        drops,
        (long) panel.units() - units,
        List.copyOf(lost));
  }

  /** A unit's cluster, or −1 if it has no usable row. */
  private int clusterOf(int unit, RowChoice choice) {
    for (int row = panel.start(unit); row < panel.start(unit + 1); row++) {
      if (choice.keeps(row)) {
        return clusters == null ? unit : clusters.of(row);
      }
    }
    return -1;
  }

  /** The first cluster that starts at a row or after it, or else the number of clusters. */
  int clusterFrom(long row) {
    int unit = Arrays.binarySearch(unitStart, (int) Math.min(row, rows.length));
    int cluster = Arrays.binarySearch(clusterStart, unit >= 0 ? unit : -unit - 1);
    return cluster >= 0 ? cluster : -cluster - 1;
  }

  int period(int row) {
    return drawnPeriods != null ? drawnPeriods[row] : periodInUse[panel.period(rows[row])];
  }

  long time(int row) {
    return drawnPeriods != null ? times[drawnPeriods[row]] : panel.position(rows[row]);
  }

  /** Whether some rows of one unit lie side by side in the panel. */
  boolean areAdjacent(int from, int to) {
    return drawnPeriods == null && to > from && rows[to - 1] - rows[from] == to - 1 - from;
  }

  Grouping periods(String name) {
    return new Grouping(name, sample.periods().size(), this::period);
  }

  boolean hasClusters() {
    return clusters != null;
  }

  String clusterLabel(int cluster) {
    int row = rows[unitStart[clusterStart[cluster]]];
    return clusters == null ? panel.unitLabel(row) : clusters.label().apply(clusters.of(row));
  }
}
