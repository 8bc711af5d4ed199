package dev.panelkit.engine.internal;

import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Formula;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a formula as a user would type it. */
final class FormulaText {
  private FormulaText() {}

  static String of(Formula formula) {
    return formula.text(terms -> terms(formula.outcome(), terms));
  }

  /** Which lag of the outcome a term is, or 0 if it is none. */
  static int lagOf(Expr outcome, List<Expr> term) {
    return term.size() == 1 && term.get(0) instanceof Expr.Lag lag && lag.argument().equals(outcome)
        ? Math.max(0, lag.steps())
        : 0;
  }

  /** The outcome's lags become a range, where they lead in order. */
  private static String terms(Expr outcome, List<List<Expr>> terms) {
    int lags =
        (int)
            IntStream.range(0, terms.size())
                .takeWhile(j -> lagOf(outcome, terms.get(j)) == j + 1)
                .count();
    if (lags < 2) {
      return Formula.spell(terms);
    }
    String range = "l(" + outcome.text() + ", " + LagChoice.range(lags) + ")";
    return lags == terms.size()
        ? range
        : range + " + " + Formula.spell(terms.subList(lags, terms.size()));
  }
}
