package dev.panelkit.spark;

import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;

/**
 * A value for each partition, given by a recipe that starts from its stored rows. A recipe travels
 * with every task, so a task that fails, or that finds nothing cached, can make all that it needs.
 */
final class SparkParts<T> implements Parts<T> {
  /** Makes one partition's value, if it has one. The iterator holds its {@link StoredRows}. */
  private interface Recipe<T> extends Serializable {
    Optional<T> make(int partition, Iterator<byte[]> stored);
  }

  private final JavaRDD<byte[]> stored;
  private final UUID fit;
  private final Recipe<T> recipe;

  private SparkParts(JavaRDD<byte[]> stored, UUID fit, Recipe<T> recipe) {
    this.stored = stored;
    this.fit = fit;
    UUID step = UUID.randomUUID();
    this.recipe =
        (partition, rows) ->
            PartCache.get(fit, step, partition, () -> recipe.make(partition, rows));
  }

  /** Keeps each partition's packed rows on disk until {@link #release}. */
  static SparkParts<StoredRows> of(JavaRDD<byte[]> packed) {
    return new SparkParts<>(
        packed.persist(StorageLevel.DISK_ONLY()),
        UUID.randomUUID(),
        (partition, rows) -> Optional.of((StoredRows) Wire.unpack(rows.next())));
  }

  @Override
  public <R> SparkParts<R> map(Task<T, R> step) {
    return mapSome(value -> Optional.of(step.on(value)));
  }

  /** A partition for which the step gives nothing takes no further part. */
  @SuppressWarnings("unchecked") // The bytes are those of the step.
  <R> SparkParts<R> mapSome(Task<T, Optional<R>> step) {
    Recipe<T> before = recipe;
    // The step runs later, but must see what it has captured as that is now.
    byte[] frozen = Wire.pack(step);
    return new SparkParts<>(
        stored,
        fit,
        (partition, rows) ->
            before.make(partition, rows).flatMap(((Task<T, Optional<R>>) Wire.unpack(frozen))::on));
  }

  @Override
  @SuppressWarnings("unchecked") // The bytes are those of the task's results.
  public <R> R reduce(Task<T, R> task, Merge<R> merge) {
    Recipe<T> own = recipe;
    JavaRDD<byte[]> results =
        stored.mapPartitionsWithIndex(
            (partition, rows) ->
                own.make(partition, rows).map(value -> Wire.pack(task.on(value))).stream()
                    .iterator(),
            false);
    return (R)
        Wire.unpack(
            Faults.unwrapped(
                () ->
                    results.treeReduce(
                        (one, other) ->
                            Wire.pack(merge.of((R) Wire.unpack(one), (R) Wire.unpack(other))))));
  }

  @Override
  public Optional<T> whole() {
    return Optional.empty();
  }

  /** Frees the stored rows, and all that was made of them. */
  void release() {
    stored.unpersist(false);
    UUID done = fit;
    var context = JavaSparkContext.fromSparkContext(stored.context());
    int tasks = 2 * context.defaultParallelism();
    // An executor that gets none of these tasks gives its values up when it needs the room.
    context
        .parallelize(Collections.nCopies(tasks, 0), tasks)
        .foreach(unused -> PartCache.forget(done));
  }
}
