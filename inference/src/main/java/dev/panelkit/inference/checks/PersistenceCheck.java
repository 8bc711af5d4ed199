package dev.panelkit.inference.checks;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Tells an outcome that is close to a unit root from a method that has overshot. */
@Internal
public final class PersistenceCheck extends Named implements Check {
  /**
   * One method's view of the dynamics.
   *
   * @param credible whether it allows for unit effects and uses most units
   * @param overshoots whether it is explosive where fixed effects, on the same rows, is not
   * @param isProfiled whether it follows its moments up to a unit root, as bc does
   */
  private record Reading(
      Method method,
      double persistence,
      boolean reachesOne,
      boolean credible,
      boolean overshoots,
      boolean isProfiled) {
    boolean isNearOne() {
      return (persistence >= 0.95 || (persistence >= 0.8 && reachesOne)) && !overshoots;
    }

    String value() {
      return Words.rounded(persistence, persistence < 1 ? 3 : 4);
    }
  }

  public PersistenceCheck() {
    super("persistence", "An outcome near a unit root, and methods that give explosive dynamics");
  }

  @Override
  public void run(Evidence evidence, Options options) {
    List<Reading> readings = new ArrayList<>();
    for (MethodFit method : evidence.fits()) {
      Autoregression.of(evidence.terms(), method.fit().terms())
          .filter(any -> method.method().estimator().extension().traits().dynamics())
          .ifPresent(past -> readings.add(read(evidence, method, past)));
    }
    explosive(readings).ifPresent(evidence::advise);
    boolean anyCredible = readings.stream().anyMatch(Reading::credible);
    readings.stream()
        .filter(reading -> (reading.credible || !anyCredible) && reading.isNearOne())
        .findFirst()
        .ifPresent(reading -> evidence.advise(nearUnitRoot(reading)));
  }

  private static Reading read(Evidence evidence, MethodFit method, Autoregression past) {
    Fit fit = method.fit();
    double[] estimates = fit.coefficients();
    double[] sum = past.persistenceGradient();
    double persistence = past.persistence(estimates);
    double upper =
        method.uncertainty().interval(sum, Collections.max(evidence.levels())).upper()
            + persistence
            - Matrices.dot(sum, estimates);
    boolean within = method.method().estimator().extension().abilities().contains(Within.class);
    boolean credible = within && !SampleCheck.dropsMany(fit, evidence.sample());
    boolean overshoots = within && !past.isStable(estimates) && withinIsStable(evidence, fit);
    boolean isProfiled = fit.findAbility(Profile.class).isPresent();
    return new Reading(method.method(), persistence, upper >= 1, credible, overshoots, isProfiled);
  }

  private static boolean withinIsStable(Evidence evidence, Fit fit) {
    try {
      Fit within = fit.ability(Within.class).fit();
      return Autoregression.of(evidence.terms(), within.terms())
          .filter(past -> past.isStable(within.coefficients()))
          .isPresent();
    } catch (InputException e) {
      // Differences can use a panel that is too short for fixed effects.
      return false;
    }
  }

  private static Optional<Diagnostic> explosive(List<Reading> readings) {
    List<String> culprits =
        readings.stream()
            .filter(Reading::overshoots)
            .map(reading -> reading.method + " (persistence " + reading.value() + ")")
            .distinct()
            .toList();
    String message =
        "The dynamics are explosive by %s, but not by fixed effects. Either the outcome has a unit root or the method has overshot; its assumptions fail in both cases, so do not report it."
            .formatted(String.join(" and ", culprits));
    return Optional.of(JackknifeReading.comparison("explosive-estimate", message))
        .filter(any -> !culprits.isEmpty());
  }

  private static Diagnostic nearUnitRoot(Reading reading) {
    return JackknifeReading.comparison(
        "near-unit-root",
        String.format(
            "By %s, persistence is %s%s. Most methods assume a stationary outcome, and their"
                + " intervals cover poorly close to a unit root. Consider %s or removing trends.",
            reading.method,
            reading.value(),
            reading.reachesOne && reading.persistence < 1 ? " and its interval reaches one" : "",
            reading.isProfiled ? "differencing the outcome" : "bc, differencing the outcome,"));
  }
}
