package dev.panelkit.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Recognises a column that holds a lag of the outcome, made before the data came here. */
record OutcomeCopies(Layout layout, Variable outcome) {
  private static final int DEEPEST_LAG = 12;
  private static final int MOST_ROWS = 2_000;
  private static final int FEWEST_ROWS = 10;

  /** A copy may have been rounded or rescaled, so it is known by its correlation. */
  private static final double COPY = 0.999;

  /** Most columns are plainly no copy after this many rows. */
  private static final int FIRST_LOOK = 30;

  private static final double UNLIKE = 0.8;

  private static final List<String> WAYS =
      List.of("it repeats", "it repeats the change in", "its change repeats");

  /** How a column repeats a lag of the outcome, by its {@link #compare comparisons}; or nothing. */
  static String likeness(List<SimpleRegression> comparisons, String outcomeName) {
    for (int i = 0; i < comparisons.size(); i++) {
      if (comparisons.get(i).getN() >= FEWEST_ROWS && Math.abs(comparisons.get(i).getR()) > COPY) {
        int lag = i / WAYS.size() + 1;
        String steps = lag == 1 ? "" : ", " + lag;
        return WAYS.get(i % WAYS.size()) + " l(" + outcomeName + steps + ")";
      }
    }
    return "";
  }

  /**
   * Sets a column against each lag of the outcome in each of the ways. Persistent levels all look
   * alike, so changes are compared.
   */
  List<SimpleRegression> compare(Variable column) {
    IntToDoubleFunction level = row -> column.value(layout.rows[row], 0);
    // A row that is not usable may hold a code for a missing value.
    IntToDoubleFunction change =
        row ->
            row > 0 && layout.panel.lagged(layout.rows[row], 1) == layout.rows[row - 1]
                ? level.applyAsDouble(row) - level.applyAsDouble(row - 1)
                : Double.NaN;
    List<SimpleRegression> comparisons = new ArrayList<>();
    for (int lag = 1; lag <= Math.min(DEEPEST_LAG, layout.sample.longest()); lag++) {
      int steps = lag;
      IntToDoubleFunction past = row -> outcome.value(layout.rows[row], steps);
      IntToDoubleFunction pastChange =
          row -> past.applyAsDouble(row) - outcome.value(layout.rows[row], steps + 1);
      comparisons.add(pairs(change, pastChange));
      comparisons.add(pairs(level, pastChange));
      comparisons.add(pairs(change, past));
    }
    return comparisons;
  }

  private SimpleRegression pairs(IntToDoubleFunction one, IntToDoubleFunction other) {
    var pairs = new SimpleRegression();
    for (int row = 0; row < Math.min(MOST_ROWS, layout.rows.length); row++) {
      double b = other.applyAsDouble(row);
      double a = Double.isNaN(b) ? b : one.applyAsDouble(row);
      if (!Double.isNaN(a + b)) {
        pairs.addData(a, b);
      }
      if (pairs.getN() >= FIRST_LOOK && Math.abs(pairs.getR()) < UNLIKE) {
        break;
      }
    }
    return pairs;
  }
}
