package dev.panelkit.estimators.gmm;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.InstrumentGroup;
import dev.panelkit.core.design.InstrumentGroup.Equation;
import dev.panelkit.core.design.InstrumentGroup.Member;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.estimators.linear.Exogeneity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The instruments that a model implies where none are listed.
 *
 * @param from the nearest lag of the outcome and of endogenous columns
 * @param to the farthest
 */
record DefaultInstruments(int from, int to, boolean collapse) {
  /** The terms are the design's columns that are identified. */
  List<InstrumentGroup> of(Design design, int[] terms, boolean system) {
    List<InstrumentGroup> groups = new ArrayList<>();
    if (design.terms().stream().anyMatch(term -> term.outcomeLag() > 0)) {
      var outcome = new Member(design.outcomeName(), design.outcome(), 0, OptionalInt.of(0));
      groups.add(lagsOf(outcome, 0));
    }
    Map<String, Term> recent = new LinkedHashMap<>();
    design.terms().stream()
        .filter(term -> !isExogenous(term) && term.outcomeLag() == 0)
        .forEach(term -> recent.merge(term.series(), term, (a, b) -> a.lag() <= b.lag() ? a : b));
    // A predetermined term is valid from the period before it, whatever its own lag, unless it is a
    // lead.
    for (Term term : recent.values()) {
      int nearer = term.isEndogenous() ? term.lag() : 1 + Math.min(0, term.lag());
      groups.add(lagsOf(member(design, design.terms().indexOf(term)), nearer));
    }
    if (groups.isEmpty()) {
      throw Exogeneity.nothingToInstrument("gmm", design);
    }
    List<Member> exogenous =
        Arrays.stream(terms)
            .filter(j -> isExogenous(design.terms().get(j)))
            .mapToObj(j -> member(design, j))
            .toList();
    if (!exogenous.isEmpty()) {
      for (var equation :
          system ? List.of(Equation.DIFF, Equation.LEVEL) : List.of(Equation.BOTH)) {
        groups.add(new InstrumentGroup(false, exogenous, 0, 0, false, equation, false));
      }
    }
    return groups;
  }

  private static boolean isExogenous(Term term) {
    return !term.isPredetermined() && !term.isEndogenous();
  }

  private static Member member(Design design, int term) {
    Term own = design.terms().get(term);
    return new Member(own.name(), term, own.lag(), own.behindOutcome());
  }

  private InstrumentGroup lagsOf(Member series, int nearer) {
    int last = to == Limits.LAG ? to : to - nearer;
    return new InstrumentGroup(
        true, List.of(series), from - nearer, last, collapse, Equation.BOTH, false);
  }
}
