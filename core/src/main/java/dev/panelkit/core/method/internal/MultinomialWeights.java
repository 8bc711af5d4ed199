package dev.panelkit.core.method.internal;

import dev.panelkit.core.design.Design;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * Exact multinomial counts, made without holding a whole draw. First the G picks are shared among
 * the tiles: independent Poisson counts, given their total, are multinomial, so a total a little
 * under G is drawn that way and topped up one pick at a time. Then each tile shares its picks among
 * its clusters from a stream of its own, whenever it is needed.
 */
public record MultinomialWeights(long seed) implements WeightSource {
  private static final int BITS = Integer.numberOfTrailingZeros(TILE);
  private static final int PICKS_PER_LONG = Long.SIZE / BITS;

  /** Poisson mass beyond this count is below 1e-50 at a mean of one tile. */
  private static final int LARGEST_COUNT = 4 * TILE;

  @Override
  public int storage(int clusters) {
    return clusters / TILE / 4;
  }

  @Override
  public Batch batch(Design design, int firstDraw, int lanes) {
    long[] keys = new long[lanes];
    Arrays.setAll(keys, lane -> SplitMix.key(seed, (long) firstDraw + lane));
    int clusters = design.clusters();
    short[][] picks = clusters > TILE ? picksByTile(clusters, keys) : null;
    var random = new SplitMix(0);
    return (first, size, out) -> {
      for (int i = 0; i < size; i++) {
        Arrays.fill(out[i], 0);
      }
      for (int lane = 0; lane < lanes; lane++) {
        random.restart(SplitMix.key(keys[lane], first));
        share(random, picks == null ? clusters : picks[lane][first / TILE], size, out, lane);
      }
    };
  }

  /** For each draw, how many of its picks fall on each of several tiles. */
  private static short[][] picksByTile(int clusters, long[] keys) {
    int tiles = (clusters + TILE - 1) / TILE;
    var random = new SplitMix(0);
    double rate = 1 - 1.5 / Math.sqrt(clusters);
    DiscreteSampler full = poisson(random, rate * TILE);
    DiscreteSampler last = poisson(random, rate * (clusters - (tiles - 1) * TILE));
    short[][] picks = new short[keys.length][tiles];
    for (int lane = 0; lane < keys.length; lane++) {
      random.restart(keys[lane]);
      shareAmongTiles(random, full, last, clusters, picks[lane]);
    }
    return picks;
  }

  private static void shareAmongTiles(
      SplitMix random, DiscreteSampler full, DiscreteSampler last, int clusters, short[] picks) {
    int total;
    do {
      total = 0;
      for (int tile = 0; tile < picks.length; tile++) {
        picks[tile] = (short) (tile < picks.length - 1 ? full : last).sample();
        total += picks[tile];
      }
    } while (total > clusters);
    for (; total < clusters; total++) {
      picks[random.nextInt(clusters) / TILE]++;
    }
  }

  private static void share(SplitMix random, int picks, int size, double[][] out, int lane) {
    if (size < TILE) {
      for (int pick = 0; pick < picks; pick++) {
        out[random.nextInt(size)][lane]++;
      }
      return;
    }
    for (int left = picks; left > 0; left -= PICKS_PER_LONG) {
      long bits = random.nextLong();
      for (int pick = Math.min(left, PICKS_PER_LONG); pick > 0; pick--, bits >>>= BITS) {
        out[(int) bits & (TILE - 1)][lane]++;
      }
    }
  }

  private static DiscreteSampler poisson(SplitMix random, double mean) {
    double[] probabilities = new double[LARGEST_COUNT];
    probabilities[0] = StrictMath.exp(-mean);
    for (int count = 1; count < LARGEST_COUNT; count++) {
      probabilities[count] = probabilities[count - 1] * mean / count;
    }
    return GuideTableDiscreteSampler.of(random, probabilities);
  }
}
