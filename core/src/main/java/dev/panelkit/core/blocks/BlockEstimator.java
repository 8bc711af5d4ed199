package dev.panelkit.core.blocks;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.internal.transform.RowsTaken;
import dev.panelkit.core.method.DistributedEstimator;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Words;
import java.util.EnumSet;
import java.util.Set;

/** An estimator that is a {@link Combination} of within fits on blocks of rows. */
public abstract class BlockEstimator implements DistributedEstimator {
  protected BlockEstimator() {}

  /**
   * The estimator's formula. It is called again in each draw, where it must name the same blocks in
   * the same order. The weights may depend on the shares of the lengths, but not on their total.
   */
  protected abstract Combination combine(Lengths lengths, Options options);

  /**
   * The usable rows that a unit needs. Shorter units are left out of every block, and reported.
   * With unit trends it is raised in proportion.
   */
  protected int leastRows(Options options) {
    return 1;
  }

  /** Whether i(year) becomes time effects, as it must where a block lacks some periods. */
  protected boolean absorbsPeriodDummies(Options options) {
    return leastRows(options) > 1;
  }

  /** A unit loses its earliest rows, from every block, until this divides their number. */
  protected int multipleOfRows(Options options) {
    return 1;
  }

  /** A chance to refuse the sample, or to add abilities and findings. */
  protected void complete(Fit.Builder fit, BlockSample sample, Options options) {}

  /** The default never grows. One that is just its combination can return {@link #everyFeature}. */
  @Override
  public Set<Feature> features() {
    return Set.of(Feature.TIME_EFFECTS, Feature.WEIGHTS, Feature.CLUSTERS);
  }

  /** All that the within fits themselves honour. */
  protected static Set<Feature> everyFeature() {
    return EnumSet.complementOf(
        EnumSet.of(Feature.PREDETERMINED, Feature.ENDOGENOUS, Feature.LISTED_INSTRUMENTS));
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(Within.class, RowScores.class, Parameters.class);
  }

  @Override
  public final Fit fit(Design design, Options options) {
    return fit(design, options, Randomness.DEFAULT);
  }

  @Override
  public final Fit fit(Design design, Options options, Randomness randomness) {
    return fit(DistributedDesign.of(design), options, randomness);
  }

  @Override
  public final Fit fit(DistributedDesign design, Options options, Randomness randomness) {
    Estimator own = configured(options);
    if (!own.equals(this)) {
      return own.fit(design.parts().whole().orElseThrow(), options, randomness);
    }
    boolean absorbs = absorbsPeriodDummies(options) && features().contains(Feature.TIME_EFFECTS);
    BlockSample all = BlockSample.of(absorbs ? design.absorbingPeriodDummies() : design);
    int trends = design.parts().whole().map(Design::trends).orElse(0);
    // Each trend takes one more row of a block that needed two.
    int least = leastRows(options) * (2 + trends) / 2;
    var scope = new RowsTaken(leastRows(options) > 1 ? least : 1, multipleOfRows(options));
    BlockSample sample = all.in(scope, name());
    Fit.Builder fit = sample.fit(name(), lengths -> combine(lengths, options));
    fit.findings(findings -> reportLosses(findings, all.lengths(), scope));
    complete(fit, sample, options);
    return fit.build();
  }

  private static void reportLosses(Findings findings, Lengths lengths, RowsTaken scope) {
    long units = Math.round(lengths.sum(rows -> scope.length(rows) == 0 ? 1 : 0));
    long ofUnits = Math.round(lengths.sum(rows -> scope.length(rows) == 0 ? rows : 0));
    long early = Math.round(lengths.sum(rows -> rows - scope.length(rows))) - ofUnits;
    if (units > 0) {
      String lost = Words.count(units, "unit") + " with " + Words.count(ofUnits, "row") + ".";
      findings.note(
          "Also dropped, for having under " + scope.leastRows() + " usable rows: " + lost);
    }
    if (early > 0) {
      String lost = Words.count(early, "early row");
      findings.note("Also dropped, so that each unit's rows divide evenly: " + lost + ".");
    }
  }
}
