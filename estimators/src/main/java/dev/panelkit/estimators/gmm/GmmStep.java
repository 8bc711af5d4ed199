package dev.panelkit.estimators.gmm;

import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.Solution;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step of GMM under some cluster weights: β = (G′WG)⁻¹G′W·Z′y with G = Z′X, which minimises
 * g′Wg for g = Z′e.
 */
final class GmmStep implements Estimate {
  final Equations equations;
  final ClusterMoments clusters;
  final double[] weights;

  /** Z′[X y]. */
  final double[][] moments;

  /** The factors of Σ Z′HZ. */
  final Ldl firstWeighting;

  final WeightMatrix weighting;
  final Solution solution;

  /** The step whose residuals gave W; null for the first. */
  final @Nullable GmmStep previous;

  private double @Nullable [][] omega;
  private double @Nullable [][] robust;

  /** The first step, with W = (Σ Z′HZ)⁻¹. */
  GmmStep(Equations equations, ClusterMoments clusters, double[] weights) {
    this.equations = equations;
    this.clusters = clusters;
    this.weights = weights;
    moments = clusters.total(weights);
    firstWeighting = equations.firstWeighting(weights);
    weighting = WeightMatrix.inverseOf(firstWeighting);
    solution = Solution.of(moments, weighting.times());
    previous = null;
  }

  /** The second step, with the optimal W from the residuals of the first. */
  GmmStep(GmmStep first) {
    equations = first.equations;
    clusters = first.clusters;
    weights = first.weights;
    moments = first.moments;
    firstWeighting = first.firstWeighting;
    long counted = Arrays.stream(weights).filter(weight -> weight > 0).count();
    weighting = WeightMatrix.optimal(first.omega(), counted, firstWeighting);
    solution = Solution.of(moments, weighting.times());
    previous = first;
  }

  /** Ω = Σ_g Z_g′e_g·e_g′Z_g, at this step's residuals. */
  synchronized double[][] omega() {
    if (omega == null) {
      int size = moments.length;
      Limits.requireMemory(
          64.0 * size * size,
          "The weight matrix of gmm",
          "Collapse the instruments, or use fewer lags.");
      omega = crossProduct(size, this::score);
    }
    return omega;
  }

  /** Σ w·vv′ over the clusters that count. */
  double[][] crossProduct(int size, IntFunction<double[]> ofCluster) {
    double[][] sum = Matrices.zeros(size, size);
    for (int g = 0; g < weights.length; g++) {
      if (weights[g] > 0) {
        equations.stack.design.execution().check();
        double[] own = ofCluster.apply(g);
        Matrices.addOuter(sum, weights[g], own, own);
      }
    }
    return sum;
  }

  /** A cluster's Z′e. */
  double[] score(int cluster) {
    return clusters.score(cluster, solution.slopes());
  }

  /** The first term that the moments do not identify. A period may lack its dummy in a draw. */
  Optional<String> unidentified() {
    List<String> names = equations.terms.names;
    return IntStream.range(0, names.size())
        .filter(j -> !solution.isIdentified(equations.dummies.count + j))
        .mapToObj(names::get)
        .findFirst();
  }

  /** Wg. */
  double[] weightedMoments() {
    return weighting.times().apply(Moments.score(moments, solution.slopes()));
  }

  /** g′Wg. */
  double criterion() {
    return Matrices.dot(Moments.score(moments, solution.slopes()), weightedMoments());
  }

  @Override
  public double[] coefficients() {
    return Matrices.times(equations.report(), solution.slopes());
  }

  @Override
  public double[][] influence() {
    return Matrices.times(
        new GmmVariance(this).derivatives(), Matrices.transposed(equations.report()));
  }

  @Override
  public Optional<double[][]> sandwich() {
    return Optional.of(Matrices.sandwich(equations.report(), robust()));
  }

  /** The robust covariance of all the parameters, which the tests need too. */
  synchronized double[][] robust() {
    if (robust == null) {
      robust = new GmmVariance(this).robust();
    }
    return robust;
  }
}
