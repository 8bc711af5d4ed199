package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.Execution;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.solve.ColumnRoles;
import dev.panelkit.core.linear.internal.solve.Totals;
import dev.panelkit.core.linear.internal.transform.EffectSystem;
import dev.panelkit.core.linear.internal.transform.Frame;
import dev.panelkit.core.linear.internal.transform.ParameterCount;
import dev.panelkit.core.linear.internal.transform.RowsTaken;
import dev.panelkit.core.linear.internal.transform.SharedEffects;
import dev.panelkit.core.linear.internal.transform.Snapshot;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The shards of a design, which may lie on many machines. All that is asked of them is a sum, of a
 * size that does not grow with the number of units.
 */
public final class Shards {
  /** Something to compute on every shard. It reports the clusters that it has passed. */
  interface Query<R> extends Serializable {
    R on(Shard shard, IntConsumer progress);
  }

  /** What the shards have in common, and their units by length. */
  private record Outline(ColumnRoles columns, boolean hasEffects, SortedMap<Integer, Double> units)
      implements Serializable {
    Outline(Shard shard) {
      this(shard.frame.columns(), !shard.frame.effects().isEmpty(), shard.unitsByLength());
    }

    Outline plus(Outline other) {
      SortedMap<Integer, Double> all = new TreeMap<>(units);
      other.units.forEach((length, count) -> all.merge(length, count, Double::sum));
      return new Outline(columns, hasEffects, all);
    }
  }

  private final Parts<Shard> parts;
  private final Parts<Frame> frames;
  private final Outline outline;
  private final Supplier<Long> clusters;
  private final Supplier<BitSet> periods;
  private final Map<Block, Supplier<EffectSystem>> systems = new HashMap<>();
  private final List<SharedEffects> solved = new ArrayList<>();

  /** The basis that was last asked for, and its totals so far. */
  private @Nullable Basis latest;

  private final Map<Block, Supplier<Totals>> totals = new HashMap<>();

  /** The effects solved so far travel with every task, since a part may lose what it was told. */
  private Parts<Shard> informed;

  Shards(Parts<Shard> parts) {
    this.parts = parts;
    informed = parts;
    frames = parts.map(shard -> shard.frame);
    clusters = frames.later(frame -> new ParameterCount(frame).clusters(), Long::sum);
    periods =
        frames.later(
            frame -> new ParameterCount(frame).levelsOf(frame.design().byPeriod()), Shards::union);
    outline = parts.reduce(Outline::new, Outline::plus);
  }

  public static Shards of(Shard whole) {
    return new Shards(Parts.of(whole));
  }

  /** A view in which only some rows count. Clusters keep their numbers. */
  public Shards in(RowsTaken taken) {
    return new Shards(parts.map(shard -> shard.in(taken)));
  }

  /** They can give the moments of whatever {@link #totals} has been asked for. */
  synchronized Parts<Shard> parts() {
    return informed;
  }

  /** Whether the clusters cut across units. */
  boolean areCrossed() {
    return local().filter(shard -> !shard.design.crossedClusters().isEmpty()).isPresent();
  }

  /** Whether there are effects that units share. */
  boolean hasEffects() {
    return outline.hasEffects;
  }

  EffectSystem system(Block block) {
    return announceSystem(block).get();
  }

  private synchronized Supplier<EffectSystem> announceSystem(Block block) {
    return systems.computeIfAbsent(block, key -> EffectSystem.of(frames, key));
  }

  private Optional<SharedEffects> solvedFor(Basis basis, Block block) {
    return solved.stream().filter(known -> known.isFor(basis, block)).findFirst();
  }

  /** Solves any shared effects of some blocks. */
  private synchronized void absorb(Basis basis, List<Block> blocks) {
    List<Supplier<SharedEffects>> announced =
        blocks.stream()
            .filter(block -> hasEffects() && solvedFor(basis, block).isEmpty())
            .map(
                block -> SharedEffects.of(frames, announceSystem(block), basis, block, execution()))
            .toList();
    if (!announced.isEmpty()) {
      solved.addAll(announced.stream().map(Supplier::get).toList());
      List<SharedEffects> all = List.copyOf(solved);
      informed = parts.map(shard -> shard.knowing(all));
    }
  }

  /** Says which blocks' totals are about to be asked for, so that they share their jobs. */
  synchronized void announce(Basis basis, List<Block> blocks) {
    if (latest == null || !latest.sameAs(basis)) {
      latest = basis;
      totals.clear();
    }
    absorb(basis, blocks);
    for (Block block : blocks) {
      totals.computeIfAbsent(
          block, key -> informed.later(shard -> shard.moments(basis, key).totals, Totals::plus));
    }
  }

  synchronized Totals totals(Basis basis, Block block) {
    announce(basis, List.of(block));
    Totals net = Objects.requireNonNull(totals.get(block)).get();
    double[] explained =
        solvedFor(basis, block).map(SharedEffects::explained).orElse(new double[basis.width()]);
    return net.plus(new Totals(new double[net.moments().length], explained, explained));
  }

  /** The transformed rows of each shard. */
  Parts<Snapshot> snapshots(Basis basis) {
    absorb(basis, List.of(Block.WHOLE));
    return parts().map(shard -> Snapshot.of(shard.absorption(basis, Block.WHOLE)));
  }

  /** Only work on this machine reports its progress. */
  <R> R reduce(Query<R> query, Parts.Merge<R> merge, IntConsumer progress) {
    return local()
        .map(shard -> query.on(shard, progress))
        .orElseGet(() -> parts().reduce(shard -> query.on(shard, clusters -> {}), merge));
  }

  ColumnRoles columns() {
    return outline.columns;
  }

  Lengths lengths() {
    return Lengths.of(outline.units);
  }

  long clusters() {
    return clusters.get();
  }

  /** How many periods have a row that counts. */
  int periodsInUse() {
    return periods.get().cardinality();
  }

  private static BitSet union(BitSet one, BitSet other) {
    var both = (BitSet) one.clone();
    both.or(other);
    return both;
  }

  Execution execution() {
    return local().map(shard -> shard.design.execution()).orElse(Execution.sequential());
  }

  /** The only shard, where the rows are at hand. */
  Optional<Shard> local() {
    return parts.whole();
  }
}
