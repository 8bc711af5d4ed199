package dev.panelkit.core;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How work is run: on how many threads, who hears of its progress and what cancels it. None of
 * these changes a digit of any result. Cancelled work throws {@link CancellationException}; an
 * interrupt of the calling thread cancels too.
 */
public final class Execution {
  private static final int MOST_THREADS = 1024;
  private static final Execution SEQUENTIAL =
      new Execution(1, (stage, done, total) -> {}, () -> false);

  private final int threads;
  private final Progress progress;
  private final BooleanSupplier cancelled;

  private Execution(int threads, Progress progress, BooleanSupplier cancelled) {
    this.threads = threads;
    this.progress = progress;
    this.cancelled = cancelled;
  }

  /** Runs everything on the calling thread. */
  public static Execution sequential() {
    return SEQUENTIAL;
  }

  public static Execution allCores() {
    return SEQUENTIAL.withThreads(
        Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
  }

  public Execution withThreads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new InputException("--threads %s is out of range. Give 1 to %s.", count, MOST_THREADS);
    }
    return new Execution(count, progress, cancelled);
  }

  public Execution withProgress(Progress listener) {
    return new Execution(threads, listener, cancelled);
  }

  /** Stops the work soon after the condition, which any thread may poll, turns true. */
  public Execution withCancellation(BooleanSupplier condition) {
    return new Execution(threads, progress, condition);
  }

  public int threads() {
    return threads;
  }

  /** Throws if the work has been cancelled. */
  public void check() {
    if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The work was cancelled.");
    }
  }

  /** Opens a stage of the given number of steps. */
  public Stage stage(String name, long total) {
    return new Stage(name, total);
  }

  /**
   * Runs tasks 0 to count − 1. If some fail, the failure of the lowest one is thrown; a checked one
   * is wrapped in {@link UndeclaredThrowableException}.
   */
  public void forEach(int count, IntConsumer task) {
    run(count, () -> task, IntConsumer::accept, task.getClass());
  }

  /** As {@link #forEach(int, IntConsumer)}, with one scratch object for each thread. */
  public <S> void forEach(int count, Supplier<S> scratch, ObjIntConsumer<S> task) {
    run(count, scratch, task, scratch.getClass());
  }

  private <S> void run(int count, Supplier<S> scratch, ObjIntConsumer<S> task, Class<?> kind) {
    var run = new Run<>(count, scratch, task);
    var headStart = new HeadStart(kind);
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      // With few tasks for each, a thread that starts late also ends late.
      var helper = new Thread(count < 4L * threads ? run : () -> headStart.delay(run));
      helper.setName("panelkit-" + i);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    run.run();
    headStart.end();
    run.finish(helpers);
  }

  /** A counter of finished steps that any thread may advance. */
  public final class Stage {
    private final String name;
    private final long total;
    private long done;

    private Stage(String name, long total) {
      this.name = name;
      this.total = total;
    }

    /** Counts finished steps, and throws if the work has been cancelled. */
    public synchronized void advance(long steps) {
      check();
      done = Math.min(total, done + steps);
      progress.update(name, done, total);
    }
  }

  private final class Run<S> implements Runnable {
    private final AtomicInteger next = new AtomicInteger();
    private final int count;
    private final Supplier<S> scratch;
    private final ObjIntConsumer<S> task;
    private int working;
    private int failedTask = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Run(int count, Supplier<S> scratch, ObjIntConsumer<S> task) {
      this.count = count;
      this.scratch = scratch;
      this.task = task;
    }

    @Override
    public void run() {
      addWorkers(1);
      int index = next.getAndIncrement();
      try {
        if (index < count) {
          for (S own = scratch.get(); index < count; index = next.getAndIncrement()) {
            check();
            task.accept(own, index);
          }
        }
      } catch (Throwable e) {
        // Code in other JVM languages throws checked exceptions without declaring them.
        next.set(count);
        fail(index, e);
      }
      addWorkers(-1);
    }

    private synchronized void addWorkers(int change) {
      working += change;
      notifyAll();
    }

    private synchronized void fail(int index, Throwable cause) {
      if (index < failedTask) {
        failedTask = index;
        failure = cause;
      }
    }

    /** On a busy machine, small work is done before a helper has begun. Nobody waits for it. */
    synchronized void finish(List<Thread> helpers) {
      boolean interrupted = false;
      while (working > 0) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
          helpers.forEach(Thread::interrupt);
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }

      if (failure instanceof RuntimeException e) {
        throw e;
      }
      if (failure instanceof Error e) {
        throw e;
      }
      if (failure != null) {
        throw new UndeclaredThrowableException(failure);
      }
    }
  }

  /**
   * Lets one thread run a new kind of task alone for a moment. Until the code is compiled, threads
   * that share it fight over its counters and are slower than one, and the compiler needs a core
   * too.
   */
  private static final class HeadStart {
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
}
