package dev.panelkit.core.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Whether some units agree on a column in every period.
 *
 * @param byPeriod the values on which they agree; NaN for a period without a row
 */
record CommonValues(boolean areCommon, double[] byPeriod) implements Serializable {
  static CommonValues of(Design design, int column) {
    double[] byPeriod = new double[design.periods()];
    Arrays.fill(byPeriod, Double.NaN);
    return new CommonValues(
        IntStream.range(0, design.rows())
            .allMatch(row -> agree(byPeriod, design.period(row), design.value(column, row))),
        byPeriod);
  }

  CommonValues plus(CommonValues other) {
    double[] both = byPeriod.clone();
    return new CommonValues(
        areCommon
            && other.areCommon
            && IntStream.range(0, both.length).allMatch(t -> agree(both, t, other.byPeriod[t])),
        both);
  }

  private static boolean agree(double[] byPeriod, int period, double value) {
    if (Double.isNaN(byPeriod[period])) {
      byPeriod[period] = value;
    }
    return Double.isNaN(value) || byPeriod[period] == value;
  }
}
