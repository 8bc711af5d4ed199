package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What one pass over some clusters gives a batch of draws. Each quantity is an array with a lane
 * for every draw, and all add up over the parts of a panel.
 *
 * @param unitsByLength the weight of the units of each length; empty if all have one length
 */
record DrawSums(List<OfBlock> blocks, double[][] unitsByLength) implements Serializable {
  /**
   * Those of one block. Without shared effects the last two are empty.
   *
   * @param moments packed
   * @param scales for each column but the outcome, the variation against which its rank is judged
   * @param byLevel the columns' sums, by level of the shared effects and then by column
   * @param system the weights of the {@code EffectSystem}
   */
  record OfBlock(double[][] moments, double[][] scales, double[][][] byLevel, double[][] system)
      implements Serializable {
    OfBlock plus(OfBlock other) {
      double[][][] both = new double[byLevel.length][][];
      Arrays.setAll(both, level -> Matrices.plus(byLevel[level], other.byLevel[level]));
      return new OfBlock(
          Matrices.plus(moments, other.moments),
          Matrices.plus(scales, other.scales),
          both,
          Matrices.plus(system, other.system));
    }
  }

  DrawSums plus(DrawSums other) {
    List<OfBlock> both = new ArrayList<>();
    blocks.forEach(own -> both.add(own.plus(other.blocks.get(both.size()))));
    return new DrawSums(both, Matrices.plus(unitsByLength, other.unitsByLength));
  }
}
