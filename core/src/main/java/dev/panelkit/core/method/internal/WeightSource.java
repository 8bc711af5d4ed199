package dev.panelkit.core.method.internal;

import dev.panelkit.core.design.Design;
import java.io.Serializable;

/**
 * Makes weights a tile of clusters at a time, for a batch of draws that lie side by side in lanes.
 * Equal sources give the same weights.
 */
public interface WeightSource extends Serializable {
  /** The clusters in a tile. It is part of the random stream: another value gives other draws. */
  int TILE = 64;

  Batch batch(Design design, int firstDraw, int lanes);

  /** Whether a cluster's weight can be made without knowing the other clusters. */
  default boolean isIndependent() {
    return false;
  }

  /** Whether draw g changes only the weight of cluster g, so sums are best found as changes. */
  default boolean isSparse() {
    return false;
  }

  /** Roughly how many doubles a batch holds for each lane. */
  default int storage(int clusters) {
    return 0;
  }

  /** Refuses a weight that no count of copies could stand for. */
  static double checked(double weight) {
    if (weight >= 0 && weight < Double.POSITIVE_INFINITY) {
      return weight;
    }
    throw new IllegalArgumentException(
        "A resampling weight is " + weight + "; weights must be finite and not negative");
  }

  /** The weights of some draws. */
  interface Batch {
    /**
     * Sets {@code out[i][lane]} for the tile of {@code size} clusters that begins at {@code first}.
     */
    void fill(int first, int size, double[][] out);
  }
}
