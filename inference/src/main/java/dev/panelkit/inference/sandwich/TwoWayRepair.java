package dev.panelkit.inference.sandwich;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Refit;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.common.Covariances;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A covariance from two ways of clustering is a difference of matrices, so it may have negative
 * eigenvalues.
 */
final class TwoWayRepair {
  private TwoWayRepair() {}

  /** Whether a fit's own covariances are of that kind. */
  private static boolean mayNeed(Fit fit) {
    return fit.findAbility(Refit.class)
        .filter(refit -> refit.design().crossedClusters().size() > 1)
        .isPresent();
  }

  static Uncertainty ifNeeded(Fit fit, double[][] covariance, double df, String description) {
    double[] scales =
        Matrices.vector(covariance.length, j -> Math.sqrt(Math.abs(covariance[j][j])));
    return mayNeed(fit)
        ? of(fit, covariance, scales, df, Phrase.of("two-way " + description))
        : Uncertainty.analytic(fit, covariance, df, description);
  }

  /**
   * Sets negative eigenvalues to zero, on the given scales, so that the units of the terms do not
   * matter.
   */
  static Uncertainty of(
      Fit fit, double[][] covariance, double[] scales, double df, Phrase description) {
    if (Ldl.of(covariance).isFullRank()) {
      return Uncertainty.analytic(fit, covariance, df, description);
    }
    double[][] clipped =
        Matrices.mapEigenvalues(Matrices.rescaled(covariance, scales), value -> Math.max(0, value));
    double[][] repaired =
        Matrices.rescaled(clipped, Arrays.stream(scales).map(s -> 1 / s).toArray());
    // Period dummies have no variance by period, and repairing theirs would spoil the slopes'.
    int[] slopes = slopes(fit);
    double[][] ofSlopes = Matrices.select(covariance, slopes, slopes);
    if (slopes.length < covariance.length && Ldl.of(ofSlopes).isFullRank()) {
      String warning = "The errors of period dummies mean little when periods are clusters.";
      double[][] joined = Covariances.withBlock(repaired, slopes, ofSlopes);
      return Uncertainty.analytic(fit, joined, df, description, warning);
    }
    if (Arrays.stream(Matrices.roots(repaired)).anyMatch(error -> !(error > 0))) {
      throw new InputException(
          "The two-way variance of a coefficient comes out negative, as it can with few clusters in"
              + " one way. Cluster one way, or use driscoll-kraay.");
    }
    String warning =
        "The two-way covariance was not positive definite, so its negative eigenvalues are set to"
            + " zero. Treat these errors with care.";
    return Uncertainty.analytic(fit, repaired, df, description, warning);
  }

  private static int[] slopes(Fit fit) {
    List<String> dummies =
        fit.findAbility(Refit.class).stream()
            .flatMap(refit -> refit.design().terms().stream())
            .filter(Term::isPeriodDummy)
            .map(Term::name)
            .toList();
    return IntStream.range(0, fit.terms().size())
        .filter(j -> !dummies.contains(fit.terms().get(j)))
        .toArray();
  }
}
