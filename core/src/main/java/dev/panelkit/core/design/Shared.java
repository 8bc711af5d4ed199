package dev.panelkit.core.design;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What the methods on one design have computed for each other, by its type. */
final class Shared {
  private final Map<Class<?>, Object> values = new HashMap<>();

  synchronized <T> T get(Class<T> type, Supplier<T> compute) {
    Object held = values.get(type);
    if (held == null) {
      held = compute.get();
      values.put(type, held);
    }
    return type.cast(held);
  }
}
