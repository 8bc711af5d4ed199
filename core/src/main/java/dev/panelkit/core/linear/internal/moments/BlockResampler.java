package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.solve.SlopeSolver;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Resampling;
import dev.panelkit.core.method.internal.WeightSource;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs draws in batches. One pass over the clusters gives a batch's weighted moments, and so its
 * estimates; for a studentised statistic a second pass gives the scores at those estimates.
 */
final class BlockResampler {
  private static final int MOST_LANES = 512;

  /** On Spark, where each batch takes two jobs. */
  private static final int MOST_LANES_OF_JOB = 1024;

  /** The doubles that one thread's batch may hold. */
  private static final long BATCH_DOUBLES = 8L << 20;

  private final BlockFits fits;
  private final Shards shards;
  private final CombinedFit combined;

  private final Resampling resampling;
  private final boolean studentised;

  private final List<Block> cuts;
  private final int placeOfWhole;
  private final Supplier<Long> storageOfShards;
  private final Draws.Collector collector;

  BlockResampler(CombinedFit combined, Resampling resampling, boolean studentised) {
    fits = combined.fits;
    shards = fits.shards;
    this.combined = combined;

    this.resampling = resampling;
    this.studentised = studentised;
    Stream<Block> named = combined.blocks.stream().map(BlockFit::block);
    cuts = Stream.concat(named, Stream.of(Block.WHOLE)).distinct().toList();
    placeOfWhole = cuts.indexOf(Block.WHOLE);
    storageOfShards = announceStorage();
    double[][] own = studentised ? combined.sandwich() : null;
    collector =
        new Draws.Collector(resampling.draws(), resampling.variance(), fits.basis.terms(), own);
  }

  Draws run() {
    int draws = resampling.draws();
    Optional<DrawCache.Entry> cached =
        studentised ? Optional.empty() : fits.drawCache.find(resampling, cuts);
    if (cached.isPresent()) {
      double[][][] slopes =
          cuts.stream().map(cached.get().slopes()::get).toArray(double[][][]::new);
      for (int draw = 0; draw < draws; draw++) {
        double[] estimate = estimate(slopes, cached.get().units(), draw);
        if (estimate != null) {
          collector.put(draw, estimate, null);
        }
      }
      return collector.finish();
    }
    double[][][] slopes = new double[cuts.size()][draws][];
    double[][] units = new double[draws][];
    int lanes = lanes();
    int batches = (draws + lanes - 1) / lanes;
    long passes = fits.counts().clusters() * batches * (studentised ? 2 : 1);
    IntConsumer progress = shards.execution().stage("resampling", passes)::advance;
    IntConsumer batch =
        b -> runBatch(b * lanes, Math.min(lanes, draws - b * lanes), slopes, units, progress);
    shards.execution().forEach(batches, batch);
    Map<Block, double[][]> byBlock = new HashMap<>();
    cuts.forEach(block -> byBlock.put(block, slopes[byBlock.size()]));
    fits.drawCache.keep(new DrawCache.Entry(resampling, byBlock, units));
    return collector.finish();
  }

  /** As many lanes as memory allows, evened out over the threads. No result depends on it. */
  private int lanes() {
    long storage =
        fits.lengths.distinct().length + (long) cuts.size() * Packed.size(fits.basis.width());
    storage += storageOfShards.get();
    boolean atHand = shards.local().isPresent();
    if (shards.hasEffects() && !atHand) {
      storage += cuts.stream().mapToLong(block -> shards.system(block).weights().length).sum();
    }
    int threads = shards.execution().threads();
    long room =
        Math.min(BATCH_DOUBLES, Runtime.getRuntime().maxMemory() / Double.BYTES / 8 / threads);
    long most = Math.max(1, Math.min(atHand ? MOST_LANES : MOST_LANES_OF_JOB, room / storage));
    long batches = ((resampling.draws() - 1) / (most * threads) + 1) * threads;
    return Lanes.padded((int) ((resampling.draws() - 1) / batches + 1));
  }

  /** The doubles for each lane that the largest shard needs beside its sums. */
  private Supplier<Long> announceStorage() {
    WeightSource source = resampling.source();
    Basis basis = fits.basis;
    List<Block> all = cuts;
    return shards.parts().later(shard -> DrawBatch.storage(shard, source, basis, all), Math::max);
  }

  private void runBatch(
      int first, int lanes, double[][][] slopes, double[][] units, IntConsumer progress) {
    var batch =
        new DrawBatch(fits.basis, new WeightTiles(resampling.source(), first, Lanes.padded(lanes)));
    List<Block> all = cuts;
    int[] lengths = fits.lengths.distinct();
    DrawSums sums =
        shards.reduce(
            (shard, ticks) -> batch.moments(shard, all, lengths, ticks), DrawSums::plus, progress);
    double[][][] effects = {};
    double[][][] breads = new double[lanes][][];
    for (int b = 0; b < slopes.length; b++) {
      if (shards.hasEffects()) {
        double[][][] own = DrawnEffects.remove(sums.blocks().get(b), shards, fits.fit(cuts.get(b)));
        effects = b == placeOfWhole ? own : effects;
      }
      solve(sums, b, slopes[b], first, breads);
    }
    double[][] estimates = new double[lanes][];
    double[][] unitsByLength = sums.unitsByLength();
    for (int lane = 0; lane < lanes; lane++) {
      units[first + lane] = Lanes.lane(unitsByLength, lane);
      double[] estimate = estimate(slopes, units, first + lane);
      if (estimate != null && !studentised) {
        collector.put(first + lane, estimate, null);
      } else if (estimate != null && breads[lane] != null) {
        estimates[lane] = estimate;
      }
    }
    if (studentised) {
      studentise(batch, estimates, breads, effects, progress);
    }
  }

  /** Solves one block in each lane. The whole panel also gives the breads of studentised draws. */
  private void solve(DrawSums sums, int block, double[][] slopes, int first, double[][][] breads) {
    var solver = new SlopeSolver(fits.basis, fits.noise);
    double[][] moments = sums.blocks().get(block).moments();
    double[][] scales = sums.blocks().get(block).scales();
    boolean givesBread = studentised && block == placeOfWhole;
    for (int d = 0; d < breads.length; d++) {
      int lane = d;
      double[] solved = solver.solve(Lanes.lane(moments, lane), j -> scales[j][lane]);
      if (solved != null) {
        slopes[first + lane] = solved;
        if (givesBread) {
          breads[lane] = solver.firstStage().widen(solver.bread());
        }
      }
    }
  }

  /** The second pass, for the lanes that have an estimate. */
  private void studentise(
      DrawBatch batch,
      double[][] estimates,
      double[][][] breads,
      double[][][] effects,
      IntConsumer progress) {
    double[][] byLane = Matrices.zeros(batch.tiles().lanes, fits.basis.width());
    for (int lane = 0; lane < estimates.length; lane++) {
      byLane[lane] = estimates[lane] == null ? byLane[lane] : fits.basis.residual(estimates[lane]);
    }
    double[][] residuals = Matrices.transposed(byLane);
    Shards.Query<double[][]> pass = (shard, ticks) -> batch.meat(shard, residuals, effects, ticks);
    double[][] meats = shards.reduce(pass, Matrices::plus, progress);
    for (int lane = 0; lane < estimates.length; lane++) {
      if (estimates[lane] != null) {
        double[][] meat = Packed.unpack(Lanes.lane(meats, lane), fits.basis.outcome());
        collector.put(
            batch.tiles().firstDraw + lane, estimates[lane], Matrices.sandwich(breads[lane], meat));
      }
    }
  }

  /** Where the units differ in length, a draw changes the blocks' shares, and so their weights. */
  private double @Nullable [] estimate(double[][][] slopes, double[][] units, int draw) {
    for (int b = 0; b < combined.blocks.size(); b++) {
      if (slopes[b][draw] == null) {
        return null;
      }
    }
    Combination combination =
        units[draw].length == 0
            ? combined.combination
            : combined.rule.apply(new Lengths(fits.lengths.distinct(), units[draw]));
    return combined.estimate(combination, b -> slopes[b][draw]);
  }

  /** The block slopes of the latest series of draws, so that methods side by side share them. */
  static final class DrawCache {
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
          .filter(entry -> entry.resampling.source().equals(resampling.source()))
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
}
