package dev.panelkit.core.design;

import dev.panelkit.core.design.internal.formula.Evaluator;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.ExpressionParser;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/** The condition of {@code --where}, and the panel rows that it excludes. */
final class Filter {
  private static final int SHOWN_VALUES = 3;

  private final Panel panel;

  /**
   * The rows that fail a clause about themselves. One that only looks at lags says nothing of a
   * row's own values.
   */
  private final BitSet atFault = new BitSet();

  /** Whether it does more than choose units and periods. */
  final boolean testsValues;

  /** The first few columns, other than the unit and the time, that it reads as numbers. */
  private final Map<String, double[]> values = new TreeMap<>();

  /** Evaluates the condition, and drops the rows that fail it. */
  Filter(String condition, Model model, Panel panel, Evaluator evaluator, RowChoice choice) {
    this.panel = panel;
    Expr expr = ExpressionParser.filter(condition);
    double[] truth =
        evaluator.condition(expr, "The filter " + Words.quote(condition), panel::place);
    choice.drop("excluded by --where", row -> truth[row] == 0);
    choice.drop("with a value missing in --where", row -> Double.isNaN(truth[row]));
    List<Expr> clauses = Exprs.clauses(expr).toList();
    for (Expr clause : clauses) {
      findFaults(clause, clauses.size() == 1 ? truth : evaluator.values(clause));
    }
    testsValues = !Exprs.lags(expr).keySet().stream().allMatch(model::isIndex);
    Set<String> numbers = new LinkedHashSet<>();
    Exprs.collect(expr, numbers, new HashSet<>());
    numbers.stream()
        .filter(name -> !model.isIndex(name))
        .limit(SHOWN_VALUES)
        .forEach(name -> values.put(name, evaluator.values(new Expr.Column(name))));
  }

  /** A clause that is open because it lacks a lag finds no fault. */
  private void findFaults(Expr clause, double[] holds) {
    int[] lags = Exprs.distinctLags(clause);
    if (Arrays.binarySearch(lags, 0) < 0) {
      return;
    }
    for (int row = 0; row < holds.length; row++) {
      if (holds[row] == 0 || (lags.length == 1 && Double.isNaN(holds[row]))) {
        atFault.set(row);
      }
    }
  }

  /** Whether a row is excluded for its own values. */
  boolean excludes(int row) {
    return atFault.get(row);
  }

  /** Names a row, with the values that the condition saw there. */
  String describe(int row) {
    var seen = new StringJoiner(" and ", ", where ", "").setEmptyValue("");
    for (var column : values.entrySet()) {
      double value = column.getValue()[row];
      if (!Double.isNaN(value)) {
        seen.add(Words.oneLine(column.getKey()) + " is " + Words.rounded(value, 7));
      }
    }
    String period = Words.oneLine(panel.axis().name(panel.period(row)));
    return Words.quote(panel.unitLabel(row)) + " in " + period + seen;
  }
}
