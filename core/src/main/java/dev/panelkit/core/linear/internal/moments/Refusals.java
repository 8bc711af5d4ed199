package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.InputException;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.solve.ColumnRoles;
import dev.panelkit.core.linear.internal.solve.Conditioning;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Optional;

/** The reasons why a regression cannot be fitted, in the user's terms. */
final class Refusals {
  private Refusals() {}

  static void requireEstimable(ColumnRoles columns, Conditioning conditioning) {
    Optional<String> empty = conditioning.emptyOutcome();
    if (empty.isPresent()) {
      throw new InputException(
          "The outcome is %s, so there is nothing to explain. Choose an outcome that varies within"
              + " units.",
          empty.get());
    }
    Basis basis = conditioning.basis();
    String losses =
        Words.list(
            conditioning.dropped().stream().map(d -> d.term() + " is " + d.reason()).toList());
    if (basis.terms() == 0) {
      throw new InputException(
          "No term is left to estimate: %s. Add a term that varies within units.", losses);
    }
    List<String> endogenous = conditioning.names(basis.exogenous(), basis.terms());
    List<String> excluded = conditioning.names(basis.terms(), basis.outcome());
    if (excluded.size() < endogenous.size()) {
      throw new NotIdentifiedException(
          "The model has %s for %s%s. Give at least one instrument for each.",
          counted(excluded, "instrument"),
          counted(endogenous, "endogenous term"),
          excluded.size() < columns.excluded().size() ? ", as " + losses : "");
    }
  }

  private static String counted(List<String> names, String noun) {
    return Words.count(names.size(), noun)
        + (names.isEmpty() ? "" : " (" + Words.list(names) + ")");
  }

  static InputException unidentified(
      String estimator, String term, boolean endogenous, Block block) {
    String where =
        block.equals(Block.WHOLE) ? "" : " in the " + block.name() + " of the units' rows";
    String cause =
        endogenous
            ? "the instruments predict nothing of it that the effects and the other terms do not."
                + " Add an instrument that moves it"
                + (where.isEmpty() ? "." : " there, or do not split the panel.")
            : "there it is constant within units, or collinear with the effects and earlier terms."
                + " Remove it, or choose a method that does not split the panel. In place of"
                + " period dummies or unit trends, write effects after a bar, as in y ~ x |"
                + " unit[time] + time.";
    return new NotIdentifiedException(
        "%s cannot identify %s%s: %s", estimator, Words.quote(term), where, cause);
  }

  static InputException exactFit() {
    return new InputException(
        "The terms and effects fit the outcome exactly, so no standard error exists. Remove a term"
            + " that restates the outcome, or add rows.");
  }
}
