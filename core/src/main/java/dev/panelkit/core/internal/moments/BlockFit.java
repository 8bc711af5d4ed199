package dev.panelkit.core.internal.moments;

import dev.panelkit.core.blocks.Block;

/**
 * The within fit on one block.
 *
 * @param block the first of the blocks that hold these rows
 * @param slopes for the design's terms
 * @param bread takes a working score x̃′e to a change in those slopes
 * @param moments the block's packed total
 */
record BlockFit(Block block, double[] slopes, double[][] bread, double[] moments) {}
