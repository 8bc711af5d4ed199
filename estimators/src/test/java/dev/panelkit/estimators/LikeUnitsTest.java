package dev.panelkit.estimators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.DistributedEstimator;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Resampling;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.testkit.PanelParts;
import dev.panelkit.testkit.SamplePanel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Like units are summed together, or a few stand in for them. That may change only rounding. */
class LikeUnitsTest {
  /** Three cohorts, one of them with a gap, and weights that are constant within each unit. */
  private static Table cohorts(int units) {
    List<SamplePanel.Row> rows = new ArrayList<>();
    for (SamplePanel.Row row : SamplePanel.balanced(3, units, 9).rows()) {
      int unit = Integer.parseInt(row.id().substring(1));
      if (!(unit % 3 == 1 && row.t() < 2) && !(unit % 3 == 2 && row.t() == 4)) {
        rows.add(
            new SamplePanel.Row(row.id(), row.group(), row.t(), row.y(), row.x(), 1 + unit % 2));
      }
    }
    return new SamplePanel(rows).table();
  }

  static Stream<Arguments> models() {
    return Stream.of(
            Set.<Feature>of(),
            Set.of(Feature.TIME_EFFECTS, Feature.WEIGHTS, Feature.CLUSTERS),
            Set.of(Feature.UNIT_TRENDS))
        .flatMap(
            features ->
                Stream.of("bc", "bc(feedback=true)", "bc(variances=unit)")
                    .map(estimator -> Arguments.of(estimator, features)));
  }

  /** A draw goes through the rows, and counting every cluster twice leaves an estimate as it is. */
  @ParameterizedTest
  @MethodSource("models")
  void theRootIsThatOfTheRows(String estimator, Set<Feature> features) {
    Design design =
        SamplePanel.model("y ~ l(y) + x", features).design(cohorts(900), Execution.allCores());
    Fit fit = Fits.of(estimator, design);
    double[] twice = Matrices.scaled(2, Matrices.ones(design.clusters()));
    assertArrayEquals(fit.at(twice).orElseThrow().coefficients(), fit.coefficients(), 1e-10);
  }

  /** No part of 20 units has stand-ins of its own, so they are made as the parts are joined. */
  @ParameterizedTest
  @ValueSource(strings = {"bc", "bc(factors=1)", "bc(factors=1,feedback=true)", "ife"})
  void manySmallPartsGiveTheFitOfTheWhole(String name) {
    Design design =
        SamplePanel.model("y ~ l(y) + x", Set.of(Feature.TIME_EFFECTS))
            .design(SamplePanel.balanced(3, 200, 9).table(), Execution.allCores());
    Fit whole = Fits.of(name, design);
    Choice<Estimator> choice = Catalog.load().choose(Estimator.class, "estimator", name);
    Fit inParts =
        ((DistributedEstimator) choice.extension())
            .fit(PanelParts.split(design, 10), choice.options(), Randomness.DEFAULT);
    assertArrayEquals(whole.coefficients(), inParts.coefficients(), 1e-8);
    assertEquals(1, inParts.influenceCovariance()[0][0] / whole.influenceCovariance()[0][0], 1e-6);
    if (!name.equals("bc")) {
      Factors all = whole.ability(Factors.class);
      Factors some = inParts.ability(Factors.class);
      assertArrayEquals(all.paths()[0], some.paths()[0], 1e-6);
      assertEquals(100, some.units().size());
      assertEquals(
          all.strongest(0, 8).stream().map(all.units()::get).toList(),
          some.strongest(0, 8).stream().map(some.units()::get).toList());
    }
  }

  @Test
  void factorsInPartsAreRefusedWhereNoTwoUnitsAreAlike() {
    Design design =
        SamplePanel.model("y ~ l(y) + x", Set.of(Feature.WEIGHTS))
            .design(SamplePanel.balanced(3, 1200, 25).table(), Execution.allCores());
    Choice<Estimator> ife = Catalog.load().choose(Estimator.class, "estimator", "ife");
    Executable fit =
        () ->
            ((DistributedEstimator) ife.extension())
                .fit(PanelParts.split(design, 4), ife.options(), Randomness.DEFAULT);
    assertTrue(assertThrows(InputException.class, fit).getMessage().contains("differ too much"));
  }

  static Stream<Set<Feature>> sharedEffects() {
    return Stream.of(
        Set.of(Feature.TIME_EFFECTS),
        Set.of(Feature.TIME_EFFECTS, Feature.UNIT_TRENDS, Feature.CLUSTERS),
        Set.of(Feature.TIME_EFFECTS, Feature.WEIGHTS));
  }

  /** A refit solves each block's effects afresh from its rows. */
  @ParameterizedTest
  @MethodSource("sharedEffects")
  void aDrawFromSumsByPatternIsARefit(Set<Feature> features) {
    Design design =
        SamplePanel.model("y ~ l(y) + x", features).design(cohorts(150), Execution.allCores());
    Fit fit = Fits.of("hpj", design);
    for (Resampling resampling :
        List.of(
            Resampling.multinomial(new Randomness(1, 4)),
            Resampling.leaveOneOut(design.clusters()))) {
      Draws draws = fit.resample(resampling);
      for (int d = 0; d < 4; d++) {
        assertArrayEquals(
            fit.at(resampling.weights(design, d)).orElseThrow().coefficients(),
            draws.estimate(d),
            1e-10);
      }
    }
  }
}
