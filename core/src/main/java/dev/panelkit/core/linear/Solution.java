package dev.panelkit.core.linear;

import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The β that minimises g′Wg, where g = Z′y − Gβ and G = Z′X. A term that the earlier ones explain
 * is not identified, and its slope is zero.
 */
public final class Solution {
  /** The columns of WG; null for least squares, where W = G⁻¹. */
  private final double @Nullable [][] weightedJacobian;

  /** The factors of G′WG. */
  private final Ldl normal;

  private final double[] slopes;

  private Solution(double @Nullable [][] weightedJacobian, Ldl normal, double[] ofOutcome) {
    this.weightedJacobian = weightedJacobian;
    this.normal = normal;
    slopes = influence(ofOutcome);
  }

  /** Least squares, from X′[X y]. */
  public static Solution of(double[][] moments) {
    double[] ofOutcome = Matrices.vector(moments.length, j -> moments[j][moments.length]);
    return new Solution(null, Ldl.of(moments), ofOutcome);
  }

  /**
   * Instrumental variables or GMM, from Z′[X y].
   *
   * @param weigh multiplies a vector by W
   */
  public static Solution of(double[][] moments, UnaryOperator<double[]> weigh) {
    double[][] columns = Matrices.transposed(moments);
    double[][] jacobian = Arrays.copyOf(columns, columns.length - 1);
    double[][] weighted = Matrices.map(jacobian, weigh);
    Ldl normal = Ldl.of(Matrices.times(weighted, Matrices.transposed(jacobian)));
    return new Solution(weighted, normal, columns[jacobian.length]);
  }

  public double[] slopes() {
    return slopes;
  }

  public boolean isIdentified() {
    return normal.isFullRank();
  }

  public boolean isIdentified(int term) {
    return !normal.isDependent(term);
  }

  /** How many terms are identified. */
  public int rank() {
    return normal.rank();
  }

  /** (G′WG)⁻¹. */
  public double[][] inverse() {
    return normal.inverse();
  }

  /** The change in the slopes that a score Z′e brings: (G′WG)⁻¹G′W·Z′e. */
  public double[] influence(double[] score) {
    return normal.solve(weightedJacobian == null ? score : Matrices.times(weightedJacobian, score));
  }
}
