package dev.panelkit.inference.auto;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Horizon;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.checks.FactorCheck;
import dev.panelkit.inference.checks.Finding;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.IntFunction;

/**
 * The part of auto's rule that concerns common factors in a local projection. Only horizon 0 can
 * take them out: further on the errors overlap, which rules out bc, and the jackknives of ife do
 * not cover. So horizon 0 decides whether the others are in doubt.
 */
final class ProjectionFactors {
  /** The factors matter if the response with them lies outside this interval of the one without. */
  private static final double MATTERS = 0.8;

  /** What each projection's horizon 0 showed. It is forgotten with the design. */
  private final Map<Design, Impact> known = Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * What horizon 0 shows.
   *
   * @param lasting whether there are lasting factors
   * @param harmless whether they could be taken out, and left the responses as they were
   */
  private record Impact(Finding found, boolean lasting, boolean harmless) {}

  Verdict amend(Verdict plain, Trials trials, Horizon horizon) {
    if (horizon.impact().isEmpty()) {
      return plain;
    }
    Design impact = horizon.impact().get();
    Impact shown = known.get(impact);
    if (shown == null) {
      try {
        shown = examine(trials.on(impact), horizon.shocks());
      } catch (InputException untestable) {
        shown = new Impact(Finding.unavailable("", untestable.commandLineMessage()), false, true);
      }
      known.put(impact, shown);
    }
    var reasons = new FactorReasons(shown.found);
    if (!shown.lasting || shown.harmless) {
      return reasons.tested(plain);
    }
    if (horizon.steps() == 0) {
      Verdict own = new FactorChooser(trials).choose();
      // The band across the horizons needs influences, and those need a root.
      if (own.fit().findAbility(Factors.class).isPresent()
          && own.fit().ability(Profile.class).hasRoot()) {
        return own;
      }
    }
    return reasons.projected(plain);
  }

  private static Impact examine(Trials trials, List<String> shocks) {
    var chooser = new FactorChooser(trials);
    FactorCheck.Found found = chooser.found();
    // A shock that all units share is a factor itself, and the intervals allow for the others by
    // period.
    boolean lasting =
        FactorChooser.lasts(found)
            && FactorChooser.commonTerm(trials.design()).filter(shocks::contains).isEmpty();
    if (!lasting) {
      return new Impact(found.finding(), false, true);
    }
    Candidate without = trials.run("bc:score(periods=true)");
    Optional<Fit> with = chooser.takeOut(false).candidate().map(Candidate::fit);
    return new Impact(
        found.finding(), true, with.isPresent() && agree(without, with.get(), shocks));
  }

  private static boolean agree(Candidate without, Fit with, List<String> shocks) {
    List<String> terms = without.fit().terms();
    IntFunction<Interval> interval =
        j -> without.uncertainty().interval(Matrices.unitVector(terms.size(), j), MATTERS);
    return with.terms().equals(terms)
        && shocks.stream()
            .mapToInt(terms::indexOf)
            .allMatch(j -> j < 0 || interval.apply(j).contains(with.coefficients()[j]));
  }
}
