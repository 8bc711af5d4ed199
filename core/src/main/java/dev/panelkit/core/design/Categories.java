package dev.panelkit.core.design;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.internal.Cells;
import dev.panelkit.core.internal.Panel;
import dev.panelkit.core.internal.Words;
import dev.panelkit.core.internal.formula.Evaluator;
import dev.panelkit.core.internal.formula.Expr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** A factor's level in each panel row; negative where it is missing. */
record Categories(Expr.Factor factor, int[] codes, List<String> levels) {
  static Categories of(Expr.Factor factor, Panel panel, Evaluator evaluator) {
    if (factor.argument() instanceof Expr.Column column) {
      Labels labels = panel.table().labels(column.name());
      return new Categories(factor, panel.arrange(labels.codes()), labels.levels());
    }
    Labels labels =
        Table.builder("").numbers("", evaluator.values(factor.argument())).build().labels("");
    return new Categories(factor, labels.codes(), labels.levels());
  }

  /** The levels that occur in the given rows, in order, but with the base first. */
  List<Integer> used(int[] rows) {
    var seen = new BitSet();
    for (int row : rows) {
      seen.set(codes[row]);
    }
    List<Integer> used = new ArrayList<>(seen.stream().boxed().toList());
    if (used.stream().allMatch(level -> Cells.number(levels.get(level)).isPresent())) {
      used.sort(Comparator.comparingDouble(level -> Cells.number(levels.get(level)).orElseThrow()));
    }
    String reference = factor.reference();
    if (reference != null) {
      List<String> names = used.stream().map(levels::get).toList();
      if (!names.contains(reference)) {
        throw new InputException(
            "The base level "
                + Words.quote(reference)
                + " of "
                + factor.text()
                + " is in no usable row. "
                + Words.suggest(reference, names, "levels"));
      }
      used.add(0, used.remove(names.indexOf(reference)));
    }
    return used;
  }
}
