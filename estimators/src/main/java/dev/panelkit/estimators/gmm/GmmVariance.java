package dev.panelkit.estimators.gmm;

import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;

/**
 * How the parameters of a step vary. Below, B = (G′WG)⁻¹, G_g = Z_g′X_g, s_g is a cluster's score
 * Z_g′e_g and s¹_g that of the first step. The vector a = Wg is zero if the model is exactly
 * identified.
 */
final class GmmVariance {
  private final GmmStep step;
  private final Equations equations;
  private final double[] weights;
  private final double[] weightedMoments;

  GmmVariance(GmmStep step) {
    this.step = step;
    equations = step.equations;
    weights = step.weights;
    weightedMoments = step.weightedMoments();
  }

  /**
   * B after two steps; after one, σ̂²B with σ̂² from the transformed residuals, as xtabond has it.
   */
  ModelVariance model() {
    double df = equations.stack.transformed() - step.solution.rank();
    double scale =
        step.previous != null ? 1 : equations.transformedSquares(step.solution.slopes()) / df;
    double[][] bread = Matrices.sandwich(equations.report(), step.solution.inverse());
    return new ModelVariance(Matrices.scaled(scale, bread), Double.POSITIVE_INFINITY);
  }

  /** The textbook influence of a cluster, ψ = B·G′W·s_g. */
  double[] influence(int cluster) {
    return step.solution.influence(step.score(cluster));
  }

  /** After one step, V₁ = Σψψ′. After two, Windmeijer's (2005) B + DB + BD′ + DV₁D′. */
  double[][] robust() {
    GmmStep first = step.previous;
    if (first == null) {
      return step.crossProduct(equations.parameters(), this::influence);
    }
    double[][] d = windmeijerD(first);
    double[][] corrected = step.solution.inverse();
    double[][] cross = Matrices.times(d, corrected);
    Matrices.add(corrected, 1, cross);
    Matrices.add(corrected, 1, Matrices.transposed(cross));
    Matrices.add(corrected, 1, Matrices.sandwich(d, first.robust()));
    return corrected;
  }

  /** G_g′a. */
  private double[] pull(int cluster) {
    return step.clusters.jacobianTimes(cluster, weightedMoments);
  }

  /** How β moves with the first step's, through W: D = B·G′W·Σ_g (G_g·(s¹_g′a) + s¹_g·a′G_g). */
  private double[][] windmeijerD(GmmStep first) {
    double[] factors = new double[weights.length];
    double[][] d = Matrices.zeros(equations.parameters(), equations.parameters());
    for (int g = 0; g < weights.length; g++) {
      if (weights[g] != 0) {
        double[] score = first.score(g);
        factors[g] = weights[g] * Matrices.dot(score, weightedMoments);
        Matrices.addOuter(d, weights[g], step.solution.influence(score), pull(g));
      }
    }
    double[][] columns = Arrays.copyOf(Matrices.transposed(step.clusters.total(factors)), d.length);
    Matrices.add(d, 1, Matrices.transposed(Matrices.map(columns, step.solution::influence)));
    return d;
  }

  /**
   * The exact derivative of β in each cluster's weight, which also moves G and W: B·G_g′a +
   * B·G′W·(s_g − Ω_g·a), where Ω_g is Z_g′H·Z_g in the first step and s¹_g·s¹_g′ in the second. The
   * second adds D times the first's.
   */
  double[][] derivatives() {
    GmmStep first = step.previous;
    double[][] inverse = step.solution.inverse();
    double[][] derivatives = new double[weights.length][];
    for (int g = 0; g < weights.length; g++) {
      double[] score = step.score(g);
      if (first == null) {
        Matrices.add(score, -1, equations.firstWeightingTimes(g, weightedMoments));
      } else {
        double[] earlier = first.score(g);
        Matrices.add(score, -Matrices.dot(earlier, weightedMoments), earlier);
      }
      derivatives[g] = step.solution.influence(score);
      Matrices.add(derivatives[g], 1, Matrices.times(inverse, pull(g)));
    }
    if (first != null) {
      double[][] ofFirst = new GmmVariance(first).derivatives();
      Matrices.add(
          derivatives, 1, Matrices.times(ofFirst, Matrices.transposed(windmeijerD(first))));
    }
    return derivatives;
  }
}
