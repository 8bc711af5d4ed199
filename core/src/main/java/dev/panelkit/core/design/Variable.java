package dev.panelkit.core.design;

import dev.panelkit.core.design.internal.panel.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of the design: a product of series and of indicators, computed as it is read.
 *
 * @param lags at which it reads the source
 */
record Variable(
    Panel panel,
    Series[] series,
    Indicator[] indicators,
    int[] lags,
    Design.@Nullable Addend addend) {

  /**
   * Whether a factor is at one level.
   *
   * @param base the label of the level without a dummy; empty if all have one
   * @param known the levels that the model can express: those with a dummy, and any base
   */
  record Indicator(int[] codes, int level, String label, String base, BitSet known) {}

  /** The same column on another panel, given its series and its factors' codes there. */
  Variable on(Panel other, List<Series> values, List<int[]> codes) {
    List<Indicator> moved = new ArrayList<>();
    for (Indicator own : indicators) {
      moved.add(new Indicator(codes.get(moved.size()), own.level, own.label, own.base, own.known));
    }
    return new Variable(other, values, moved, lags);
  }

  /** The same column after a change in the shocks. */
  Variable plus(Design.Addend values) {
    return new Variable(panel, series, indicators, lags, values);
  }

  Variable(Panel panel, List<Series> series, List<Indicator> indicators, int[] lags) {
    this(panel, series.toArray(new Series[0]), indicators.toArray(new Indicator[0]), lags, null);
  }

  /** Copies the values of some usable rows of one unit to the start of out. */
  void gather(Layout layout, int from, int to, double[] out) {
    int[] rows = layout.rows;
    int count = to - from;
    if (series.length == 0) {
      Arrays.fill(out, 0, count, 1);
    } else if (layout.areAdjacent(from, to)) {
      System.arraycopy(series[0].direct, rows[from] - series[0].shift, out, 0, count);
    } else {
      for (int r = 0; r < count; r++) {
        out[r] = series[0].direct[rows[from + r] - series[0].shift];
      }
    }
    for (int s = 1; s < series.length; s++) {
      for (int r = 0; r < count; r++) {
        out[r] *= series[s].direct[rows[from + r] - series[s].shift];
      }
    }
    for (Indicator indicator : indicators) {
      for (int r = 0; r < count; r++) {
        out[r] = indicator.codes[rows[from + r]] == indicator.level ? out[r] : 0;
      }
    }
    for (int r = 0; addend != null && r < count; r++) {
      out[r] += addend.at(rows[from + r], 0);
    }
  }

  /** The value {@code earlier} steps before a panel row, or NaN. */
  double value(int row, int earlier) {
    double value = 1;
    for (Series factor : series) {
      value *= factor.value(row, earlier);
    }
    for (Indicator indicator : indicators) {
      int source = panel.lagged(row, earlier);
      int code = source < 0 ? -1 : indicator.codes[source];
      // Zeros in every dummy would pass a level that has none off as the base.
      value *=
          code < 0 || !indicator.known.get(code) ? Double.NaN : code == indicator.level ? 1 : 0;
    }
    return addend == null ? value : value + addend.at(row, earlier);
  }
}
