package dev.panelkit.core.blocks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Options;
import java.util.Set;

/** An estimator that is a {@link Combination} of within fits on blocks of rows. */
public abstract class BlockEstimator implements Estimator {
  protected BlockEstimator() {}

  /**
   * The estimator's formula. It is called again in each draw, where it must name the same blocks in
   * the same order. The weights may depend on the shares of the lengths, but not on their total.
   */
  protected abstract Combination combine(Lengths lengths, Options options);

  /** A chance to refuse the sample, or to add abilities and findings. */
  protected void complete(Fit.Builder fit, BlockSample sample, Options options) {}

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.TIME_EFFECTS, Feature.WEIGHTS, Feature.CLUSTERS);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(Within.class, RowScores.class);
  }

  @Override
  public final Fit fit(Design design, Options options) {
    return fit(BlockSample.of(design), options);
  }

  /** Fits a sample whose rows may lie elsewhere. */
  @Internal
  public final Fit fit(BlockSample sample, Options options) {
    Fit.Builder fit = sample.fit(name(), lengths -> combine(lengths, options));
    complete(fit, sample, options);
    return fit.build();
  }
}
