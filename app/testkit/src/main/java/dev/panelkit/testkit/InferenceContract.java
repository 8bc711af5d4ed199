package dev.panelkit.testkit;

import static dev.panelkit.testkit.Closeness.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Tails;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What every inference must do. Extend it in a test, and name the inference. */
public abstract class InferenceContract {
  private static final String FORMULA = "y ~ l(y) + x";
  private static final SamplePanel PANEL = SamplePanel.unbalanced(4, 80, 30);
  private static final double[] SLOPE = {0, 1};
  private static final Randomness RANDOMNESS = new Randomness(1, 399);

  protected InferenceContract() {}

  protected abstract Inference inference();

  /** The options to test it with. */
  protected Map<String, String> options() {
    return Map.of();
  }

  private Method method() {
    return Method.of(
        Partners.choice(Partners.WITHIN, Map.of()), Partners.choice(inference(), options()));
  }

  private Uncertainty infer(Design design) {
    return method().infer(method().fit(design), RANDOMNESS);
  }

  /** Those of the last term, x. */
  private static double[] ends(Uncertainty uncertainty) {
    Interval interval =
        uncertainty.interval(
            Matrices.unitVector(
                uncertainty.covariance().length, uncertainty.covariance().length - 1),
            0.9);
    return new double[] {interval.lower(), interval.upper()};
  }

  private double[] ends(SamplePanel panel, Set<Feature> features) {
    return ends(infer(panel.design(FORMULA, features)));
  }

  @Test
  protected final void ignoresRowOrderAndThreads() {
    Design threaded =
        SamplePanel.model(FORMULA, Set.of())
            .design(PANEL.shuffled().table(), Execution.sequential().withThreads(3));
    assertArrayEquals(ends(PANEL, Set.of()), ends(infer(threaded)));
  }

  /** New labels may change the draws, as a new seed does, and nothing else. */
  @Test
  protected final void ignoresUnitLabels() {
    double[] plain = ends(PANEL, Set.of());
    boolean random =
        !Arrays.equals(
            plain,
            ends(
                method()
                    .infer(
                        method().fit(PANEL.design(FORMULA, Set.of())),
                        new Randomness(2, RANDOMNESS.draws()))));
    assertArrayEquals(
        plain, ends(PANEL.relabelled(), Set.of()), (random ? 0.2 : 1e-8) * (plain[1] - plain[0]));
  }

  @Test
  protected final void followsTheScaleOfTheData() {
    assertClose(
        Arrays.stream(ends(PANEL, Set.of())).map(end -> end * 1e-9).toArray(),
        ends(PANEL.scaled(1e-3, 1e6), Set.of()),
        1e-8,
        "interval");
  }

  /** The errors are independent and alike, so every valid method estimates the same variance. */
  @Test
  protected final void hasTheRightSizeWhereTheModelIsRight() {
    Fit fit = method().fit(PANEL.design(FORMULA, Set.of()));
    double expected =
        2
            * Tails.critical(0.9, Double.POSITIVE_INFINITY)
            * Math.sqrt(fit.ability(ModelVariance.class).covariance()[1][1]);
    Interval interval = method().infer(fit, RANDOMNESS).interval(SLOPE, 0.9);
    assertEquals(1, interval.length() / expected, 0.3);
    assertTrue(interval.contains(fit.coefficients()[1]));
  }

  @Test
  protected final void testsAgreeWithIntervals() {
    Uncertainty uncertainty = infer(PANEL.design(FORMULA, Set.of()));
    for (double level : new double[] {0.8, 0.95}) {
      Interval interval = uncertainty.interval(SLOPE, level);
      double nudge = 1e-6 * interval.length();
      for (double value :
          new double[] {
            interval.lower() - nudge,
            interval.lower() + nudge,
            interval.upper() - nudge,
            interval.upper() + nudge
          }) {
        double p = uncertainty.test(Restriction.of("slope", SLOPE, value)).pValue();
        assertEquals(
            interval.contains(value), p > 1 - level + 1e-12, "p = " + p + " at level " + level);
      }
    }
  }

  @Test
  protected final void aJointTestTellsNearFromFar() {
    Fit fit = method().fit(PANEL.design(FORMULA, Set.of()));
    Uncertainty uncertainty = method().infer(fit, RANDOMNESS);
    assertTrue(
        uncertainty
                .test(
                    new Restriction(
                        "near",
                        Matrices.identity(2),
                        Matrices.minus(fit.coefficients(), new double[] {1e-3, 1e-3})))
                .pValue()
            > 0.9);
    assertTrue(
        uncertainty.test(new Restriction("far", Matrices.identity(2), new double[2])).pValue()
            < 0.01);
  }

  @Test
  protected final void honoursOrRefusesEachFeature() {
    double[] plain = ends(PANEL, Set.of());
    for (Feature feature :
        Arrays.stream(Feature.values()).filter(any -> !any.isAboutInstruments()).toList()) {
      if (inference().features().contains(feature)) {
        double[] changed = ends(PANEL, Set.of(feature));
        assertTrue(
            Math.abs((changed[1] - changed[0]) / (plain[1] - plain[0]) - 1) > 1e-6,
            feature + " is declared but changes nothing");
      } else {
        String message =
            String.valueOf(
                assertThrows(InputException.class, () -> method().check(Set.of(feature)))
                    .commandLineMessage());
        assertTrue(
            message.contains(inference().name()) && message.contains(feature.label()), message);
      }
    }
    assertThrows(
        InputException.class, () -> Options.of(inference(), Map.of("no-such-option", "1")));
  }
}
