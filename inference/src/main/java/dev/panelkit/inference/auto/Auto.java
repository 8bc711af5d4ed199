package dev.panelkit.inference.auto;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Horizon;
import dev.panelkit.core.method.DistributedRule;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import java.util.Optional;
import java.util.function.Function;

/**
 * Prefers the method that assumes least, unless the panel is too short for it. See {@link
 * FactorChooser} and {@link Chooser} for the rule, and {@link ProjectionChooser} and {@link
 * ProjectionFactors} for that in local projections, and {@link MeanChooser} for the mean of the
 * slopes.
 */
@Internal
public final class Auto extends Named implements DistributedRule {
  private static final Option<String> TARGET =
      Option.choice(
          "target", "The pooled slope, or the mean of the units' own slopes", "pooled", "mean");

  private final ProjectionFactors factors = new ProjectionFactors();

  public Auto() {
    super(
        "auto",
        "Tests the assumptions, and chooses among fe, mwj, and bc with or without factors; the"
            + " column to report",
        TARGET);
  }

  @Override
  public Verdict choose(
      DistributedDesign design,
      Function<String, Method> methods,
      Options options,
      Randomness randomness) {
    var trials = new Trials(design, methods, randomness);
    boolean mean = options.get(TARGET).equals("mean");
    return Actions.explain(mean ? new MeanChooser(trials).choose() : pooled(trials));
  }

  private Verdict pooled(Trials trials) {
    Optional<Horizon> horizon = trials.design().parts().whole().flatMap(Design::horizon);
    Verdict verdict =
        horizon.isPresent()
            ? factors.amend(new ProjectionChooser(trials).choose(), trials, horizon.get())
            : new FactorChooser(trials).choose();
    if (!verdict.trusted() || !trials.design().features().contains(Feature.INSTRUMENTS)) {
      return verdict;
    }
    // No choice among these methods cures weak instruments.
    return Candidate.of(verdict)
        .weaklyInstrumented()
        .map(term -> Reasons.weak(verdict, term))
        .orElse(verdict);
  }
}
