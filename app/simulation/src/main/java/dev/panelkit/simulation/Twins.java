package dev.panelkit.simulation;

import dev.panelkit.core.InputException;
import dev.panelkit.core.result.TwinReport;
import dev.panelkit.engine.FitRequest;
import dev.panelkit.engine.internal.Plan;

/**
 * Asks whether a fit's intervals cover on panels like the user's own. A twin keeps the real units,
 * periods, regressors, effects and first outcomes, takes the fitted model as true, and gets new
 * shocks made from the real residuals. Each setter gives a changed copy.
 *
 * <pre>{@code
 * TwinReport report = Twins.of(panelkit.fit(data, model).methods("mwj", "auto")).runs(500).run();
 * }</pre>
 */
public final class Twins {
  /** The twins of each kind, unless {@link #runs} says otherwise. */
  public static final int DEFAULT_RUNS = 1000;

  private final FitRequest fit;
  private final int runs;

  private Twins(FitRequest fit, int runs) {
    this.fit = fit;
    this.runs = runs;
  }

  /**
   * Takes the data, the model, the methods, the level, the draws, the seed and the execution from a
   * fit.
   */
  public static Twins of(FitRequest fit) {
    return new Twins(fit, DEFAULT_RUNS);
  }

  /** Sets the number of twins of each kind. */
  public Twins runs(int count) {
    return new Twins(fit, Simulation.checkedRuns(count));
  }

  public TwinReport run() {
    Plan plan = fit.plan();
    if (plan.levels().size() > 1) {
      throw new InputException(
          "Twins measure one level at a time, and --level names %s. Give one.",
          plan.levels().size());
    }
    if (!plan.after().isEmpty()) {
      throw new InputException(
          "Twins measure the persistence and the coefficients, so --after would have no effect."
              + " Leave it out.");
    }
    if (!plan.tests().isEmpty() || !plan.checks().isEmpty()) {
      throw new InputException(
          "Twins measure intervals, so %s would have no effect. Leave it out.",
          plan.tests().isEmpty() ? "--check" : "--test");
    }
    return new TwinStudy(fit.prepare(), plan, runs).run();
  }
}
