package dev.panelkit.engine;

import dev.panelkit.core.Execution;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.FittedRow;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** A fit that is ready to run. Each setter gives a changed copy. */
public final class FitRequest {
  private final FitJob job;

  FitRequest(FitJob job) {
    this.job = job;
  }

  /** Sets the methods, each as {@code estimator:inference}; none means the defaults. */
  public FitRequest methods(String... methods) {
    return new FitRequest(job.with(job.plan().withMethods(List.of(methods))));
  }

  /** Sets the confidence levels; the default is 0.95. */
  public FitRequest levels(double... levels) {
    return new FitRequest(job.with(job.plan().withLevels(Arrays.stream(levels).boxed().toList())));
  }

  /** Sets Wald tests, each such as {@code "a = 0, b + c = 1"}. */
  public FitRequest tests(String... hypotheses) {
    return new FitRequest(job.with(job.plan().withTests(List.of(hypotheses))));
  }

  /** Sets the number of bootstrap draws; the default is 999. */
  public FitRequest reps(int draws) {
    return randomness(new Randomness(job.plan().randomness().seed(), draws));
  }

  /** Sets the seed; the default is 1. */
  public FitRequest seed(long seed) {
    return randomness(new Randomness(seed, job.plan().randomness().draws()));
  }

  /**
   * Sets the threads, the progress callback and what cancels the work; the default is all cores.
   */
  public FitRequest execution(Execution execution) {
    return new FitRequest(job.with(execution));
  }

  public FitReport run() {
    return job.run(null);
  }

  /**
   * Runs the fit, and also gives each method's fitted values, residuals and effects, row by row.
   */
  public FitReport run(BiConsumer<String, FittedRow> rowsByMethod) {
    return job.run(rowsByMethod);
  }

  private FitRequest randomness(Randomness randomness) {
    return new FitRequest(job.with(job.plan().withRandomness(randomness)));
  }
}
