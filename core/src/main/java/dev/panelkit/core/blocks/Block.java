package dev.panelkit.core.blocks;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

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

  /** These two are written out, since linking a record's own would slow every start of the app. */
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Block block
            && name.equals(block.name)
            && from.equals(block.from)
            && to.equals(block.to));
  }
}
