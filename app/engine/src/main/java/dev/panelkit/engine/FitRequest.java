package dev.panelkit.engine;

import dev.panelkit.core.Execution;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.FittedRow;
import dev.panelkit.engine.internal.Horizons;
import dev.panelkit.engine.internal.Plan;
import dev.panelkit.engine.internal.Prepared;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A fit that is ready to run. Each setter gives a changed copy. */
public final class FitRequest {
  private final FitJob job;

  FitRequest(FitJob job) {
    this.job = job;
  }

  /** Sets the methods, each as {@code estimator:inference}; none means the defaults. */
  public FitRequest methods(String... methods) {
    return with(job.plan().withMethods(methods));
  }

  /** Sets the confidence levels; the default is 0.95. */
  public FitRequest levels(double... levels) {
    return with(job.plan().withLevels(levels));
  }

  /** Sets Wald tests, each such as {@code "a = 0, b + c = 1"}. */
  public FitRequest tests(String... hypotheses) {
    return with(job.plan().withTests(hypotheses));
  }

  /**
   * Sets further checks to run, or options of those that run anyway, each as {@code
   * name(option=value)}.
   */
  public FitRequest checks(String... checks) {
    return with(job.plan().withChecks(checks));
  }

  /**
   * Asks for each regressor's effect in the given periods of a lasting unit change, and for its
   * path until the last of them. The period of the change is the first.
   */
  public FitRequest after(int... periods) {
    return with(job.plan().withAfter(periods));
  }

  /** Asks for so many periods of those paths, which the HTML and SVG formats draw. */
  public FitRequest path(int periods) {
    return with(job.plan().withPath(periods));
  }

  /** Turns the fit into local projections, at each horizon from one to another. */
  public ProjectionRequest project(int from, int to) {
    return new ProjectionRequest(job, new Horizons(from, to, false, List.of(), false));
  }

  /**
   * Sets further models of the same data beside this one. The default method is then auto alone.
   */
  public ModelsRequest beside(Model... others) {
    return new ModelsRequest(
        job, Stream.concat(Stream.of(job.model()), Stream.of(others)).toList(), false);
  }

  /** Sets the number of bootstrap draws; the default is 999. */
  public FitRequest reps(int draws) {
    return with(job.plan().withReps(draws));
  }

  /** Sets the seed; the default is 1. */
  public FitRequest seed(long seed) {
    return with(job.plan().withSeed(seed));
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

  /** Sets all the options above at once, for panelkit's own front ends. */
  @Internal
  public FitRequest with(Plan plan) {
    return new FitRequest(job.with(plan));
  }

  /** For panelkit's own modules that build on a fit. */
  @Internal
  public Plan plan() {
    return job.plan();
  }

  /** Reads the data, for the same modules. */
  @Internal
  public Prepared prepare() {
    return job.prepare();
  }

  /** Reads some columns of further data, which are laid out like the request's. */
  @Internal
  public Table read(Data other, ColumnRequest columns) {
    return job.read(other, columns);
  }
}
