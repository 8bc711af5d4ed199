package dev.panelkit.cli.bridge;

import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What R or Python has computed for a formula arrives as a plain column. The engine cannot see that
 * it is made from the outcome or from an endogenous column, and would take it as exogenous.
 *
 * @param inputs for each such column, those that it was computed from
 */
record ComputedColumns(Map<String, List<String>> inputs) {
  /** A warning for each term's column that is related to such a one only through a computation. */
  List<String> warnings(Formula formula, Map<String, List<String>> options) {
    if (inputs.isEmpty()) {
      return List.of();
    }

    Set<String> suspects = new LinkedHashSet<>(Exprs.lags(formula.outcome()).keySet());
    formula
        .endogenousTerms()
        .forEach(term -> suspects.addAll(Exprs.lags(Formula.product(term)).keySet()));
    Stream.of("predetermined", "endogenous")
        .forEach(option -> suspects.addAll(options.getOrDefault(option, List.of())));
    List<String> warnings = new ArrayList<>();
    for (String column : formula.termColumns()) {
      suspects.stream()
          .filter(suspect -> !suspects.contains(column) && isMadeFrom(column, suspect))
          .findFirst()
          .ifPresent(suspect -> warnings.add(warning(column, suspect)));
    }
    return warnings;
  }

  private boolean isMadeFrom(String column, String other) {
    return inputs
        .getOrDefault(column, List.of(column))
        .containsAll(inputs.getOrDefault(other, List.of(other)));
  }

  private static String warning(String column, String suspect) {
    return Words.quote(column)
        + " comes from the same data as "
        + Words.quote(suspect)
        + ", but through a function that panelkit cannot see into, so it counts as exogenous. Write"
        + " both with panelkit's own functions, or declare it with --predetermined or"
        + " --endogenous.";
  }
}
