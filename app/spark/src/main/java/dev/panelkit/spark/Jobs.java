package dev.panelkit.spark;

import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** The tasks that will join the next job, each with the place for its result. */
  private final Map<Announced, AtomicReference<byte[]>> waiting = new LinkedHashMap<>();

  Jobs(JavaRDD<byte[]> stored) {
    this.stored = stored;
  }

  /** Gives the joined result, for which it starts a job unless the task has run already. */
  synchronized Supplier<Object> announce(Work work, Parts.Merge<?> merge) {
    var task = new Announced(work, Wire.pack(merge));
    var result = new AtomicReference<byte[]>();
    waiting.put(task, result);
    return () -> {
      runWaiting(task);
      byte[] packed = result.get();
      return Wire.unpack(packed == null ? run(List.of(task))[0] : packed);
    };
  }

  /** Runs all that wait, if a task is among them and is not alone. */
  private synchronized void runWaiting(Announced wanted) {
    if (!waiting.containsKey(wanted)) {
      return;
    }
    List<Announced> tasks = List.copyOf(waiting.keySet());
    List<AtomicReference<byte[]>> results = List.copyOf(waiting.values());
    waiting.clear();
    try {
      byte[][] packed = tasks.size() > 1 ? run(tasks) : new byte[0][];
      IntStream.range(0, packed.length).forEach(i -> results.get(i).set(packed[i]));
    } catch (Exception ofAnyOfThem) {
      // Each then runs alone when it is asked for, so a failure reaches only its own caller.
    }
  }

  private byte[][] run(List<Announced> tasks) {
    return Faults.unwrapped(
        () ->
            stored
                .mapPartitionsWithIndex(
                    (partition, rows) -> List.<byte[][]>of(on(tasks, partition, rows)).iterator(),
                    false)
                .treeReduce(
                    (one, other) ->
                        IntStream.range(0, one.length)
                            .mapToObj(i -> join(tasks.get(i).merge, one[i], other[i]))
                            .toArray(byte[][]::new)));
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
