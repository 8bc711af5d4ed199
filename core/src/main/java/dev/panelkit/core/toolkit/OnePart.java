package dev.panelkit.core.toolkit;

import java.util.Optional;

/** A panel that is all at hand. */
record OnePart<T>(T value) implements Parts<T> {
  @Override
  public <R> Parts<R> map(Task<T, R> step) {
    return new OnePart<>(step.on(value));
  }

  @Override
  public <R> R reduce(Task<T, R> task, Merge<R> merge) {
    return task.on(value);
  }

  @Override
  public Optional<T> whole() {
    return Optional.of(value);
  }
}
