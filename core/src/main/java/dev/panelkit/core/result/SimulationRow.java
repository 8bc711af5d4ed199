package dev.panelkit.core.result;

/**
 * How one method did in one cell of a simulation, for the model's first term, or for one term on
 * twins. The figures are over the runs that did not fail.
 *
 * @param design as typed
 * @param units n
 * @param periods T, the usable rows of a unit
 * @param method as typed
 * @param truth the value against which bias and coverage are measured
 * @param bias the mean estimate less the truth
 * @param sd of the estimates
 * @param rmse about the truth
 * @param coverage the share of intervals that hold the truth
 * @param meanLength of the intervals
 * @param failed how many runs gave no result
 */
public record SimulationRow(
    String design,
    int units,
    int periods,
    String method,
    double truth,
    double bias,
    double sd,
    double rmse,
    double meanSe,
    double coverage,
    double meanLength,
    int runs,
    int failed) {

  public double sdOverSe() {
    return sd / meanSe;
  }

  /** The Monte Carlo standard error of the bias. */
  public double biasError() {
    return sd / Math.sqrt(runs - failed);
  }

  /** The Monte Carlo standard error of the coverage. */
  public double coverageError() {
    return Math.sqrt(coverage * (1 - coverage) / (runs - failed));
  }
}
