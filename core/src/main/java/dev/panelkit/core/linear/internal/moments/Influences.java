package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.toolkit.Matrices;
import java.util.ArrayList;
import java.util.List;

/**
 * The joint covariances of the blocks' influences. A table asks for several combinations of the
 * same blocks, and one pass over the clusters serves them all.
 */
final class Influences {
  /** With more slopes in all, the joint covariance costs more than the passes that it saves. */
  private static final int MOST_JOINED = 128;

  private final BlockFits fits;
  private final List<Joint> known = new ArrayList<>();

  private record Joint(List<Block> blocks, boolean leverage, double[][] covariance) {}

  Influences(BlockFits fits) {
    this.fits = fits;
  }

  /** Σψψ′ of some distinct blocks under their weights. */
  synchronized double[][] covariance(List<BlockFit> blocks, double[] weights, boolean leverage) {
    int k = fits.basis.terms();
    // Clusters that cross hold the sums of every group at once, and those must stay narrow.

    if (blocks.size() > 1 && (fits.shards.areCrossed() || blocks.size() * k > MOST_JOINED)) {
      return Scores.combined(fits.basis, blocks, weights, leverage).covariance(fits.shards);
    }
    Joint joint = jointOf(blocks, leverage);
    double[][] map = Matrices.zeros(k, joint.covariance.length);
    for (int b = 0; b < weights.length; b++) {
      int first = k * joint.blocks.indexOf(blocks.get(b).block());
      for (int j = 0; j < k; j++) {
        map[j][first + j] = weights[b];
      }
    }
    return Matrices.sandwich(map, joint.covariance);
  }

  private Joint jointOf(List<BlockFit> wanted, boolean leverage) {
    for (Joint joint : known) {
      if (joint.leverage == leverage && joint.blocks.containsAll(blocksOf(wanted))) {
        return joint;
      }
    }
    // On Spark a further pass is a job, so the other blocks come along.
    List<BlockFit> all = fits.known();
    List<BlockFit> taken =
        fits.shards.local().isEmpty() && all.size() * fits.basis.terms() <= MOST_JOINED
            ? all
            : wanted;
    Scores scores = Scores.sideBySide(fits.basis, taken, leverage);
    var joint = new Joint(blocksOf(taken), leverage, scores.covariance(fits.shards));
    known.add(joint);
    return joint;
  }

  private static List<Block> blocksOf(List<BlockFit> fits) {
    return fits.stream().map(BlockFit::block).toList();
  }
}
