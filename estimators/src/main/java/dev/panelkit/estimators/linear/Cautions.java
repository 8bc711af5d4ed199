package dev.panelkit.estimators.linear;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.toolkit.Words;
import java.util.function.Consumer;

/** Warnings for the estimators whose assumptions a model breaks by its form. */
final class Cautions {
  private Cautions() {}

  static Consumer<Findings> ofLaggedOutcome(Design design) {
    return findings -> {
      if (design.endogenous() == 0 && design.terms().stream().anyMatch(Term::holdsPastOutcome)) {
        findings.warning(
            "With a lagged outcome and unit effects this estimator is inconsistent as n grows. Use"
                + " auto or gmm.");
      }
    };
  }

  /** For an estimator that fails where errors span several periods; the fault is a clause. */
  static Consumer<Findings> ofHorizon(Design design, String fault) {
    return findings -> {
      if (design.stepsAhead() != 0) {
        findings.warning("At horizons other than 0, " + fault + ". Do not report it; use auto.");
      }
    };
  }

  /**
   * Also warns if the formula names the unit after the bar; {@code instead} says what the estimator
   * does.
   */
  static Consumer<Findings> ofUnitEffects(String estimator, Design design, String instead) {
    if (!design.model().namesUnitEffects()) {
      return ofLaggedOutcome(design);
    }
    String unit = Words.quote(design.model().effects().get(0));
    String text =
        "The formula names %s after the bar, but %s does not absorb it: %s. Use fe to absorb it.";
    return ofLaggedOutcome(design)
        .andThen(findings -> findings.warning(text.formatted(unit, estimator, instead)));
  }
}
