package dev.panelkit.core.method;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.internal.LeaveOneOutWeights;
import dev.panelkit.core.method.internal.MultinomialWeights;
import dev.panelkit.core.method.internal.WeightSource;
import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.List;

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

  /**
   * As {@link #custom}, for a scheme that must know which draw it makes, or which cluster is which.
   */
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

  /**
   * Makes the weights of one draw. It is called from several threads, and more than once a draw.
   */
  @FunctionalInterface
  public interface Scheme extends Serializable {
    /** Sets a weight for each cluster, from the draw's own stream and nothing else. */
    void fill(java.util.random.RandomGenerator random, double[] weights);
  }

  /** A {@link Scheme} that is also told the draw's number, from 0, and the clusters' ids. */
  @FunctionalInterface
  public interface InformedScheme extends Serializable {
    void fill(
        int draw, List<String> clusters, java.util.random.RandomGenerator random, double[] weights);
  }
}
