package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.panel.Scope;
import dev.panelkit.core.design.internal.time.Dates;
import dev.panelkit.core.design.internal.time.TimeAxis;
import dev.panelkit.core.design.internal.time.TimeOptions;
import dev.panelkit.core.design.internal.time.WrittenTimes;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table's rows as they stand in the source, before any unit or period is known. */
record TableScope(Table table, String timeColumn, @Nullable String dateOrder) implements Scope {
  @Override
  public int rows() {
    return table.rows();
  }

  @Override
  public double[] arrange(double[] column) {
    return column;
  }

  @Override
  public int[] arrange(int[] column) {
    return column;
  }

  @Override
  public int lagged(int row, int steps) {
    throw new IllegalStateException("Rows without an index have no lags.");
  }

  /** Any column of dates or periods has an order, as a file may have several such. */
  @Override
  public Optional<double[]> compareInTime(String name, String period, boolean forEquality) {

    Labels labels = table.labels(name);

    boolean inTime =
        forEquality
            ? Words.alike(name, timeColumn) && !labels.levels().contains(period)
            : Words.alike(name, timeColumn)
                || Dates.isDate(period)
                || WrittenTimes.isPeriod(period);
    if (!inTime) {
      return Optional.empty();
    }
    int[] signs =
        labels.levels().isEmpty()
            ? new int[0]
            : new TimeAxis(labels.levels(), new TimeOptions(name, null, dateOrder).of(labels))
                .compareWith(period);
    return Optional.of(
        Arrays.stream(labels.codes())
            .mapToDouble(code -> code < 0 ? Double.NaN : signs[code])
            .toArray());
  }
}
