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
      boolean isExogenous = !term.isPredetermined() && !term.isEndogenous();
      if (isExogenous && term.readsPartOfPastOutcome()) {
        partial.add(term.name());
      } else if (isExogenous && term.likenessToOutcome().isPresent()) {
        String doubt =
            "%s is taken as strictly exogenous, but %s, so the estimates are inconsistent. Write it"
                + " as a lag in the formula, or name its column in --predetermined.";
        doubts.add(doubt.formatted(Words.oneLine(term.name()), term.likenessToOutcome().get()));
      }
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
    String remedy =
        "Add l("
            + design.outcomeName()
            + "), --predetermined or, for gmm, --endogenous; or use fd.";
    return new InputException(
        "%s has nothing to instrument: no term is a lagged outcome or predetermined. %s",
        estimator, doubts(design).stream().findFirst().orElse(remedy));
  }
}
