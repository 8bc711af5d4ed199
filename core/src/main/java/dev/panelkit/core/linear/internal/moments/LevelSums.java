package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.transform.Absorption;
import dev.panelkit.core.linear.internal.transform.EffectGraph;
import dev.panelkit.core.linear.internal.transform.PeriodSystem;
import dev.panelkit.core.linear.internal.transform.UnitRows;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** For each lane, the weighted sums of a block's columns by level of the shared effects. */
final class LevelSums {
  final Absorption absorption;
  final EffectGraph graph;
  private final Design design;
  private final UnitRows rows;
  private final WeightedSums[] byLevel;

  /** By pattern and lane, the weight of the units that have it. */
  private final double[][] patternWeights;

  private final BitSet touched = new BitSet();

  /** With {@code fromSample}, the weights to be added are changes to the sample's own. */
  LevelSums(Absorption absorption, int lanes, boolean fromSample) {
    this.absorption = absorption;
    design = absorption.frame().design();
    graph = Objects.requireNonNull(absorption.graph());
    rows = absorption.rows();
    byLevel = new WeightedSums[graph.levels()];
    Arrays.setAll(byLevel, level -> new WeightedSums(rows.columns.length, lanes));
    patternWeights = Matrices.zeros(graph.patterns.size(), lanes);
    for (int p = 0; fromSample && p < patternWeights.length; p++) {
      Arrays.fill(patternWeights[p], graph.count(p));
    }
  }

  /** The doubles held for each lane, here and in the effects that are solved from them. */
  static long storage(@Nullable EffectGraph graph, Basis basis) {
    return graph == null ? 0 : graph.patterns.size() + (2L * basis.width() + 1) * graph.levels();
  }

  /** By level, column and lane. */
  double[][][] sums() {
    return Arrays.stream(byLevel).map(level -> level.sums).toArray(double[][][]::new);
  }

  /** By lane, the weights of the {@code EffectSystem}. */
  double[][] system() {
    return design.isPart()
        ? PeriodSystem.weights(graph, patternWeights, byLevel[0].sums[0].length)
        : patternWeights;
  }

  /** Adds one tile of clusters. */
  void add(int first, int size, double[][] weights) {
    for (int i = 0; i < size; i++) {
      for (int unit = design.firstUnit(first + i); unit < design.firstUnit(first + i + 1); unit++) {
        if (graph.patternOf(unit) >= 0) {
          addUnit(unit, weights[i]);
        }
      }
    }
    touched.stream().forEach(level -> byLevel[level].flush());
    touched.clear();
  }

  private void addUnit(int unit, double[] weights) {
    Matrices.add(patternWeights[graph.patternOf(unit)], 1, weights);
    EffectGraph.Pattern pattern = graph.of(unit);
    double[] roots = pattern.own().roots();
    rows.load(unit);
    for (int[] levels : pattern.levels()) {
      for (int r = 0; r < levels.length; r++) {
        addRow(levels[r], r, roots[r], weights);
      }
    }
  }

  private void addRow(int level, int row, double root, double[] weights) {
    double[] values = byLevel[level].next();
    for (int j = 0; j < values.length; j++) {
      values[j] = root * rows.columns[j][row];
    }
    byLevel[level].add(weights);
    touched.set(level);
  }

  /**
   * Adds all the units of a pattern at once.
   *
   * @param weights by lane, the sum of theirs
   * @param columns gives by row and lane their sum of a column, times the row's weight
   */
  void addPattern(int pattern, double[] weights, IntFunction<double[][]> columns) {
    Matrices.add(patternWeights[pattern], 1, weights);
    for (int j = 0; j < rows.columns.length; j++) {
      double[][] column = columns.apply(j);
      for (int[] levels : graph.patterns.get(pattern).levels()) {
        for (int r = 0; r < levels.length; r++) {
          Matrices.add(byLevel[levels[r]].sums[j], 1, column[r]);
        }
      }
    }
  }
}
