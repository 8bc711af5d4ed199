package dev.panelkit.testkit;

import static dev.panelkit.testkit.Closeness.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.DistributedEstimator;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Resampling;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every estimator must do. Extend it in a test, and name the estimator. */
public abstract class EstimatorContract {
  private static final int UNITS = 60;
  private static final int PERIODS = 13;
  private static final double ROUNDING = 1e-7;

  protected EstimatorContract() {}

  protected abstract Estimator estimator();

  /** The options to test it with. */
  protected Map<String, String> options() {
    return Map.of();
  }

  /** The model, in the columns y and x. */
  protected String formula() {
    return "y ~ l(y) + x";
  }

  /**
   * How far the influence may lie from the derivative, as a share of the largest. Raise it only for
   * an influence that leaves a term out by design.
   */
  protected double influenceTolerance() {
    return 1e-5;
  }

  /** The same, for an influence that leaves a term out only under some features. */
  protected double influenceTolerance(Set<Feature> features) {
    return influenceTolerance();
  }

  /**
   * Whether it deals the clusters into groups at random, by their ids. New ids, which a literal
   * resample needs too, then act as a new seed: they may move the estimate by up to two standard
   * errors.
   */
  protected boolean splitsClusters() {
    return false;
  }

  /**
   * A balanced panel to test it on, with the columns id, t, y and x, and whole numbers in t. The
   * default is a linear dynamic one of 60 units and 13 usable periods.
   */
  protected Table balancedPanel() {
    return SamplePanel.balanced(1, UNITS, PERIODS).table();
  }

  /** The same with units of several lengths. The default also has gaps and missing values. */
  protected Table unbalancedPanel() {
    return SamplePanel.unbalanced(2, UNITS, PERIODS).table();
  }

  private SamplePanel balanced() {
    return SamplePanel.of(balancedPanel());
  }

  private SamplePanel unbalanced() {
    return SamplePanel.of(unbalancedPanel());
  }

  private Estimator configured() {
    return estimator().configured(Options.of(estimator(), options()));
  }

  /** The outcome of an index model, such as a logit, is neither scaled nor shifted. */
  private boolean isLinear() {
    return configured().traits().dynamics() || configured().traits().fittedValues();
  }

  private Set<Feature> all() {
    return Partners.allWithDraws(configured().features());
  }

  /** Equal but for rounding or, if it splits the clusters, but for chance. */
  private void assertSameEstimate(Fit expected, double[] actual, String what) {
    if (!splitsClusters()) {
      assertClose(expected.coefficients(), actual, ROUNDING, what);
      return;
    }
    double[] errors = Matrices.roots(expected.influenceCovariance());
    for (int j = 0; j < actual.length; j++) {
      assertEquals(expected.coefficients()[j], actual[j], 2 * errors[j], what);
    }
  }

  /** Equal but for rounding or, if it splits the clusters, with variances within a factor of 3. */
  private void assertSameCovariance(double[][] expected, double[][] actual, String what) {
    if (!splitsClusters()) {
      assertClose(expected, actual, ROUNDING, what);
      return;
    }
    for (int j = 0; j < actual.length; j++) {
      assertEquals(0, Math.log(actual[j][j] / expected[j][j]), Math.log(3), what);
    }
  }

  private Method method() {
    return Method.of(
        new Choice<>(configured(), Options.of(estimator(), options())),
        Partners.choice(Partners.SANDWICH, Map.of()));
  }

  private Fit fit(SamplePanel panel, Set<Feature> features) {
    return method().fit(panel.design(formula(), features));
  }

  @Test
  protected final void ignoresRowOrderAndUnitLabels() {
    for (Set<Feature> features : Partners.combinations(configured().features())) {
      Fit plain = fit(unbalanced(), features);
      Fit shuffled = fit(unbalanced().shuffled(), features);
      assertArrayEquals(
          plain.coefficients(), shuffled.coefficients(), "row order with " + features);
      Fit renamed = fit(unbalanced().relabelled(), features);
      assertSameEstimate(plain, renamed.coefficients(), "labels with " + features);
      assertSameCovariance(
          plain.influenceCovariance(), renamed.influenceCovariance(), "labels with " + features);
    }
  }

  @Test
  protected final void followsTheScaleOfTheData() {
    Fit plain = fit(unbalanced(), Set.of());
    double ofY = isLinear() ? 1e-3 : 1;
    Fit scaled = fit(unbalanced().scaled(ofY, 1e6), Set.of());
    double[] units =
        plain.terms().stream()
            .mapToDouble(
                term -> term.equals(Fit.INTERCEPT) ? ofY : term.contains("x") ? ofY / 1e6 : 1)
            .toArray();
    double[] restored = Matrices.vector(units.length, j -> scaled.coefficients()[j] / units[j]);
    assertClose(plain.coefficients(), restored, ROUNDING, "estimates");
    assertClose(
        plain.sandwich(), Matrices.rescaled(scaled.sandwich(), units), ROUNDING, "sandwich");
  }

  /**
   * An estimator that takes predetermined terms is excused for the outcome, since an instrument in
   * levels depends on its origin by definition.
   */
  @Test
  protected final void ignoresOffsets() {
    double ofY = configured().features().contains(Feature.PREDETERMINED) || !isLinear() ? 0 : 1e4;
    SamplePanel moved = unbalanced().shifted(1990, ofY, -1e5);
    Set<Feature> honoured = new HashSet<>(configured().features());
    honoured.remove(Feature.PREDETERMINED);
    for (Set<Feature> features : Partners.combinations(honoured)) {
      assertSameSlopes(fit(unbalanced(), features), fit(moved, features), "with " + features);
    }
  }

  /**
   * Years and their squares are nearly collinear with a constant, which must cost no digits that
   * matter.
   */
  @Test
  protected final void ignoresTheOriginOfATrend() {
    SamplePanel inYears = unbalanced().shifted(1990, 0, 0);
    for (String trend : List.of(" + t", " + t + I(t^2)")) {
      Design design = unbalanced().design(formula() + trend, Set.of());
      Supplier<Fit> raw = () -> method().fit(inYears.design(formula() + trend, Set.of()));
      Fit plain;
      try {
        plain = method().fit(design);
      } catch (InputException refusal) {
        assertThrows(InputException.class, raw::get, "A refusal must not depend on the origin");
        continue;
      }
      assertSameSlopes(plain, raw.get(), "with" + trend);
    }
  }

  /** Compares all but the intercept and the linear trend, which absorb a change of origin. */
  private static void assertSameSlopes(Fit expected, Fit actual, String what) {
    assertEquals(expected.terms(), actual.terms(), what);
    double[] estimates = expected.coefficients();
    double[] errors = Matrices.roots(expected.sandwich());
    double[] actualErrors = Matrices.roots(actual.sandwich());
    for (int j = 0; j < estimates.length; j++) {
      String term = expected.terms().get(j);
      if (!term.equals(Fit.INTERCEPT) && !term.equals("t")) {
        assertEquals(estimates[j], actual.coefficients()[j], 1e-6 * errors[j], term + " " + what);
        assertEquals(
            errors[j], actualErrors[j], 1e-6 * errors[j], "the error of " + term + " " + what);
      }
    }
  }

  @Test
  protected final void reweightingEqualsALiteralResample() {
    Resampling resampling = Resampling.multinomial(new Randomness(3, 5));
    for (SamplePanel panel : List.of(balanced(), unbalanced())) {
      for (Set<Feature> features : Partners.combinations(configured().features())) {
        Fit fit = fit(panel, features);
        Design design = fit.design().orElseThrow();
        Draws draws = fit.resampleStudentised(resampling);
        assertEquals(0, draws.failed(), "singular draws with " + features);
        for (int d = 0; d < draws.count(); d++) {
          Fit literal = fit(panel.resampled(design, resampling.weights(design, d)), features);
          assertSameEstimate(literal, draws.estimate(d), "estimate with " + features);
          assertSameCovariance(
              literal.sandwich(), draws.covariance(d), "sandwich with " + features);
        }
      }
    }
  }

  @Test
  protected final void theFitAtSomeWeightsIsThatDraw() {
    Resampling resampling = Resampling.multinomial(new Randomness(3, 2));
    for (Set<Feature> features : List.of(Set.<Feature>of(), all())) {
      Fit fit = fit(unbalanced(), features);
      Design design = fit.design().orElseThrow();
      Draws draws = fit.resampleStudentised(resampling);
      Estimate drawn = fit.at(resampling.weights(design, 0)).orElseThrow();
      assertClose(draws.estimate(0), drawn.coefficients(), ROUNDING, "estimate with " + features);
      String with = " with " + features;
      drawn
          .sandwich()
          .ifPresent(own -> assertClose(draws.covariance(0), own, ROUNDING, "sandwich" + with));
      Estimate once = fit.at(Matrices.ones(design.clusters())).orElseThrow();
      assertClose(fit.influence(), once.influence(), ROUNDING, "influence" + with);
    }
  }

  @Test
  protected final void usesTheSeedOnlyToSplitClusters() {
    Design design = unbalanced().design(formula(), Set.of());
    double[] first = method().fit(design, new Randomness(1, 2)).coefficients();
    assertArrayEquals(first, method().fit(design, new Randomness(1, 9)).coefficients());
    double[] reseeded = method().fit(design, new Randomness(2, 2)).coefficients();
    assertEquals(splitsClusters(), !Arrays.equals(first, reseeded));
  }

  @Test
  protected final void leavingOneOutEqualsALiteralRefit() {
    for (Set<Feature> features : List.of(Set.<Feature>of(), all())) {
      Fit fit = fit(unbalanced(), features);
      Design design = fit.design().orElseThrow();
      Resampling resampling = Resampling.leaveOneOut(design.clusters());
      Draws draws = fit.resample(resampling);
      for (int g = 0; g < design.clusters(); g += 11) {
        Fit literal = fit(unbalanced().resampled(design, resampling.weights(design, g)), features);
        assertSameEstimate(literal, draws.estimate(g), "with " + features);
      }
    }
  }

  /** The panel is balanced, since a correction's weights may follow the units' lengths. */
  @Test
  protected final void influenceIsTheDerivativeInAWeight() {
    double step = 1e-4;
    for (Set<Feature> features : List.of(Set.<Feature>of(), all())) {
      Fit fit = fit(balanced(), features);
      double[][] influence = fit.influence();
      double[][] numerical =
          Matrices.rows(8, g -> Matrices.minus(nudged(fit, g, step), nudged(fit, g, -step)));
      assertClose(
          Matrices.scaled(0.5 / step, numerical),
          Arrays.copyOf(influence, 8),
          influenceTolerance(features),
          "influence with " + features);
      double[][] squares = Matrices.crossProduct(influence);
      assertClose(squares, fit.influenceCovariance(), ROUNDING, "its cross-product");
    }
  }

  private static double[] nudged(Fit fit, int cluster, double step) {
    Resampling.Scheme nudge =
        (random, weights) -> Arrays.setAll(weights, g -> g == cluster ? 1 + step : 1);
    return fit.resample(Resampling.custom(new Randomness(1, 2), 1, nudge)).estimate(0);
  }

  @Test
  protected final void givesTheSameDigitsOnAnyNumberOfThreads() {
    Model model = SamplePanel.model(formula(), all());
    Resampling resampling = Resampling.multinomial(new Randomness(1, 10));
    List<Draws> draws =
        Stream.of(1, 3)
            .map(Execution.sequential()::withThreads)
            .map(execution -> method().fit(model.design(unbalanced().table(), execution)))
            .map(fit -> fit.resampleStudentised(resampling))
            .toList();
    for (int d = 0; d < 10; d++) {
      assertArrayEquals(draws.get(0).estimate(d), draws.get(1).estimate(d));
      assertArrayEquals(draws.get(0).covariance(d), draws.get(1).covariance(d));
    }
  }

  @Test
  protected final void honoursOrRefusesEachFeature() {
    double[][] plain = fit(unbalanced(), Set.of()).sandwich();
    for (Feature feature : Feature.values()) {
      if (!configured().features().contains(feature)) {
        Partners.assertRefuses(method(), estimator(), feature);
      } else {
        assertChangesOrIsRefused(plain[0][0], feature);
      }
    }
    assertThrows(
        InputException.class, () -> Options.of(estimator(), Map.of("no-such-option", "1")));
  }

  /** A list of instruments may clash with an option that makes them. */
  private void assertChangesOrIsRefused(double plain, Feature feature) {
    try {
      double changed = fit(unbalanced(), Set.of(feature)).sandwich()[0][0];
      assertNotEquals(plain, changed, 1e-9 * plain, feature + " is declared but changes nothing");
    } catch (InputException refusal) {
      assertTrue(
          feature == Feature.LISTED_INSTRUMENTS && !options().isEmpty(),
          refusal.commandLineMessage());
    }
  }

  /** For a {@link DistributedEstimator}. */
  @Test
  protected final void givesTheSameFitOnAPanelInParts() {
    if (!(configured() instanceof DistributedEstimator) || configured().usesSingletons()) {
      return;
    }
    Set<Feature> honoured = new HashSet<>(configured().features());
    honoured.retainAll(DistributedDesign.FEATURES);
    for (Set<Feature> features : Partners.combinations(honoured)) {
      Design design = unbalanced().design(formula(), features);
      Fit whole = method().fit(design);
      Fit parts = method().fit(PanelParts.split(design, 3), Randomness.DEFAULT);
      assertSameEstimate(whole, parts.coefficients(), "in parts, with " + features);
      assertSameCovariance(
          whole.influenceCovariance(), parts.influenceCovariance(), "in parts, with " + features);
    }
  }

  @Test
  protected final void rowScoresAddUpToTheInfluence() {
    if (!configured().abilities().contains(RowScores.class)) {
      return;
    }
    Fit fit = fit(unbalanced(), all());
    double[][] influence = fit.influence();
    double[][] sums = Matrices.zeros(influence.length, fit.terms().size());
    fit.ability(RowScores.class)
        .forEach((cluster, time, share) -> Matrices.add(sums[cluster], 1, share));
    assertClose(influence, sums, ROUNDING, "row scores");
  }

  @Test
  protected final void hasTheAbilitiesThatItDeclares() {
    Fit fit = fit(unbalanced(), all());
    assertEquals(fit.terms().size(), fit.coefficients().length);
    configured()
        .abilities()
        .forEach(ability -> assertNotNull(fit.ability(ability), ability.getSimpleName()));
  }
}
