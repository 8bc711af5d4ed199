package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.transform.Absorption;
import dev.panelkit.core.linear.internal.transform.Frame;
import dev.panelkit.core.linear.internal.transform.RowsTaken;
import dev.panelkit.core.linear.internal.transform.SharedEffects;
import dev.panelkit.core.toolkit.Packed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The moments of the units at hand. */
public final class Shard {
  /** Moments beyond this many bytes are not kept, but formed again from the rows when needed. */
  private static final long KEPT_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 4, 384L << 20);

  final Frame frame;
  final Design design;
  private final Map<RowsTaken, Shard> views = new HashMap<>();
  private final Map<Block, BlockMoments> blocks = new HashMap<>();
  private final List<SharedEffects> given = new ArrayList<>();
  private @Nullable Basis basis;

  /** The bytes that may still be kept, by this shard and its views together. */
  private final AtomicLong room;

  private long keptBytes;

  public Shard(Frame frame) {
    this(frame, KEPT_BYTES);
  }

  /** Keeps moments up to so many bytes. No digit depends on it. */
  public Shard(Frame frame, long bytes) {
    this(frame, new AtomicLong(bytes));
  }

  private Shard(Frame frame, AtomicLong room) {
    this.frame = frame;
    this.room = room;
    design = frame.design();
  }

  /** The same clusters, in which only some rows count. */
  synchronized Shard in(RowsTaken scope) {
    return views.computeIfAbsent(scope, key -> new Shard(frame.in(key), room));
  }

  public Design design() {
    return design;
  }

  /** How many units have each number of equations. */
  public SortedMap<Integer, Double> unitsByLength() {
    double[] counts = new double[Math.max(0, design.sample().longest()) + 1];
    boolean[] present = new boolean[counts.length];
    for (int g = 0; g < design.clusters(); g++) {
      for (int unit = design.firstUnit(g); unit < design.firstUnit(g + 1); unit++) {
        int length = frame.length(unit);
        counts[length] += frame.clusterWeight(g);
        present[length] = true;
      }
    }
    SortedMap<Integer, Double> units = new TreeMap<>();
    IntStream.range(1, present.length)
        .filter(length -> present[length])
        .forEach(length -> units.put(length, counts[length]));
    return units;
  }

  /** Takes note of effects that were solved on the whole panel. */
  synchronized Shard knowing(List<SharedEffects> effects) {
    for (SharedEffects solved : effects) {
      if (givenFor(solved.basis(), solved.block()).isEmpty()) {
        given.add(solved);
      }
    }
    return this;
  }

  private Optional<SharedEffects> givenFor(Basis wanted, Block block) {
    return given.stream().filter(solved -> solved.isFor(wanted, block)).findFirst();
  }

  synchronized Absorption absorption(Basis wanted, Block block) {
    SharedEffects shared = frame.effects().isEmpty() ? null : givenFor(wanted, block).orElseThrow();
    return new Absorption(frame, wanted, block, shared);
  }

  synchronized BlockMoments moments(Basis wanted, Block block) {
    if (basis == null || !basis.sameAs(wanted)) {
      blocks.clear();
      basis = wanted;
      room.addAndGet(keptBytes);
      keptBytes = 0;
    }
    return blocks.computeIfAbsent(
        block,
        unused -> {
          long bytes = (long) Double.BYTES * design.clusters() * Packed.size(wanted.width());
          boolean keep = room.getAndUpdate(left -> bytes <= left ? left - bytes : left) >= bytes;
          keptBytes += keep ? bytes : 0;
          return new BlockMoments(absorption(wanted, block), keep);
        });
  }
}
