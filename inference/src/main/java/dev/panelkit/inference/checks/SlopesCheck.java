package dev.panelkit.inference.checks;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.UnitSlopes;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Tests that all units have the same slopes, by Pesaran and Yamagata's (2008) adjusted Δ. Its
 * normal limit fails with a lagged outcome and with variances that change, so the p-value comes
 * from {@link SlopeDispersion}'s draws.
 */
@Internal
public final class SlopesCheck extends Named implements Check {
  private static final String NAME = "all units have the same slopes";
  private static final int DRAWS = 199;

  /** Unasked, it takes evenly spaced units with about this many values in all. */
  private static final int QUICK_VALUES = 20_000;

  /** Unasked, it does not run if a draw would still take more products than this. */
  private static final double MOST_PRODUCTS = 3e6;

  public SlopesCheck() {
    super("slopes", "Whether units share their slopes; it runs beside auto");
  }

  @Override
  public void run(Evidence evidence, Options options) {
    if (evidence.isRequested()) {
      HypothesisTest test = test(evidence, 1);
      Assumptions.lastColumn(evidence).test(test);
      return;
    }
    long values = evidence.sample().observations() * (evidence.terms().size() + 1);
    long widest = evidence.sample().units() / SampleCheck.FEW_CLUSTERS;
    long stride = Math.max(1, Math.min(values / QUICK_VALUES, widest));
    if (values * (evidence.terms().size() + 1.0) / (double) stride > MOST_PRODUCTS) {
      return;
    }
    try {
      Assumptions.advised(evidence)
          .ifPresent(column -> column.findings().test(test(evidence, (int) stride)));
    } catch (InputException untestable) {
      // Nobody asked for the test, and no choice rests on it.
    }
  }

  private static HypothesisTest test(Evidence evidence, int stride) {
    Design design = Assumptions.wholeDesign(evidence).absorbingPeriodDummies();
    if (design.features().contains(Feature.INSTRUMENTS) || design.horizon().isPresent()) {
      throw new InputException("It takes neither instruments nor local projections.");
    }
    boolean dynamic = design.terms().stream().anyMatch(Term::holdsPastOutcome);
    var dispersion =
        new SlopeDispersion(
            design, dynamic ? evidence.fit("bc") : BlockSample.of(design).within(), stride);
    double observed = dispersion.delta(new BitSet());
    double[] draws = new double[DRAWS];
    design
        .execution()
        .forEach(
            DRAWS,
            draw ->
                draws[draw] = dispersion.delta(flips(design, evidence.randomness().stream(draw))));
    double p =
        (1.0 + Arrays.stream(draws).filter(delta -> delta >= observed - 1e-9).count())
            / (DRAWS + 1);
    boolean advises =
        p <= Assumptions.LEVEL && evidence.fits().stream().noneMatch(SlopesCheck::isMeanGroup);
    if (advises) {
      String remedy =
          design.rows() < (long) periodsForMean(design) * design.units()
              ? "The panel is too short for their plain mean."
              : "For their mean: --method 'auto(target=mean)'";
      String message = "Slopes differ, so these are weighted averages. " + remedy;
      evidence.advise(new Diagnostic("slopes-differ", message, Topic.of(Topic.Kind.EQUAL_SLOPES)));
    }
    String sample =
        dispersion.units() < design.units()
            ? ", on " + Words.count(dispersion.units(), "unit")
            : "";
    return new HypothesisTest(
            NAME, "Delta", observed, Double.NaN, Double.NaN, p, "from " + DRAWS + " draws" + sample)
        .about(Topic.of(Topic.Kind.EQUAL_SLOPES))
        .asking("Do the units' slopes differ?")
        .metBy(advises ? "Units that vary more count more." : "");
  }

  private static BitSet flips(Design design, UniformRandomProvider random) {
    var flipped = new BitSet();
    IntStream.range(0, design.periods()).forEach(t -> flipped.set(t, random.nextBoolean()));
    return flipped;
  }

  /** What a unit needs for a corrected mean: two spare rows in each third of them. */
  public static int periodsForMean(Design design) {
    return 3
        * (BlockSample.of(design.absorbingPeriodDummies()).terms().size() + design.trends() + 2);
  }

  private static boolean isMeanGroup(MethodFit column) {
    return column.method().estimator().extension().abilities().contains(UnitSlopes.class);
  }
}
