package dev.panelkit.spark;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What an executor has made of its partitions. Java may take any of it away when the heap runs
 * short, and it is then made again from the stored rows. Spark's own cache would not do, since it
 * weighs a value once, and these grow as moments are added.
 */
final class PartCache {
  private static final Map<Key, SoftReference<Optional<?>>> VALUES = new ConcurrentHashMap<>();

  private record Key(UUID fit, UUID step, int partition) {}

  private PartCache() {}

  @SuppressWarnings("unchecked") // A step always makes values of one type.
  static <T> Optional<T> get(UUID fit, UUID step, int partition, Supplier<Optional<T>> make) {
    var key = new Key(fit, step, partition);
    return Optional.ofNullable(VALUES.get(key))
        .map(known -> (Optional<T>) known.get())
        .orElseGet(
            () -> {
              Optional<T> made = make.get();
              VALUES.put(key, new SoftReference<>(made));
              return made;
            });
  }

  static void forget(UUID fit) {
    VALUES
        .entrySet()
        .removeIf(entry -> entry.getKey().fit.equals(fit) || entry.getValue().refersTo(null));
  }
}
