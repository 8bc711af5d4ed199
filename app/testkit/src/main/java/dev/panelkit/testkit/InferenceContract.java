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
    int terms = uncertainty.covariance().length;
    Interval interval = uncertainty.interval(Matrices.unitVector(terms, terms - 1), 0.9);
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
    Fit fit = method().fit(PANEL.design(FORMULA, Set.of()));
    double[] reseeded = ends(method().infer(fit, new Randomness(2, RANDOMNESS.draws())));
    double share = Arrays.equals(plain, reseeded) ? 1e-8 : 0.2;
    assertArrayEquals(plain, ends(PANEL.relabelled(), Set.of()), share * (plain[1] - plain[0]));
  }

  @Test
  protected final void followsTheScaleOfTheData() {
    double[] expected = Matrices.scaled(1e-9, ends(PANEL, Set.of()));
    assertClose(expected, ends(PANEL.scaled(1e-3, 1e6), Set.of()), 1e-8, "interval");
  }

  /** The errors are independent and alike, so every valid method estimates the same variance. */
  @Test
  protected final void hasTheRightSizeWhereTheModelIsRight() {
    Fit fit = method().fit(PANEL.design(FORMULA, Set.of()));
    double error = Math.sqrt(fit.ability(ModelVariance.class).covariance()[1][1]);
    double expected = 2 * Tails.critical(0.9, Double.POSITIVE_INFINITY) * error;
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
      double low = interval.lower();
      double high = interval.upper();
      for (double value : new double[] {low - nudge, low + nudge, high - nudge, high + nudge}) {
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
    double[] close = Matrices.minus(fit.coefficients(), new double[] {1e-3, 1e-3});
    var near = new Restriction("near", Matrices.identity(2), close);
    var far = new Restriction("far", Matrices.identity(2), new double[2]);
    assertTrue(uncertainty.test(near).pValue() > 0.9);
    assertTrue(uncertainty.test(far).pValue() < 0.01);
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
        Partners.assertRefuses(method(), inference(), feature);
      }
    }
    assertThrows(
        InputException.class, () -> Options.of(inference(), Map.of("no-such-option", "1")));
  }
}
