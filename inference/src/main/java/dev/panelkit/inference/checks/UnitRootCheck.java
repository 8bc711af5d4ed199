package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.ExcludedRows;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Pesaran's (2007) CIPS, for the outcome and then for each regressor. Its p-value is the share of
 * simulated panels with the same rows whose statistic is as low. In those, as in his tables, every
 * unit's change is a common normal shock plus one of its own.
 */
@Internal
public final class UnitRootCheck extends Named implements Check {
  private static final Option<Integer> LAGS =
      Option.integer("lags", "How many lags of the changes to allow for", 1, 0, 24);
  private static final Option<Boolean> TREND =
      Option.flag("trend", "Give each unit a linear trend", false);

  /** A simulated panel has no more rows than about this, or else {@link #FEWEST_UNITS} units. */
  private static final int MOST_ROWS = 20_000;

  private static final int FEWEST_UNITS = 100;

  public UnitRootCheck() {
    super(
        "unit-root",
        "Pesaran's CIPS test of a unit root, in the outcome and each regressor",
        LAGS,
        TREND);
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public void run(Evidence evidence, Options options) {
    Design design = Assumptions.wholeDesign(evidence);
    Map<String, Integer> columns =
        new LinkedHashMap<>(Map.of(design.outcomeName(), design.outcome()));
    Set<String> series = new HashSet<>();
    for (int column = 0; column < design.outcome(); column++) {
      Term term = design.terms().get(column);
      if (BlockSample.of(design).terms().contains(term)
          && !design.isCommon(column)
          && term.outcomeLag() == 0
          && !term.isNuisance()
          && series.add(term.series())) {
        columns.put(term.name(), column);
      }
    }
    // Series with the same rows share their simulation.
    Map<BitSet, double[]> simulated = new HashMap<>();
    ExcludedRows excluded = design.excludedRows();
    columns.forEach(
        (name, column) -> {
          var cips = new Cips(design, column, options.get(LAGS), options.get(TREND));
          cips.noteReads(column, excluded);
          HypothesisTest test =
              test(
                  name + " has a unit root in every unit (CIPS)",
                  cips,
                  evidence.randomness(),
                  simulated);
          Assumptions.lastColumn(evidence)
              .test(
                  test.about(Topic.essential(Topic.Kind.UNIT_ROOT, ""))
                      .asking("Is " + name + " stationary in some units, by the CIPS test?"));
        });
    excluded
        .warning("The lags of the CIPS test")
        .ifPresent(Assumptions.lastColumn(evidence)::warning);
  }

  private static HypothesisTest test(
      String name, Cips cips, Randomness randomness, Map<BitSet, double[]> simulated) {
    if (cips.units() < 2) {
      return HypothesisTest.unavailable(
          name,
          "it needs two units that each have "
              + cips.rowsNeeded()
              + " rows with all their lags, and in which it moves apart from the average");
    }
    int rows = cips.rows().cardinality();
    int stride = Math.max(1, Math.min(rows / MOST_ROWS, cips.units() / FEWEST_UNITS));
    double[] draws =
        simulated.computeIfAbsent(cips.rows(), any -> cips.simulate(stride, randomness));
    double p =
        (1.0 + Arrays.stream(draws).filter(draw -> draw <= cips.statistic()).count())
            / (draws.length + 1);
    return new HypothesisTest(
        name,
        "CIPS",
        cips.statistic(),
        Double.NaN,
        Double.NaN,
        p,
        cips.describe()
            + ", on "
            + Words.count(cips.units(), "unit")
            + "; from "
            + Words.count(draws.length, "simulated panel")
            + (stride > 1 ? " with one unit in " + stride : ""));
  }
}
