package dev.panelkit.core.method;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.internal.SplitMix;
import dev.panelkit.core.method.internal.WeightSource;
import dev.panelkit.core.toolkit.Matrices;
import java.util.List;
import java.util.SplittableRandom;

/** Weights from a plugin's scheme, which fills one whole draw at a time. */
record CustomWeights(long seed, Resampling.InformedScheme scheme) implements WeightSource {
  @Override
  public int storage(int clusters) {
    return clusters;
  }

  @Override
  public Batch batch(Design design, int firstDraw, int lanes) {
    double[][] weights = Matrices.zeros(lanes, design.clusters());
    List<String> clusters = design.clusterLabels();
    for (int lane = 0; lane < lanes; lane++) {
      var random = new SplittableRandom(SplitMix.key(seed, (long) firstDraw + lane));
      scheme.fill(firstDraw + lane, clusters, random, weights[lane]);
    }
    return (first, size, out) -> {
      for (int lane = 0; lane < lanes; lane++) {
        for (int i = 0; i < size; i++) {
          out[i][lane] = WeightSource.checked(weights[lane][first + i]);
        }
      }
    };
  }
}
