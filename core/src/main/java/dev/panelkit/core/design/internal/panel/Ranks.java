package dev.panelkit.core.design.internal.panel;

import dev.panelkit.core.data.Labels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Numbers the rows' keys by their place among those that occur. A negative key is missing.
 *
 * @param ofRows each row's rank, or {@link Labels#MISSING}
 * @param keys the distinct keys, in order
 */
public record Ranks(int[] ofRows, long[] keys) {
  /** Every key is below the bound. */
  public static Ranks of(long[] keys, long bound) {
    return bound <= keys.length ? byTable(keys, (int) bound) : bySorting(keys);
  }

  /** The run that holds a row, given where each run starts. */
  public static int runOf(int[] starts, int row) {
    int place = Arrays.binarySearch(starts, row);
    return place >= 0 ? place : -place - 2;
  }

  private static Ranks bySorting(long[] keys) {
    long[] sorted = Arrays.stream(keys).filter(key -> key >= 0).sorted().toArray();
    IntPredicate isNew = i -> i == 0 || sorted[i] != sorted[i - 1];
    long[] distinct =
        IntStream.range(0, sorted.length).filter(isNew).mapToLong(i -> sorted[i]).toArray();
    int[] ranks = new int[keys.length];
    Arrays.setAll(
        ranks, row -> keys[row] < 0 ? Labels.MISSING : Arrays.binarySearch(distinct, keys[row]));
    return new Ranks(ranks, distinct);
  }

  /** Far faster, where a table of all possible keys is no larger than a column. */
  private static Ranks byTable(long[] keys, int bound) {
    var occur = new BitSet(bound);
    for (long key : keys) {
      if (key >= 0) {
        occur.set((int) key);
      }
    }
    long[] distinct = occur.stream().asLongStream().toArray();
    int[] rankOf = new int[bound];
    for (int rank = 0; rank < distinct.length; rank++) {
      rankOf[(int) distinct[rank]] = rank;
    }
    int[] ranks = new int[keys.length];
    for (int row = 0; row < keys.length; row++) {
      ranks[row] = keys[row] < 0 ? Labels.MISSING : rankOf[(int) keys[row]];
    }
    return new Ranks(ranks, distinct);
  }
}
