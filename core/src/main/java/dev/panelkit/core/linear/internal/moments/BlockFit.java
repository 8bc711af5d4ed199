package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.linear.internal.solve.FirstStage;
import dev.panelkit.core.toolkit.Packed;
import java.io.Serializable;

/**
 * The fit on one block.
 *
 * @param block the first of the blocks that hold these rows
 * @param slopes the reported coefficients
 * @param bread takes a score X̂′e to a change in those
 * @param moments the packed total of the working columns
 */
record BlockFit(
    Block block, double[] slopes, double[][] bread, FirstStage firstStage, double[] moments)
    implements Serializable {
  /** X̂′X̂. */
  double[][] normal() {
    return Packed.unpack(firstStage.normal(moments), slopes.length);
  }
}
