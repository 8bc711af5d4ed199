package dev.panelkit.core.blocks;

import java.io.Serializable;

/**
 * A stretch of every unit's own usable rows, in time order.
 *
 * @param name what messages call it, such as "first half"
 */
public record Block(String name, Cut from, Cut to) implements Serializable {
  public static final Block WHOLE = new Block("whole panel", Cut.START, Cut.END);

  /** How many of a unit's rows lie in the block. */
  public int length(int rows) {
    return Math.max(0, to.in(rows) - from.in(rows));
  }
}
