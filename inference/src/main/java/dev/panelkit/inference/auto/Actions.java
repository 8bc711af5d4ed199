package dev.panelkit.inference.auto;

import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import dev.panelkit.inference.checks.Assumptions;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Says what auto's final choice does about each test that rejects. */
final class Actions {
  private Actions() {}

  static Verdict explain(Verdict verdict) {
    UnaryOperator<HypothesisTest> met =
        test ->
            test.pValue() < Assumptions.LEVEL ? test.metBy(action(verdict, test.topic())) : test;
    return Verdicts.withTests(verdict, verdict.tests().stream().map(met).toList());
  }

  private static String action(Verdict verdict, Topic test) {
    Choice<Estimator> chosen = verdict.method().estimator();
    boolean jackknife = Set.of("hpj", "mwj").contains(chosen.extension().name());
    boolean widened = verdict.uncertainty().dependence().acrossClusters();
    boolean takenOut =
        verdict.fit().findAbility(Factors.class).isPresent()
            || chosen.extension().name().equals("ccemg");
    if (test.kind() == Topic.Kind.FACTORS && takenOut) {
      return "auto takes them out.";
    }
    if (!verdict.trusted() && test.kind() == verdict.topic().kind()) {
      return "Hence the doubt.";
    }
    return switch (test.kind()) {
      case SERIAL_CORRELATION -> {
        if (jackknife) {
          yield "auto then gives the best fit with these lags.";
        }
        yield verdict.trusted() ? "The sign is too weak to act on." : "That biases the estimates.";
      }
      case FEEDBACK ->
          jackknife || chosen.options().given().containsKey("feedback")
              ? "auto allows for it."
              : "Some bias may remain.";
      case FACTORS, DEPENDENCE ->
          widened ? "auto widens its intervals." : "auto does not act on it.";
      default -> "";
    };
  }
}
