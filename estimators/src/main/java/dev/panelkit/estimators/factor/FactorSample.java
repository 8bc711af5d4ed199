package dev.panelkit.estimators.factor;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.estimators.linear.Features;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The units that can bear some number of factors. The others would be fitted exactly, and tell
 * nothing.
 *
 * @param design their rows
 * @param leftOut the labels of the others
 */
@Internal
public record FactorSample(DistributedDesign design, int factors, List<String> leftOut) {
  public static final int MOST_FACTORS = 20;

  /** The rows that a unit should have on average for each factor. */
  private static final int ROWS_EACH = 4;

  /** Other shared effects would have to be estimated along with the factors. */
  public static final Set<Feature> FEATURES = Features.usualAnd(Feature.UNIT_TRENDS);

  public static FactorSample of(DistributedDesign given, int factors) {
    DistributedDesign design = given.absorbingPeriodDummies();
    int most =
        (int) IntStream.rangeClosed(1, factors).takeWhile(count -> bears(design, count)).count();
    if (most < factors) {
      throw FactorRefusals.tooMany(factors, most, design.sample());
    }
    int needed = rowsNeeded(design, factors);
    if (design.sample().shortest() >= needed) {
      return new FactorSample(design, factors, List.of());
    }
    Design whole = design.parts().whole().orElseThrow(() -> FactorRefusals.shortOnSpark(needed));
    var kept = new BitSet();
    List<String> leftOut = new ArrayList<>();
    for (int unit = 0; unit < whole.units(); unit++) {
      if (whole.length(unit) >= needed) {
        kept.set(whole.firstRow(unit), whole.firstRow(unit + 1));
      } else {
        leftOut.add(whole.unitLabel(unit));
      }
    }
    return new FactorSample(DistributedDesign.of(whole.restrict(kept::get)), factors, leftOut);
  }

  public static int rowsNeeded(Design design, int factors) {
    return rowsNeeded(DistributedDesign.of(design), factors);
  }

  private static int rowsNeeded(DistributedDesign design, int factors) {
    return 2 + trends(design) + factors;
  }

  /** A panel in parts has none. */
  private static int trends(DistributedDesign design) {
    return design.parts().whole().map(Design::trends).orElse(0);
  }

  private static boolean bears(DistributedDesign design, int factors) {
    return 4 * freedom(design, factors) >= Math.max(1, freedom(design, 0));
  }

  /**
   * The residuals' degrees of freedom. In a balanced panel with time effects, (n − r − 1)(T − r −
   * 1) − k.
   */
  static long freedom(DistributedDesign design, int factors) {
    int own = 1 + trends(design) + factors;
    long ofUnits =
        Math.round(BlockSample.of(design).lengths().sum(rows -> Math.max(0, rows - own)));
    int series = factors + (design.features().contains(Feature.TIME_EFFECTS) ? 1 : 0);
    return ofUnits - (long) series * Math.max(0, design.periods() - own) - design.terms().size();
  }

  public void report(Findings findings) {
    findings.statistic("factors", factors);
    if (design.sample().observations() < (long) ROWS_EACH * factors * design.sample().units()) {
      String doubt =
          "The units have under %s rows for each factor, and the intervals may then cover far less"
              + " often than they claim. Use fewer factors, or see what panelkit check finds.";
      findings.warning(doubt.formatted(ROWS_EACH));
    }
    if (!leftOut.isEmpty()) {
      findings.note(
          String.format(
              "Left out %s with under %s, which %s would fit exactly: %s.",
              Words.count(leftOut.size(), "unit"),
              Words.count(rowsNeeded(design, factors), "row"),
              Words.count(factors, "factor"),
              Words.list(leftOut)));
    }
  }
}
