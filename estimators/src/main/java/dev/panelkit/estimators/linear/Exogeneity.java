package dev.panelkit.estimators.linear;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;

/** Finds the faults of the instruments that gmm and ah make from a model's terms. */
@Internal
public final class Exogeneity {
  private Exogeneity() {}

  /** A warning for each kind of doubt. */
  public static List<String> doubts(Design design) {
    List<String> doubts = new ArrayList<>();
    List<String> partial = new ArrayList<>();
    for (Term term : design.terms()) {
      if (term.isPredetermined() || term.isEndogenous()) {
        continue;
      }
      if (term.readsPartOfPastOutcome()) {
        partial.add(term.name());
        continue;
      }
      term.likenessToOutcome()
          .ifPresent(
              likeness ->
                  doubts.add(
                      Words.oneLine(term.name())
                          + " is taken as strictly exogenous, but "
                          + likeness
                          + ", so the estimates are inconsistent. Write it as a lag in the formula,"
                          + " or name its column in --predetermined."));
    }
    if (design.stepsAhead() < 0) {
      doubts.add(
          "Before horizon 0, earlier values of the terms have moved the outcome, so they are"
              + " invalid as instruments and the estimates are inconsistent. Do not report them;"
              + " use auto.");
    }
    if (!partial.isEmpty()) {
      doubts.add(
          "Taken as strictly exogenous, though built from past values of a column in the outcome: "
              + Words.list(partial)
              + ". If that column responds to the shocks, name it in --predetermined.");
    }
    return doubts;
  }

  /** The refusal of a model in which every term would instrument itself. */
  public static InputException nothingToInstrument(String estimator, Design design) {
    return new InputException(
        "%s has nothing to instrument: no term is a lagged outcome or predetermined. %s",
        estimator,
        doubts(design).stream()
            .findFirst()
            .orElse(
                "Add l("
                    + design.outcomeName()
                    + "), --predetermined or, for gmm, --endogenous; or use fd."));
  }
}
