package dev.panelkit.core.method;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The estimates of the draws that identified the model, in the order drawn. */
public final class Draws {
  private final List<double[]> estimates;
  private final List<double[][]> covariances;
  private final int failed;
  private final double weightVariance;
  private final String reason;

  private Draws(
      List<double[]> estimates,
      List<double[][]> covariances,
      int failed,
      double weightVariance,
      String reason) {
    this.reason = reason;
    this.estimates = estimates;
    this.covariances = covariances;
    this.failed = failed;
    this.weightVariance = weightVariance;
  }

  /**
   * Draws that an inference has made by itself, in parallel.
   *
   * @param draw gives the fit of a draw, or nothing if it is singular; it is called from several
   *     threads
   * @param studentised whether to keep each fit's sandwich too
   */
  public static Draws of(Fit fit, int count, boolean studentised, IntFunction<Optional<Fit>> draw) {
    var collector =
        new Collector(count, 1, fit.terms().size(), studentised ? fit.sandwich() : null);
    IntConsumer maker =
        d ->
            draw.apply(d)
                .ifPresent(
                    own ->
                        collector.put(d, own.coefficients(), studentised ? own.sandwich() : null));
    return collector.gather(fit.execution(), maker);
  }

  /** Draws from estimates that an inference found itself; {@code failed} more were singular. */
  public static Draws of(List<double[]> estimates, int failed) {
    return new Draws(List.copyOf(estimates), List.of(), failed, 1, "");
  }

  /** The mean of the estimates. */
  public double[] mean() {
    if (estimates.isEmpty()) {
      throw tooManySingular("draw");
    }
    double[] mean = new double[estimates.get(0).length];
    estimates.forEach(estimate -> Matrices.add(mean, 1.0 / count(), estimate));
    return mean;
  }

  /** A sentence with the reason for the first singular draw, if the estimator gave one. */
  String reason() {
    return reason.isEmpty() ? "" : " In the first: " + reason;
  }

  public int count() {
    return estimates.size();
  }

  /** How many draws were singular and are left out. */
  public int failed() {
    return failed;
  }

  public double[] estimate(int draw) {
    return estimates.get(draw);
  }

  /** A draw's own sandwich; only studentised draws have one. */
  public double[][] covariance(int draw) {
    return covariances.get(draw);
  }

  /** The variance of the weights, by whose root a draw's deviation must be divided. */
  public double weightVariance() {
    return weightVariance;
  }

  /** Such as "3 of 999 draws were singular". */
  String singular(String noun) {
    return Words.number(failed)
        + " of "
        + Words.count((long) failed + count(), noun)
        + " were singular";
  }

  InputException tooManySingular(String noun) {
    return new InputException(
        "%s, because few units identify some term. Choose an inference without draws, or weights"
            + " that leave no unit out.%s",
        singular(noun), reason());
  }

  /** Gathers draws from several threads, each draw from one. */
  @Internal
  public static final class Collector {
    private final double[][] estimates;
    private final double[][][] covariances;
    private int firstFailure = Integer.MAX_VALUE;
    private String reason = "";
    private final double @Nullable [][] sandwich;
    private final double weightVariance;

    /** Takes the sample's own sandwich if the draws are studentised. */
    public Collector(int draws, double weightVariance, int terms, double @Nullable [][] sandwich) {
      this.sandwich = sandwich;
      this.weightVariance = weightVariance;
      boolean studentised = sandwich != null;
      Limits.requireMemory(
          8.0 * draws * (terms + 3) * (studentised ? terms + 4 : 4),
          Words.count(draws, "draw") + " of " + Words.count(terms, "term"),
          "Lower --reps.");
      estimates = new double[draws][];
      covariances = new double[studentised ? draws : 0][][];
    }

    /** Keeps a draw, unless an estimate is not finite or a variance is zero but for rounding. */
    public void put(int draw, double[] estimate, double @Nullable [][] covariance) {
      for (int j = 0; j < estimate.length; j++) {
        if (!Double.isFinite(estimate[j])
            || (covariance != null
                && sandwich != null
                && !(covariance[j][j] > 1e-20 * sandwich[j][j]))) {
          return;
        }
      }
      estimates[draw] = estimate;
      if (covariance != null) {
        covariances[draw] = covariance;
      }
    }

    /** Makes every draw in parallel; each puts its own result. */
    Draws gather(Execution execution, IntConsumer maker) {
      Execution.Stage stage = execution.stage("resampling", estimates.length);
      execution.forEach(
          estimates.length,
          draw -> {
            try {
              maker.accept(draw);
            } catch (NotIdentifiedException e) {
              fail(draw, e.commandLineMessage());
            }
            stage.advance(1);
          });
      return finish();
    }

    private synchronized void fail(int draw, String why) {
      if (draw < firstFailure) {
        firstFailure = draw;
        reason = why;
      }
    }

    public synchronized Draws finish() {
      List<double[]> kept = Arrays.stream(estimates).filter(Objects::nonNull).toList();
      List<double[][]> own = Arrays.stream(covariances).filter(Objects::nonNull).toList();
      return new Draws(kept, own, estimates.length - kept.size(), weightVariance, reason);
    }
  }
}
