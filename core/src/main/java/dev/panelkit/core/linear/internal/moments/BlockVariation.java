package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.InputException;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Resampling;
import dev.panelkit.core.method.Variation;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Optional;
import java.util.function.Function;

/** How a combination of block fits varies with the clusters, found from their moments alone. */
final class BlockVariation implements Variation {
  private final BlockFits fits;
  private final CombinedFit combined;
  private final Function<Lengths, Combination> rule;
  private final Lazy<double[][]> sandwich;

  BlockVariation(CombinedFit combined, Function<Lengths, Combination> rule) {
    fits = combined.fits();
    this.combined = combined;
    this.rule = rule;
    sandwich = new Lazy<>(() -> fits.scores(combined.estimate()).covariance(fits.shards));
  }

  @Override
  public Optional<Design> design() {
    return fits.shards.local().map(Shard::design);
  }

  @Override
  public double[] coefficients() {
    return combined.estimate();
  }

  @Override
  public double[][] influence() {
    Shard shard = fits.local();
    return Matrices.rows(shard.design.clusters(), combined.influence().reader(shard));
  }

  @Override
  public double[][] influenceCovariance() {
    return combined.influenceCovariance();
  }

  @Override
  public double[][] sandwich() {
    return Matrices.scaled(1, sandwich.get());
  }

  @Override
  public Optional<Estimate> at(double[] weights) {
    BlockFits weighted = fits.weighted(weights);
    try {
      // The whole panel comes first, since a rule need not work without any unit.
      weighted.whole();
      var refit =
          new BlockVariation(
              weighted.resolve("This estimator", rule.apply(weighted.lengths)), rule);
      return Optional.of(Estimate.of(refit.coefficients(), refit::influence, refit::sandwich));
    } catch (NotIdentifiedException e) {
      return Optional.empty();
    }
  }

  @Override
  public boolean mayLoseTerms() {
    return combined.blocks().stream().anyMatch(block -> !fits.support(block.block()).isEmpty());
  }

  @Override
  public Draws resample(Resampling resampling, boolean studentised) {
    if (fits.shards.local().isEmpty() && !resampling.source().isIndependent()) {
      throw new InputException(
          "Weights that depend on all the units at once cannot run on Spark. Give the bootstrap"
              + " independent weights.");
    }
    if (fits.shards.areCrossed()) {
      throw new InputException(
          "Resampling needs one way of clustering, in which the units nest. Use the cluster"
              + " inference.");
    }
    return new BlockResampler(combined, rule, resampling, studentised ? this::sandwich : null)
        .run();
  }
}
