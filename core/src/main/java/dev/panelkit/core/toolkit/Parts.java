package dev.panelkit.core.toolkit;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One value for each part of a panel, wherever that part lies. On one machine there is one part.
 * Code reaches the values by sending tasks to them.
 *
 * <p>A task may be sent to another machine, and may run more than once. So it must be a pure
 * function that captures only small, serialisable things, and what it returns should not grow with
 * the number of units.
 */
public interface Parts<T> {
  /** Something to compute on each part. */
  @FunctionalInterface
  interface Task<T, R> extends Serializable {
    R on(T part);
  }

  /** Joins two results, in any order, and changes neither. */
  @FunctionalInterface
  interface Merge<R> extends Serializable {
    R of(R one, R other);
  }

  /** New values, which stay with their parts and may be of any size. */
  <R> Parts<R> map(Task<T, R> step);

  /** The parts' results, which must be serialisable, joined into one. */
  <R> R reduce(Task<T, R> task, Merge<R> merge);

  /**
   * As {@link #reduce}, but the result is computed once, and no later than it is first asked for.
   * On Spark the task joins the next job, whatever starts that, so announcing several tasks before
   * asking for any saves jobs. It may therefore run although nobody asks.
   */
  default <R> Supplier<R> later(Task<T, R> task, Merge<R> merge) {
    return new Lazy<>(() -> reduce(task, merge));
  }

  /** The sum of arrays that have one shape in all parts. Their rows may differ in length. */
  default double[][] sum(Task<T, double[][]> task) {
    return reduce(task, Matrices::plus);
  }

  /** The value itself, where the whole panel is at hand. */
  Optional<T> whole();

  /** A panel that is all at hand. Its tasks run at once, on the calling thread. */
  static <T> Parts<T> of(T whole) {
    return new OnePart<>(whole);
  }
}
