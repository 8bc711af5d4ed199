package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A combination whose blocks are fitted. Those that hold the same rows are merged.
 *
 * @param blocks the distinct fits
 * @param places for each of the combination's blocks, its place among those
 */
public record CombinedFit(
    BlockFits fits, Combination combination, List<BlockFit> blocks, int[] places) {
  public double[] estimate() {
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

  public double[][] influenceCovariance() {
    return fits.influences.covariance(blocks, weights(), combination.hasLeverage());
  }

  /** Each row's share of the influence, in each part. */
  public Parts<RowScores> rowScoresByPart() {
    Scores influence = influence();
    return fits.shards.parts().map(shard -> rowScores(influence, shard));
  }

  RowScores rowScores() {
    return rowScores(influence(), fits.local());
  }

  private static RowScores rowScores(Scores influence, Shard shard) {
    return visitor ->
        influence.forEachRow(
            shard,
            (cluster, row, share) -> visitor.row(cluster, shard.design.time(row), share, row));
  }

  Scores influence() {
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
