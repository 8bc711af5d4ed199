package dev.panelkit.core;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Lets one thread run a new kind of task alone for a moment. Until the code is compiled, threads
 * that share it fight over its counters and are slower than one, and the compiler needs a core too.
 */
final class HeadStart {
  private static final long NANOS = TimeUnit.MILLISECONDS.toNanos(30);

  /** For each kind of task, how long it has run. */
  private static final ClassValue<AtomicLong> SPENT =
      new ClassValue<>() {
        @Override
        protected AtomicLong computeValue(Class<?> kind) {
          return new AtomicLong();
        }
      };

  private final long start = System.nanoTime();
  private final CountDownLatch over = new CountDownLatch(1);
  private final AtomicLong spent;

  HeadStart(Class<?> kind) {
    spent = SPENT.get(kind);
  }

  /** Holds a further thread back. */
  void delay(Runnable work) {
    try {
      // Whether the time ran out or the tasks did, the thread may go.
      var unused =
          over.await(start + NANOS - spent.get() - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    work.run();
  }

  /** Says that the first thread has no task left. */
  void end() {
    spent.addAndGet(System.nanoTime() - start);
    over.countDown();
  }
}
