package dev.panelkit.core.method;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.internal.SplitMix;
import dev.panelkit.core.method.internal.WeightSource;
import java.util.Arrays;

/** Weights that are a function of the seed, the draw and the cluster's id alone. */
record IndependentWeights(long seed, Resampling.Law law) implements WeightSource {
  @Override
  public boolean isIndependent() {
    return true;
  }

  @Override
  public Batch batch(Design design, int firstDraw, int lanes) {
    long[] keys = new long[lanes];
    Arrays.setAll(keys, lane -> SplitMix.key(seed, (long) firstDraw + lane));
    return (first, size, out) -> {
      for (int i = 0; i < size; i++) {
        long cluster = SplitMix.key(0, design.clusterLabel(first + i));
        for (int lane = 0; lane < lanes; lane++) {
          double uniform = ((SplitMix.mix(keys[lane] + cluster) >>> 12) + 0.5) * 0x1p-52;
          out[i][lane] = WeightSource.checked(law.quantile(uniform));
        }
      }
    };
  }
}
