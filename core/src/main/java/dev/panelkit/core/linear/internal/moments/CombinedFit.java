package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.InputException;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Resampling;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Variation;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A combination of fitted blocks, and how it varies with the clusters, from their moments. */
public final class CombinedFit implements Variation {
  final BlockFits fits;
  final Combination combination;

  /** Makes the combination from the units' lengths, which a draw changes. */
  final Function<Lengths, Combination> rule;

  /** The distinct fits. Blocks that hold the same rows have one. */
  final List<BlockFit> blocks;

  /** For each of the combination's blocks, its place among those. */
  private final int[] places;

  private final Lazy<double[][]> sandwich;

  /** Fits the blocks; messages blame the named estimator. */
  public CombinedFit(BlockFits fits, String estimator, Function<Lengths, Combination> rule) {
    this.fits = fits;
    this.rule = rule;
    combination = rule.apply(fits.lengths);
    List<Block> named = combination.blocks().stream().map(fits::first).toList();
    List<Block> distinct = named.stream().distinct().toList();
    fits.shards.announce(fits.basis, distinct);
    Stream<Block> asNamedHere = distinct.stream().map(named::indexOf).map(combination::block);
    blocks = asNamedHere.map(block -> fits.fit(estimator, block)).toList();
    places = named.stream().mapToInt(distinct::indexOf).toArray();
    sandwich = new Lazy<>(() -> fits.scores(coefficients()).covariance(fits.shards));
  }

  @Override
  public Optional<Design> design() {
    return fits.shards.local().map(Shard::design);
  }

  @Override
  public double[] coefficients() {
    return estimate(combination, b -> blocks.get(b).slopes());
  }

  /** The same blocks under other weights and slopes. */
  double[] estimate(Combination other, IntFunction<double[]> slopes) {
    if (other.size() != places.length) {
      throw new IllegalStateException("An estimator must name the same blocks in every draw.");
    }
    double[] estimate = new double[fits.basis.terms()];
    Arrays.fill(estimate, other.constant());
    for (int b = 0; b < places.length; b++) {
      Matrices.add(estimate, other.weight(b), slopes.apply(places[b]));
    }
    return estimate;
  }

  @Override
  public double[][] influence() {
    return Matrices.rows(fits.local().design.clusters(), scores().reader(fits.local()));
  }

  @Override
  public double[][] influenceCovariance() {
    return fits.influences.covariance(blocks, weights(), combination.hasLeverage());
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
      var refit = new CombinedFit(weighted, BlockFits.ANYONE, rule);
      return Optional.of(Estimate.of(refit.coefficients(), refit::influence, refit::sandwich));
    } catch (NotIdentifiedException e) {
      return Optional.empty();
    }
  }

  @Override
  public boolean mayLoseTerms() {
    return blocks.stream().anyMatch(block -> !fits.support(block.block()).isEmpty());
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
    return new BlockResampler(this, resampling, studentised).run();
  }

  /** Each row's share of the influence, in each part. */
  public Parts<RowScores> rowScoresByPart() {
    Scores scores = scores();
    return fits.shards.parts().map(scores::byRow);
  }

  Scores scores() {
    return Scores.combined(fits.basis, blocks, weights(), combination.hasLeverage());
  }

  /** Those of the distinct fits. */
  private double[] weights() {
    double[] weights = new double[blocks.size()];
    for (int b = 0; b < places.length; b++) {
      weights[places[b]] += combination.weight(b);
    }
    return weights;
  }
}
