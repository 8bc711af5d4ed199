package dev.panelkit.core.toolkit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scores summed within groups of rows, such as clusters or periods, each known by a number. The
 * cross-product of the sums is the meat of a clustered covariance. For one thread.
 */
public final class GroupSums implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int size;
  private long[] keys = {};
  private double[][] sums = {};
  private int count;
  private int latest = -1;

  /** Each key's place. It is needed only while the keys are out of order, which is rare. */
  private @Nullable HashMap<Long, Integer> places;

  /** Starts without groups; each score has so many elements. */
  public GroupSums(int size) {
    this.size = size;
  }

  /** Starts with the groups 0 to levels − 1, which then cost nothing to find. */
  public static GroupSums ofLevels(int levels, int size) {
    var sums = new GroupSums(size);
    IntStream.range(0, levels).forEach(sums::append);
    return sums;
  }

  /** A group's own sum, to read or to add to. A new group's is zero. */
  public double[] of(long key) {
    latest = placeOf(key);
    return sums[latest];
  }

  public void add(long key, double[] score) {
    Matrices.add(of(key), 1, score);
  }

  public void addAll(GroupSums other) {
    for (int i = 0; i < other.count; i++) {
      add(other.keys[i], other.sums[i]);
    }
  }

  /** Forgets all groups, and reuses their arrays. */
  public void clear() {
    count = 0;
    latest = -1;
    places = null;
  }

  private int placeOf(long key) {
    if (key >= 0 && key < count && keys[(int) key] == key) {
      return (int) key;
    }
    if (latest + 1 < count && keys[latest + 1] == key) {
      return latest + 1;
    }
    if (places == null) {
      if (count == 0 || key > keys[count - 1]) {
        return append(key);
      }
      int found = Arrays.binarySearch(keys, 0, count, key);
      if (found >= 0) {
        return found;
      }
      places = new HashMap<>();
      for (int i = 0; i < count; i++) {
        places.put(keys[i], i);
      }
    }
    return places.computeIfAbsent(key, this::append);
  }

  private int append(long key) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count + 1);
      sums = Arrays.copyOf(sums, keys.length);
    }
    keys[count] = key;
    sums[count] = sums[count] == null ? new double[size] : sums[count];
    Arrays.fill(sums[count], 0);
    return count++;
  }

  /** The groups' keys, rising. */
  public long[] keys() {
    if (places != null) {
      Arrays.sort(keys, 0, count);
      double[][] unsorted = sums.clone();
      places.forEach(
          (key, place) -> sums[Arrays.binarySearch(keys, 0, count, key)] = unsorted[place]);
      places = null;
    }
    return Arrays.copyOf(keys, count);
  }

  /** The groups' sums, in the order of their keys. */
  public double[][] sums() {
    int groups = keys().length;
    return Arrays.copyOf(sums, groups);
  }

  /** The sum over all groups. */
  public double[] total() {
    return count == 0 ? new double[size] : Matrices.total(sums());
  }

  /** Σ a_s·a_s′. */
  public double[][] crossProduct() {
    return crossProduct(this, 0);
  }

  /** Σ k(|s − t|)·a_s·b_t′ over the keys, with Bartlett's kernel, k(j) = 1 − j/(lags + 1). */
  public double[][] crossProduct(GroupSums other, int lags) {
    long[] own = keys();
    long[] others = other.keys();
    double[][] product = Matrices.zeros(size, other.size);
    for (int i = 0, first = 0; i < own.length; i++) {
      while (first < others.length && others[first] < own[i] - lags) {
        first++;
      }
      for (int j = first; j < others.length && others[j] <= own[i] + lags; j++) {
        double kernel = 1 - (double) Math.abs(own[i] - others[j]) / (lags + 1);
        Matrices.addOuter(product, kernel, sums[i], other.sums[j]);
      }
    }
    return product;
  }
}
