package dev.panelkit.spark;

import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/** Runs all the tasks that have been announced for a panel's partitions as one Spark job. */
final class Jobs {
  /** Gives one partition's packed result, if it has one, from its packed {@link StoredRows}. */
  interface Work extends Serializable {
    Optional<byte[]> on(int partition, Supplier<byte[]> stored);
  }

  /** The merge is packed. */
  private record Announced(Work work, byte[] merge) implements Serializable {}

  final JavaRDD<byte[]> stored;
  private final List<Announced> waiting = new ArrayList<>();

  /** Where the result of each waiting task is to go. */
  private final List<AtomicReference<byte[]>> results = new ArrayList<>();

  Jobs(JavaRDD<byte[]> stored) {
    this.stored = stored;
  }

  /** Gives the joined result, for which it starts a job unless the task has run already. */
  synchronized Supplier<Object> announce(Work work, Parts.Merge<?> merge) {
    var result = new AtomicReference<byte[]>();
    waiting.add(new Announced(work, Wire.pack(merge)));
    results.add(result);
    return () -> Wire.unpack(await(result));
  }

  private synchronized byte[] await(AtomicReference<byte[]> result) {
    int place = results.indexOf(result);
    if (place >= 0) {
      try {
        byte[][] packed = Faults.unwrapped(() -> run(stored, List.copyOf(waiting)));
        IntStream.range(0, packed.length).forEach(i -> results.get(i).set(packed[i]));
        waiting.clear();
        results.clear();
      } catch (RuntimeException failure) {
        // The caller may go on without this task, and the others then join the next job.
        waiting.remove(place);
        results.remove(place);
        throw failure;
      }
    }
    return Objects.requireNonNull(result.get(), "the task has no result");
  }

  private static byte[][] run(JavaRDD<byte[]> stored, List<Announced> tasks) {
    return stored
        .mapPartitionsWithIndex(
            (partition, rows) -> List.<byte[][]>of(on(tasks, partition, rows)).iterator(), false)
        .treeReduce(
            (one, other) ->
                IntStream.range(0, one.length)
                    .mapToObj(i -> join(tasks.get(i).merge, one[i], other[i]))
                    .toArray(byte[][]::new));
  }

  /** A task without a result in this partition has no bytes. */
  private static byte[][] on(List<Announced> tasks, int partition, Iterator<byte[]> rows) {
    var stored = new Lazy<>(rows::next);
    return tasks.stream()
        .map(task -> task.work.on(partition, stored).orElse(new byte[0]))
        .toArray(byte[][]::new);
  }

  @SuppressWarnings("unchecked") // The bytes are those of a merge and of its results.
  private static byte[] join(byte[] merge, byte[] one, byte[] other) {
    if (one.length == 0 || other.length == 0) {
      return one.length == 0 ? other : one;
    }
    return Wire.pack(
        ((Parts.Merge<Object>) Wire.unpack(merge)).of(Wire.unpack(one), Wire.unpack(other)));
  }
}
