package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.design.internal.formula.AutoLags;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.TermNames;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.result.DroppedTerm;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The terms whose responses a projection traces. */
final class ProjectionShocks {
  private ProjectionShocks() {}

  /** The terms as the design spells them; its first, with all its categories, if none is named. */
  static List<String> named(List<String> asked, Design design) {
    List<String> names = design.terms().stream().map(Term::name).toList();
    if (asked.isEmpty()
        && design.terms().get(0).readsPastOutcome()
        && design.terms().stream().anyMatch(term -> !term.readsPastOutcome())) {
      throw new InputException(
          "The shock is the first term unless it is named, and that is %s, the outcome's own past."
              + " Put the shock first, or name it with --shock.",
          Words.quote(names.get(0)));
    }
    if (asked.isEmpty()) {
      List<String> first =
          TermNames.findAll(
              Formula.key(AutoLags.parse(design.model().formula()).terms().get(0)), names);
      return first.isEmpty() ? names.subList(0, 1) : first;
    }
    return asked.stream().flatMap(shock -> find(shock, names).stream()).distinct().toList();
  }

  private static List<String> find(String shock, List<String> names) {
    List<String> found = TermNames.findAll(shock, names);
    if (found.isEmpty()) {
      throw new InputException(
          "--shock %s is no term of the formula. %s",
          Words.quote(shock), Words.suggest(shock, names, "terms"));
    }
    return found;
  }

  /** Whether a shock, or an instrument of an endogenous one, is the same for all units. */
  static boolean areCommon(List<String> shocks, Design design) {
    int[] own =
        IntStream.range(0, design.outcome())
            .filter(column -> shocks.contains(design.terms().get(column).name()))
            .toArray();
    int instruments = own[0] < design.endogenous() ? design.instruments().size() : 0;
    return IntStream.concat(
            Arrays.stream(own),
            IntStream.rangeClosed(design.outcome() + 1, design.outcome() + instruments))
        .anyMatch(design::isCommon);
  }

  /** Refuses a fit that has dropped a shock. */
  static Fit requireIn(Fit fit, List<String> shocks) {
    for (String shock : shocks) {
      if (!fit.terms().contains(shock)) {
        String reason =
            fit.dropped().stream()
                .filter(term -> term.term().equals(shock))
                .map(DroppedTerm::reason)
                .findFirst()
                .orElse("in none of the usable rows");
        throw new InputException(
            "The shock %s is %s. Leave out the effects or terms that explain it, or interact it"
                + " with something that they do not.",
            Words.quote(shock), reason);
      }
    }
    return fit;
  }
}
