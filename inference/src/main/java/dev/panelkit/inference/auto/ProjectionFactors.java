package dev.panelkit.inference.auto;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Horizon;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.checks.FactorCheck;
import dev.panelkit.inference.checks.Finding;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;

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

  Verdict amend(
      Verdict plain,
      Design design,
      Horizon horizon,
      Function<String, Method> methods,
      Randomness randomness) {
    if (horizon.impact().isEmpty()) {
      return plain;
    }
    Design impact = horizon.impact().get();
    Impact shown = known.get(impact);
    if (shown == null) {
      try {
        shown = examine(impact, horizon.shocks(), methods, randomness);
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
      Verdict own = new FactorChooser(DistributedDesign.of(design), methods, randomness).choose();
      // The band across the horizons needs influences, and those need a root.
      if (own.fit().findAbility(Factors.class).isPresent()
          && own.fit().ability(Profile.class).hasRoot()) {
        return own;
      }
    }
    return reasons.projected(plain);
  }

  private static Impact examine(
      Design design, List<String> shocks, Function<String, Method> methods, Randomness randomness) {
    var whole = DistributedDesign.of(design);
    var chooser = new FactorChooser(whole, methods, randomness);
    FactorCheck.Found found = chooser.found();
    // A shock that all units share is a factor itself, and the intervals allow for the others by
    // period.
    boolean lasting =
        FactorChooser.lasts(found)
            && FactorChooser.commonTerm(DistributedDesign.of(design))
                .filter(shocks::contains)
                .isEmpty();
    if (!lasting) {
      return new Impact(found.finding(), false, true);
    }
    Candidate without = Candidate.run(methods.apply("bc:score(periods=true)"), whole, randomness);
    return new Impact(
        found.finding(),
        true,
        chooser
            .takeOut(false)
            .candidate()
            .filter(with -> agree(without, with.fit(), shocks))
            .isPresent());
  }

  private static boolean agree(Candidate without, Fit with, List<String> shocks) {
    List<String> terms = without.fit().terms();
    return with.terms().equals(terms)
        && shocks.stream()
            .mapToInt(terms::indexOf)
            .filter(j -> j >= 0)
            .allMatch(
                j ->
                    without
                        .uncertainty()
                        .interval(Matrices.unitVector(terms.size(), j), MATTERS)
                        .contains(with.coefficients()[j]));
  }
}
