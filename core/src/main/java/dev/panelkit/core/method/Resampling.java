package dev.panelkit.core.method;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.internal.MultinomialWeights;
import dev.panelkit.core.method.internal.SplitMix;
import dev.panelkit.core.method.internal.WeightSource;
import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** A series of draws, each a weight for every cluster. No weight depends on the thread count. */
public final class Resampling {
  private final WeightSource source;
  private final int draws;
  private final double variance;

  private Resampling(WeightSource source, int draws, double variance) {
    if (draws < 1 || !(variance > 0)) {
      throw new IllegalArgumentException("Draws and their variance must be positive.");
    }
    this.source = source;
    this.draws = draws;
    this.variance = variance;
  }

  /** Draws G clusters with replacement. */
  public static Resampling multinomial(Randomness randomness) {
    return new Resampling(new MultinomialWeights(randomness.seed()), randomness.draws(), 1);
  }

  /**
   * Independent weights, keyed by seed, draw and cluster id, so that they also work on Spark.
   *
   * @param variance of the law, whose mean must be 1 and whose values must not be negative
   */
  public static Resampling independent(Randomness randomness, double variance, Law law) {
    return new Resampling(
        new IndependentWeights(randomness.seed(), law), randomness.draws(), variance);
  }

  /** Draw g leaves cluster g out. */
  public static Resampling leaveOneOut(int clusters) {
    return new Resampling(new LeaveOneOutWeights(), clusters, 1);
  }

  /**
   * Any other scheme.
   *
   * @param variance of one weight, whose mean must be 1
   */
  public static Resampling custom(Randomness randomness, double variance, Scheme scheme) {
    return informed(
        randomness, variance, (draw, ids, random, weights) -> scheme.fill(random, weights));
  }

  /** As {@link #custom}, for a scheme that must know its draw, or which cluster is which. */
  public static Resampling informed(Randomness randomness, double variance, InformedScheme scheme) {
    return new Resampling(
        new CustomWeights(randomness.seed(), scheme), randomness.draws(), variance);
  }

  /** The first draws of this series. */
  Resampling first(int count) {
    return new Resampling(source, count, variance);
  }

  public int draws() {
    return draws;
  }

  public double variance() {
    return variance;
  }

  /** The weight of each of a design's clusters in one draw. */
  public double[] weights(Design design, int draw) {
    WeightSource.Batch batch = source.batch(design, draw, 1);
    double[] weights = new double[design.clusters()];
    double[][] tile = Matrices.zeros(WeightSource.TILE, 1);
    for (int g = 0; g < weights.length; g++) {
      if (g % WeightSource.TILE == 0) {
        batch.fill(g, Math.min(WeightSource.TILE, weights.length - g), tile);
      }
      weights[g] = tile[g % WeightSource.TILE][0];
    }
    return weights;
  }

  @Internal
  public WeightSource source() {
    return source;
  }

  /** A law of weights, given by its quantile function. */
  @FunctionalInterface
  public interface Law extends Serializable {
    /** The weight at a probability strictly between 0 and 1. */
    double quantile(double probability);
  }

  /** Makes the weights of one draw. Several threads call it, and more than once a draw. */
  @FunctionalInterface
  public interface Scheme extends Serializable {
    /** Sets a weight for each cluster, from the draw's own stream and nothing else. */
    void fill(RandomGenerator random, double[] weights);
  }

  /** A {@link Scheme} that is also told the draw's number, from 0, and the clusters' ids. */
  @FunctionalInterface
  public interface InformedScheme extends Serializable {
    void fill(int draw, List<String> clusters, RandomGenerator random, double[] weights);
  }

  /** Weights from a plugin's scheme, which fills one whole draw at a time. */
  private record CustomWeights(long seed, InformedScheme scheme) implements WeightSource {
    @Override
    public int storage(int clusters) {
      return clusters;
    }

    @Override
    public Batch batch(Design design, int firstDraw, int lanes) {
      double[][] weights = Matrices.zeros(lanes, design.clusters());
      List<String> clusters = design.clusterLabels();
      for (int lane = 0; lane < lanes; lane++) {
        var random = new SplittableRandom(SplitMix.key(seed, (long) firstDraw + lane));
        scheme.fill(firstDraw + lane, clusters, random, weights[lane]);
      }
      return (first, size, out) -> {
        for (int lane = 0; lane < lanes; lane++) {
          for (int i = 0; i < size; i++) {
            out[i][lane] = WeightSource.checked(weights[lane][first + i]);
          }
        }
      };
    }
  }

  /** Weights that are a function of the seed, the draw and the cluster's id alone. */
  private record IndependentWeights(long seed, Law law) implements WeightSource {
    @Override
    public boolean isIndependent() {
      return true;
    }

    @Override
    public Batch batch(Design design, int firstDraw, int lanes) {
      long[] keys = new long[lanes];
      Arrays.setAll(keys, lane -> SplitMix.key(seed, (long) firstDraw + lane));
      return (first, size, out) -> {
        for (int i = 0; i < size; i++) {
          long cluster = SplitMix.key(0, design.clusterLabel(first + i));
          for (int lane = 0; lane < lanes; lane++) {
            double uniform = ((SplitMix.mix(keys[lane] + cluster) >>> 12) + 0.5) * 0x1p-52;
            out[i][lane] = WeightSource.checked(law.quantile(uniform));
          }
        }
      };
    }
  }

  /** Draw g gives cluster g weight 0 and all others weight 1. */
  private record LeaveOneOutWeights() implements WeightSource {
    @Override
    public boolean isSparse() {
      return true;
    }

    @Override
    public Batch batch(Design design, int firstDraw, int lanes) {
      return (first, size, out) -> {
        for (int i = 0; i < size; i++) {
          for (int lane = 0; lane < lanes; lane++) {
            out[i][lane] = first + i == firstDraw + lane ? 0 : 1;
          }
        }
      };
    }
  }
}
