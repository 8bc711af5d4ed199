package dev.panelkit.inference.checks;

import dev.panelkit.core.InputException;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Partitions;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.Optional;

/**
 * The difference between the slopes of two halves.
 *
 * @param covariance Σψψ′ of that difference
 */
record Halves(double[] difference, double[][] covariance, double clusters) {
  static final String NAME = "the two halves agree";

  /**
   * Under stationarity two halves of equal length have the same bias. An odd unit leaves its middle
   * row out, since unequal halves would differ by their biases alone. Empty if they do not identify
   * every term.
   */
  static Optional<Halves> of(BlockSample sample) {
    Combination contrast =
        Combination.zero()
            .plus(1, Partitions.FLOOR_HALVES.get(0))
            .plus(-1, Partitions.CEILING_HALVES.get(1));
    try {
      double[] difference = sample.estimate(contrast);
      double clusters = (double) sample.counts().clusters();
      return Optional.of(new Halves(difference, sample.influenceCovariance(contrast), clusters));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** Hotelling's scaling keeps the size near its level when there are many terms. */
  HypothesisTest test(int... terms) {
    int k = terms.length;
    double[][] chosen = Matrices.rows(k, j -> Matrices.unitVector(difference.length, terms[j]));
    double wald = new Restriction(NAME, chosen, new double[k]).wald(difference, covariance);
    return HypothesisTest.wald(NAME, wald * (clusters - k) / clusters, k, clusters - k);
  }

  /**
   * That of the joint test or, where its covariance is singular, Bonferroni's bound from single
   * terms.
   */
  double pValue(int... terms) {
    double joint = test(terms).pValue();
    return Double.isNaN(joint)
        ? terms.length * Arrays.stream(terms).mapToDouble(j -> test(j).pValue()).min().orElseThrow()
        : joint;
  }
}
