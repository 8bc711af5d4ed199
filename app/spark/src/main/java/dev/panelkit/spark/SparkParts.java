package dev.panelkit.spark;

import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.Collections;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;

/**
 * A value for each partition, given by a recipe that starts from its stored rows. A recipe travels
 * with every task, so a task that fails, or that finds nothing cached, can make all that it needs.
 */
final class SparkParts<T> implements Parts<T> {
  /** Makes one partition's value, if it has one. The bytes are its {@link StoredRows}. */
  private interface Recipe<T> extends Serializable {
    Optional<T> make(int partition, Supplier<byte[]> stored);
  }

  private final Jobs jobs;
  private final UUID fit;
  private final Recipe<T> recipe;

  private SparkParts(Jobs jobs, UUID fit, Recipe<T> recipe) {
    this.jobs = jobs;
    this.fit = fit;
    UUID step = UUID.randomUUID();
    this.recipe =
        (partition, rows) ->
            PartCache.get(fit, step, partition, () -> recipe.make(partition, rows));
  }

  /** Keeps each partition's packed rows on disk until {@link #release}. */
  static SparkParts<StoredRows> of(JavaRDD<byte[]> packed) {
    return new SparkParts<>(
        new Jobs(packed.persist(StorageLevel.DISK_ONLY())),
        UUID.randomUUID(),
        (partition, rows) -> Optional.of((StoredRows) Wire.unpack(rows.get())));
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
        jobs,
        fit,
        (partition, rows) ->
            before.make(partition, rows).flatMap(((Task<T, Optional<R>>) Wire.unpack(frozen))::on));
  }

  @Override
  public <R> R reduce(Task<T, R> task, Merge<R> merge) {
    return later(task, merge).get();
  }

  @Override
  @SuppressWarnings("unchecked") // The bytes are those of the task and of its results.
  public <R> Supplier<R> later(Task<T, R> task, Merge<R> merge) {
    Recipe<T> own = recipe;
    byte[] frozen = Wire.pack(task);
    Supplier<Object> result =
        jobs.announce(
            (partition, rows) ->
                own.make(partition, rows)
                    .map(((Task<T, R>) Wire.unpack(frozen))::on)
                    .map(Wire::pack),
            merge);
    return new Lazy<>(() -> (R) result.get());
  }

  @Override
  public Optional<T> whole() {
    return Optional.empty();
  }

  /** Frees the stored rows, and all that was made of them. */
  void release() {
    jobs.stored.unpersist(false);
    UUID done = fit;
    var context = JavaSparkContext.fromSparkContext(jobs.stored.context());
    int tasks = 2 * context.defaultParallelism();
    // An executor that gets none of these tasks gives its values up when it needs the room.
    context
        .parallelize(Collections.nCopies(tasks, 0), tasks)
        .foreach(unused -> PartCache.forget(done));
  }
}
