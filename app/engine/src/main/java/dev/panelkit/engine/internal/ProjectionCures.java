package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.ProjectionReport;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * What to do about a horizon in doubt.
 *
 * @param plain the design of the model as the user wrote it
 * @param steps the horizons that have been fitted so far
 */
record ProjectionCures(
    Design plain,
    Horizons asked,
    List<ProjectionReport.Step> steps,
    BiFunction<String, Model, CommandText> command,
    Randomness randomness)
    implements Cure.Finder {
  @Override
  public Cure cure(Method rule, Verdict verdict) {
    return switch (verdict.topic().kind()) {
      case FACTORS -> impliedPath(rule);
      case WEAK_INSTRUMENTS -> Cure.none(List.of());
      default -> nearerHorizons(rule);
    };
  }

  /** The dynamic model can take factors out, and implies a path of its own. */
  private Cure impliedPath(Method rule) {
    String change = "the path that the dynamic model implies";
    try {
      Fit fit = rule.fit(plain, randomness);
      boolean implies = Autoregression.of(plain.terms(), fit.terms()).isPresent();
      CommandText call =
          command.apply("fit", plain.model()).option("after", Math.max(0, asked.to()) + 1);
      return fit.ability(Verdict.class).trusted() && implies
          ? Cure.by(change + " for a lasting change, if that will do,", call.toString())
          : Cure.none(List.of(change));
    } catch (InputException refusal) {
      return Cure.none(List.of(change));
    }
  }

  /** With a common sample, fewer horizons would use other rows than those that were tried. */
  private Cure nearerHorizons(Method rule) {
    Predicate<ProjectionReport.Step> isTrusted =
        step ->
            step.result(rule.toString())
                .flatMap(MethodResult::decision)
                .filter(Decision::trusted)
                .isPresent();
    int trusted = (int) steps.stream().takeWhile(isTrusted).count();
    if (trusted == 0 || asked.commonSample()) {
      return Cure.none(List.of());
    }
    var nearer =
        new Horizons(
            asked.from(), asked.from() + trusted - 1, asked.cumulative(), asked.shocks(), false);
    return Cure.by(
        "nearer horizons", nearer.spell(command.apply("project", plain.model())).toString());
  }
}
