package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.internal.transform.Absorption;
import dev.panelkit.core.linear.internal.transform.EffectGraph;
import dev.panelkit.core.linear.internal.transform.UnitRows;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.Objects;

/**
 * A cluster's scores in each lane, where the lane has shared effects γ of its own: Σ_r (x_r −
 * Dγ_x)·w_r·e_r, with e the sample's residual less M·Dγ_e. The weighted e is orthogonal to the
 * unit's own effects, so they need not be taken out of x.
 */
final class EffectScores {
  private final Design design;
  private final EffectGraph graph;
  private final UnitRows rows;

  /** By level, column and lane. */
  private final double[][][] effects;

  /** By column and lane, the multipliers that give the residual. */
  private final double[][] multipliers;

  /** γ_e, by level and lane. */
  private final double[][] ofResidual;

  /** By row and lane, −w·M·Dγ_e for the latest pattern, which the next unit often shares. */
  private final double[][] correction;

  private int latest = -1;
  private final double[][] residuals;
  private final double[] projection;
  private final double[] factors;

  EffectScores(Absorption absorption, double[][][] effects, double[][] multipliers) {
    this.effects = effects;
    this.multipliers = multipliers;
    design = absorption.frame().design();
    graph = Objects.requireNonNull(absorption.graph());
    rows = absorption.rows();
    int lanes = multipliers[0].length;
    ofResidual = Matrices.zeros(graph.levels(), lanes);
    for (int level = 0; level < ofResidual.length; level++) {
      for (int j = 0; j < multipliers.length; j++) {
        Lanes.addTimes(ofResidual[level], multipliers[j], effects[level][j]);
      }
    }
    correction = Matrices.zeros(design.sample().longest(), lanes);
    residuals = Matrices.zeros(2, lanes);
    projection = new double[lanes];
    factors = new double[multipliers.length];
  }

  /** Sets the scores, by column and lane. */
  void set(double[][] scores, int cluster) {
    for (double[] score : scores) {
      Arrays.fill(score, 0);
    }
    for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
      if (graph.patternOf(unit) < 0) {
        continue;
      }
      EffectGraph.Pattern pattern = graph.of(unit);
      if (graph.patternOf(unit) != latest) {
        latest = graph.patternOf(unit);
        correct(pattern);
      }
      rows.load(unit);
      for (int r = 0; r < pattern.own().length(); r += 2) {
        addTwoRows(scores, pattern, r);
      }
    }
  }

  /** Rows go in pairs to save passes over the scores. An odd last row pairs with zeros. */
  private void addTwoRows(double[][] scores, EffectGraph.Pattern pattern, int first) {
    double[] roots = pattern.own().roots();
    int second = Math.min(first + 1, roots.length - 1);
    setResidual(residuals[0], first, roots[first]);
    if (second > first) {
      setResidual(residuals[1], second, roots[second]);
    } else {
      Arrays.fill(residuals[1], 0);
    }
    int[][] levels = pattern.levels();
    for (int f = 0; f < levels.length; f++) {
      double[][] one = effects[levels[f][first]];
      double[][] other = effects[levels[f][second]];
      for (int j = 0; j < scores.length; j++) {
        double a = f == 0 ? rows.columns[j][first] / roots[first] : 0;
        double b = f == 0 ? rows.columns[j][second] / roots[second] : 0;
        Lanes.addGapsTimes(scores[j], a, one[j], residuals[0], b, other[j], residuals[1]);
      }
    }
  }

  /** The outcome comes last, and its multiplier is 1. */
  private void setResidual(double[] out, int row, double root) {
    for (int j = 0; j < factors.length; j++) {
      factors[j] = root * rows.columns[j][row];
    }
    int terms = factors.length - 1;
    Lanes.setSum(out, factors[terms], correction[row], factors[0], multipliers[0]);
    Lanes.addAll(out, factors, multipliers, 1, terms);
  }

  private void correct(EffectGraph.Pattern pattern) {
    double[] weights = pattern.own().weights();
    for (int r = 0; r < weights.length; r++) {
      Arrays.fill(correction[r], 0);
      for (int[] levels : pattern.levels()) {
        Matrices.add(correction[r], -weights[r], ofResidual[levels[r]]);
      }
    }
    Lanes.removeOwn(correction, pattern.own(), projection);
  }
}
