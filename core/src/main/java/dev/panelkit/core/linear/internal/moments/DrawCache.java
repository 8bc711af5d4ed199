package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.method.Resampling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The block slopes of the latest series of draws, so that methods side by side share them. */
final class DrawCache {
  /**
   * One series of draws.
   *
   * @param slopes by block and draw; null where the draw is singular
   * @param units by draw, the weight of the units of each length
   */
  record Entry(Resampling resampling, Map<Block, double[][]> slopes, double[][] units) {}

  private @Nullable Entry latest;

  synchronized Optional<Entry> find(Resampling resampling, List<Block> blocks) {
    return Optional.ofNullable(latest)
        .filter(entry -> entry.resampling.source().sameAs(resampling.source()))
        .filter(entry -> entry.resampling.draws() == resampling.draws())
        .filter(entry -> entry.slopes.keySet().containsAll(blocks));
  }

  /** A few trial draws do not displace a full series. */
  synchronized void keep(Entry entry) {
    if (latest == null || entry.resampling.draws() >= latest.resampling.draws()) {
      latest = entry;
    }
  }
}
