package dev.panelkit.core.design;

import dev.panelkit.core.data.Labels;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.design.internal.panel.Ranks;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * A level for each panel row, from one column or from the combinations of several.
 *
 * @param code gives a row's level; negative where a column is missing
 */
record Coding(String name, int levels, IntUnaryOperator code, IntFunction<String> label) {
  /** Time varies fastest, so that the levels which a unit passes through lie close together. */
  static Coding of(List<String> columns, Model model, Panel panel) {
    Coding combined =
        columns.stream()
            .sorted(Comparator.comparing(model::isTime))
            .map(column -> of(column, model, panel))
            .reduce((first, second) -> first.by(second, panel.rows()))
            .orElseThrow();
    return new Coding(String.join("^", columns), combined.levels, combined.code, combined.label);
  }

  private static Coding of(String column, Model model, Panel panel) {
    if (model.isTime(column)) {
      return new Coding(column, panel.axis().periods(), panel::period, panel.axis()::name);
    }
    Labels labels = panel.table().labels(model.isUnit(column) ? model.unitColumn() : column);
    int[] codes = panel.arrange(labels.codes());
    return new Coding(column, labels.levels().size(), row -> codes[row], labels.levels()::get);
  }

  int of(int row) {
    return code.applyAsInt(row);
  }

  /** The pairs of levels that occur. */
  Coding by(Coding other, int rows) {
    long[] pairs = new long[rows];
    for (int row = 0; row < rows; row++) {
      int own = of(row);
      int others = other.of(row);
      pairs[row] = (own | others) < 0 ? -1 : (long) own * other.levels + others;
    }
    Ranks ranks = Ranks.of(pairs, (long) levels * other.levels);
    int[] codes = ranks.ofRows();
    long[] keys = ranks.keys();
    IntFunction<String> first = level -> label.apply((int) (keys[level] / other.levels));
    IntFunction<String> second = level -> other.label.apply((int) (keys[level] % other.levels));
    // Fits and weights know a cluster by its label, so a^b with c must differ from a with b^c.
    IntFunction<String> both =
        level -> first.apply(level) + "^" + second.apply(level).replace("^", "\\^");
    return new Coding(name + "^" + other.name, keys.length, row -> codes[row], both);
  }
}
