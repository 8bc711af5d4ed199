package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.transform.Absorption;
import dev.panelkit.core.linear.internal.transform.EffectGraph;
import dev.panelkit.core.linear.internal.transform.UnitRows;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * For each lane, the weighted sums of the units that share a pattern, row by row. A block's rows
 * are a linear function of the unit's, so the {@link LevelSums} of every block follow from these.
 * Where patterns are few, as in a balanced panel, that saves a pass for each block.
 */
final class PatternSums {
  private static final int MOST_PATTERNS = 8;

  /** The units that a pattern must have on average. */
  private static final int FEWEST_UNITS = 16;

  private final Absorption whole;
  private final Design design;
  private final EffectGraph graph;
  private final UnitRows rows;

  /** Each holds the rows of one column after another, and last the units' weight. */
  private final WeightedSums[] byPattern;

  /** For each pattern, a unit that has it; −1 until one is added. */
  private final int[] exemplars;

  /** Whether they pay, given the graph of all rows. */
  static boolean pay(@Nullable EffectGraph graph, Design design) {
    return graph != null
        && graph.patterns.size() <= Math.min(MOST_PATTERNS, design.units() / FEWEST_UNITS);
  }

  /** The doubles held for each lane. */
  static long storage(@Nullable EffectGraph graph, Design design, Basis basis) {
    return graph != null && pay(graph, design)
        ? (long) graph.patterns.size() * design.sample().longest() * basis.width()
        : 0;
  }

  PatternSums(Absorption whole, int lanes) {
    this.whole = whole;
    design = whole.frame().design();
    graph = Objects.requireNonNull(whole.graph());
    rows = whole.rows();
    byPattern =
        graph.patterns.stream()
            .map(own -> new WeightedSums(rows.columns.length * own.own().length() + 1, lanes))
            .toArray(WeightedSums[]::new);
    exemplars = new int[byPattern.length];
    Arrays.fill(exemplars, -1);
  }

  /** Adds one tile of clusters. */
  void add(int first, int size, double[][] weights) {
    for (int i = 0; i < size; i++) {
      for (int unit = design.firstUnit(first + i); unit < design.firstUnit(first + i + 1); unit++) {
        if (graph.patternOf(unit) >= 0) {
          addUnit(unit, graph.patternOf(unit), weights[i]);
        }
      }
    }
    Arrays.stream(byPattern).forEach(WeightedSums::flush);
  }

  private void addUnit(int unit, int pattern, double[] weights) {
    exemplars[pattern] = unit;
    rows.load(unit);
    double[] values = byPattern[pattern].next();
    for (int j = 0; j < rows.columns.length; j++) {
      System.arraycopy(rows.columns[j], 0, values, j * rows.length(), rows.length());
    }
    values[values.length - 1] = 1;
    byPattern[pattern].add(weights);
  }

  /** Adds what they imply to the sums of a block. */
  void addTo(LevelSums block) {
    for (int p = 0; p < byPattern.length; p++) {
      int pattern = p;
      if (exemplars[p] >= 0 && block.graph.patternOf(exemplars[p]) >= 0) {
        double[][] sums = byPattern[p].sums;
        block.addPattern(
            block.graph.patternOf(exemplars[p]),
            sums[sums.length - 1],
            column -> inBlock(pattern, column, block));
      }
    }
  }

  /** One column, with the block's effects taken out in place of those of all rows. */
  private double[][] inBlock(int pattern, int column, LevelSums block) {
    EffectGraph.Pattern all = graph.patterns.get(pattern);
    EffectGraph.Pattern own = block.graph.of(exemplars[pattern]);
    int length = all.own().length();
    int first = block.absorption.block().from().in(length);
    double[] change = new double[length];
    all.add(change, 1, whole.effects(column));
    change = Arrays.copyOfRange(change, first, length);
    own.add(change, -1, block.absorption.effects(column));
    // What the units' own effects absorb may be large, and goes before it meets the sums.
    own.own().remove(change);
    double[][] sums = byPattern[pattern].sums;
    double[] weights = sums[sums.length - 1];
    double[][] rest = Matrices.zeros(own.own().length(), weights.length);
    for (int r = 0; r < rest.length; r++) {
      Matrices.add(rest[r], own.own().roots()[r], sums[column * length + first + r]);
      Matrices.add(rest[r], own.own().weights()[r] * change[r], weights);
    }
    Lanes.removeOwn(rest, own.own(), new double[weights.length]);
    return rest;
  }
}
