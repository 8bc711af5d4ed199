package dev.panelkit.simulation;

import dev.panelkit.core.InputException;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.internal.SplitMix;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.jspecify.annotations.Nullable;

/** What one method gave for one quantity on one simulated panel. */
record Run(double estimate, double error, Interval interval, @Nullable String failure) {
  static Run failed(String reason) {
    return new Run(
        Double.NaN, Double.NaN, new Interval(Double.NaN, Double.NaN, Double.NaN), reason);
  }

  /**
   * The run of a method that refused the panel. A plugin's own fault, which comes wrapped, is no
   * failed run.
   */
  static Run refused(InputException refusal) {
    if (refusal.getCause() != null) {
      throw refusal;
    }
    return failed(refusal.commandLineMessage());
  }

  /** The random stream of one panel. */
  static UniformRandomProvider stream(long key) {
    return new XoRoShiRo128PlusPlus(SplitMix.key(key, "low"), SplitMix.key(key, "high"));
  }

  static Run ofTerm(String term, Fit fit, Uncertainty uncertainty, double level) {
    int j = fit.terms().indexOf(term);
    if (j < 0) {
      return failed(term + " was dropped.");
    }
    double[] contrast = Matrices.unitVector(fit.terms().size(), j);
    return of(fit.coefficients()[j], contrast, fit, uncertainty, level);
  }

  /** For an estimate that is a combination of the coefficients plus a constant. */
  static Run of(
      double estimate, double[] contrast, Fit fit, Uncertainty uncertainty, double level) {
    double constant = estimate - Matrices.dot(contrast, fit.coefficients());
    Interval interval = uncertainty.interval(contrast, level);
    var moved = new Interval(level, interval.lower() + constant, interval.upper() + constant);
    double error = Math.sqrt(Matrices.quadratic(uncertainty.covariance(), contrast));
    return Double.isNaN(interval.length())
        ? failed("The interval does not exist.")
        : new Run(estimate, error, moved, null);
  }

  static Optional<String> firstFailure(Run[] runs) {
    return Arrays.stream(runs).map(Run::failure).filter(Objects::nonNull).findFirst();
  }

  static SimulationRow summarise(
      String design, int units, int periods, String method, double truth, Run[] all) {
    List<Run> good = Arrays.stream(all).filter(run -> run.failure == null).toList();
    double mean = mean(good, Run::estimate);
    return new SimulationRow(
        design,
        units,
        periods,
        method,
        truth,
        mean - truth,
        Math.sqrt(
            mean(good, run -> Math.pow(run.estimate - mean, 2)) * good.size() / (good.size() - 1)),
        Math.sqrt(mean(good, run -> Math.pow(run.estimate - truth, 2))),
        mean(good, Run::error),
        mean(good, run -> run.interval.contains(truth) ? 1 : 0),
        mean(good, run -> run.interval.length()),
        all.length,
        all.length - good.size());
  }

  private static double mean(List<Run> runs, ToDoubleFunction<Run> value) {
    return runs.stream().mapToDouble(value).average().orElse(Double.NaN);
  }
}
