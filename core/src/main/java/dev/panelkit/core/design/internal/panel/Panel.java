package dev.panelkit.core.design.internal.panel;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.time.TimeAxis;
import dev.panelkit.core.design.internal.time.TimeOptions;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table's rows in order of unit and then time. Rows that lack either are left out. */
public final class Panel implements Scope {
  private final Table table;
  private final Labels unitLabels;
  private final String timeColumn;
  private final TimeAxis axis;

  /** The table row of each row; null where the table is in order already. */
  private final int @Nullable [] order;

  private final int[] unit;
  private final int[] timeCode;
  private final long[] positionOfCode;
  private final int[] periodOfCode;
  private final int[] starts;

  /** Whether no unit skips a period, so that a lag is always as many rows away. */
  private final boolean gapless;

  /** Indexes a table on the periods that it holds. */
  public Panel(Table table, String unitColumn, TimeOptions time) {
    this(table, unitColumn, time, null);
  }

  /** Indexes a part of a larger table; {@code periods} lists the time labels of the whole. */
  public Panel(Table table, String unitColumn, TimeOptions time, @Nullable List<String> periods) {
    timeColumn = time.column();
    this.table = table;
    unitLabels = table.labels(unitColumn);
    Labels times = table.labels(timeColumn);
    if (times.levels().isEmpty() || unitLabels.levels().isEmpty()) {
      String both = "row with both " + Words.quote(unitColumn) + " and " + Words.quote(timeColumn);
      throw new InputException(
          "%s has no %s. It needs one row for each unit and period.",
          table.source(), table.rows() == 0 ? "data rows" : both);
    }
    axis = new TimeAxis(periods == null ? times.levels() : periods, time.of(times));
    int[] codes = periods == null ? times.codes() : recode(times, periods);
    periodOfCode = axis.periodOfLabel();
    positionOfCode = Arrays.stream(periodOfCode).mapToLong(axis::position).toArray();
    order = isInOrder(unitLabels.codes(), codes) ? null : sort(unitLabels.codes(), codes);
    unit = arrange(unitLabels.codes());
    timeCode = arrange(codes);
    starts = findUnits(unitColumn);
    gapless = IntStream.range(0, units()).allMatch(this::isUnbroken);
  }

  /** Whether a unit has every period from its first to its last. */
  public boolean isUnbroken(int unitIndex) {
    int first = starts[unitIndex];
    int last = starts[unitIndex + 1] - 1;
    return position(last) - position(first) == last - first;
  }

  private static int[] recode(Labels times, List<String> periods) {
    int[] codes =
        times.levels().stream()
            .mapToInt(label -> Collections.binarySearch(periods, label, NaturalOrder::compare))
            .toArray();
    return Arrays.stream(times.codes()).map(code -> code < 0 ? code : codes[code]).toArray();
  }

  private boolean isInOrder(int[] units, int[] times) {
    long before = 0;
    for (int row = 0; row < units.length; row++) {
      if ((units[row] | times[row]) < 0) {
        return false;
      }
      long key = ((long) units[row] << 32) | periodOfCode[times[row]];
      if (key < before) {
        return false;
      }
      before = key;
    }
    return true;
  }

  /** Two stable counting sorts: by period, then by unit. */
  private int[] sort(int[] units, int[] times) {
    int[] periodStart = new int[axis.periods() + 1];
    int[] unitStart = new int[unitLabels.levels().size() + 1];
    for (int row = 0; row < units.length; row++) {
      if ((units[row] | times[row]) >= 0) {
        periodStart[periodOfCode[times[row]] + 1]++;
        unitStart[units[row] + 1]++;
      }
    }
    for (int[] start : List.of(periodStart, unitStart)) {
      for (int i = 1; i < start.length; i++) {
        start[i] += start[i - 1];
      }
    }
    int[] byPeriod = new int[periodStart[axis.periods()]];
    for (int row = 0; row < units.length; row++) {
      if ((units[row] | times[row]) >= 0) {
        byPeriod[periodStart[periodOfCode[times[row]]]++] = row;
      }
    }
    int[] sorted = new int[byPeriod.length];
    for (int row : byPeriod) {
      sorted[unitStart[units[row]]++] = row;
    }
    return sorted;
  }

  private int[] findUnits(String unitColumn) {
    int[] found = new int[unitLabels.levels().size() + 1];
    int units = 0;
    for (int row = 0; row < unit.length; row++) {
      if (row == 0 || unit[row] != unit[row - 1]) {
        found[units++] = row;
      } else if (period(row) == period(row - 1)) {
        String id = Words.oneLine(unitColumn) + " " + Words.quote(unitLabel(row));
        String what =
            id + " has " + Words.oneLine(timeColumn) + " " + Words.quote(axis.name(period(row)));
        String merged = axis.mergedByStep(timeCode[row - 1], timeCode[row]);
        throw new DuplicateRows(
            unitLabel(row), what, List.of(place(row - 1), place(row)), table.source(), merged);
      } else {
        axis.requireOnGrid(period(row - 1), period(row));
      }
    }
    found[units] = unit.length;
    return Arrays.copyOf(found, units + 1);
  }

  @Override
  public Table table() {
    return table;
  }

  public TimeAxis axis() {
    return axis;
  }

  @Override
  public int rows() {
    return unit.length;
  }

  public int units() {
    return starts.length - 1;
  }

  /** A unit's first row; one past the last unit gives the number of rows. */
  public int start(int unitIndex) {
    return starts[unitIndex];
  }

  /** Whether the row before this one belongs to the same unit. */
  public boolean followsInUnit(int row) {
    return row > 0 && unit[row] == unit[row - 1];
  }

  public String unitLabel(int row) {
    return unitLabels.levels().get(unit[row]);
  }

  public int timeCode(int row) {
    return timeCode[row];
  }

  public int period(int row) {
    return periodOfCode[timeCode[row]];
  }

  /** The row's time, counted in steps. */
  public long position(int row) {
    return positionOfCode[timeCode[row]];
  }

  /** The unit that holds a row. */
  public int unitOf(int row) {
    return Ranks.runOf(starts, row);
  }

  public String place(int row) {
    return table.place(order == null ? row : order[row]);
  }

  /** See {@link Table#origin}. */
  public int origin(int row) {
    return table.origin(order == null ? row : order[row]);
  }

  @Override
  public int lagged(int row, int lag) {
    if (!gapless) {
      return laggedAmidGaps(row, lag);
    }
    int at = row - lag;
    return at >= 0 && at < unit.length && unit[at] == unit[row] ? at : -1;
  }

  private int laggedAmidGaps(int row, int lag) {
    long target = position(row) - lag;
    int toward = Integer.signum(lag);
    // Gaps only bring the wanted row nearer, so start from where it would be without them.
    for (int at = (int) Math.max(0, Math.min(unit.length - 1, (long) row - lag)); ; at += toward) {
      if (unit[at] == unit[row] && (position(at) - target) * toward >= 0) {
        return position(at) == target ? at : -1;
      }
    }
  }

  @Override
  public double[] arrange(double[] column) {
    return order == null ? column : Matrices.select(column, order);
  }

  @Override
  public int[] arrange(int[] column) {
    return order == null ? column : Arrays.stream(order).map(row -> column[row]).toArray();
  }

  @Override
  public Optional<double[]> compareInTime(String column, String period, boolean forEquality) {
    return Optional.of(period)
        .filter(any -> Words.alike(column, timeColumn))
        .map(axis::compareWith)
        .map(signs -> Matrices.vector(rows(), row -> signs[timeCode[row]]));
  }
}
