package dev.panelkit.core.design;

import dev.panelkit.core.toolkit.Words;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notes which rows an estimator reads although {@code --where} excludes them. The filter chooses
 * equations, so a difference or an instrument can bring back a value that the user meant to be rid
 * of. For one thread.
 */
public final class ExcludedRows {
  private final Layout layout;
  private final List<Variable> variables;
  private final @Nullable Filter filter;
  private final BitSet found = new BitSet();

  ExcludedRows(Layout layout, List<Variable> variables, @Nullable Filter filter) {
    this.layout = layout;
    this.variables = variables;
    this.filter = filter;
  }

  /** Notes that the estimator uses {@code design.earlier(column, row, steps)}. */
  public void read(int column, int row, int steps) {
    if (filter == null) {
      return;
    }
    for (int lag : variables.get(column).lags()) {
      int source = layout.panel.lagged(layout.rows[row], lag + steps);
      if (source >= 0 && filter.excludes(source)) {
        found.set(source);
      }
    }
  }

  /** A warning, if any such row was read; {@code readers} is its subject, such as "Differences". */
  public Optional<String> warning(String readers) {
    String remedy = " If those values must not be used, empty their cells in the data.";
    return Optional.of(account(readers, count(), example()) + remedy).filter(any -> count() > 0);
  }

  long count() {
    return found.cardinality();
  }

  String example() {
    return filter == null || found.isEmpty() ? "" : filter.describe(found.nextSetBit(0));
  }

  static String account(String readers, long rows, String example) {
    return String.format(
        "%s read %s that --where excludes, such as %s.",
        readers, Words.count(rows, "row"), example);
  }
}
