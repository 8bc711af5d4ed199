package dev.panelkit.core.plugin;

import jakarta.inject.Inject;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** Builds extensions without Guice. Each class that they ask for is built once, in the same way. */
final class PlainBuilder {
  private final Map<Class<?>, Object> built = new HashMap<>();

  <T> T build(Class<T> type) {
    if (!built.containsKey(type)) {
      built.put(type, construct(type));
    }
    return type.cast(built.get(type));
  }

  private Object construct(Class<?> type) {
    try {
      // An extension that can do without its services has a plain constructor too.
      Constructor<?> constructor =
          Arrays.stream(type.getDeclaredConstructors())
              .filter(c -> c.getParameterCount() == 0 || c.isAnnotationPresent(Inject.class))
              .min(Comparator.comparingInt(Constructor::getParameterCount))
              .orElseThrow(() -> new NoSuchMethodException(type.getName() + "()"));
      constructor.setAccessible(true);
      return constructor.newInstance(
          Arrays.stream(constructor.getParameterTypes()).map(this::build).toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
