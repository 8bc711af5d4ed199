package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.design.ClusterSums;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * All the equations of a frame at once, for estimators that need more than their moments.
 *
 * @param columns the working columns, times the root of each row's weight
 * @param sizes for each, the sum of squares that sets its rounding error
 * @param unitStart each unit's first equation, and then their number
 * @param sources the design's row behind each equation
 */
public record Snapshot(
    Absorption absorption, double[][] columns, double[] sizes, int[] unitStart, int[] sources) {
  public static Snapshot of(Absorption absorption) {
    Frame frame = absorption.frame();
    Design design = frame.design();
    Basis basis = absorption.basis();
    int width = basis.width();
    Limits.requireMemory(
        24.0 * design.rows() * width,
        "This method's " + Words.count(design.rows(), "row"),
        "Use fewer terms or rows.");
    int[] unitStart = new int[design.units() + 1];
    for (int unit = 0; unit < design.units(); unit++) {
      unitStart[unit + 1] = unitStart[unit] + frame.length(unit);
    }
    int[] sources = new int[unitStart[design.units()]];
    double[][] columns = Matrices.zeros(width, sources.length);
    double[] removed =
        ClusterSums.of(design, 2 * width, () -> copier(absorption, columns, unitStart, sources));
    SharedEffects shared = absorption.shared();
    double[] sizes = new double[width];
    for (int j = 0; j < width; j++) {
      double taken = basis.size(j, other -> removed[other]) + removed[width + j];
      sizes[j] =
          taken
              + (shared == null ? 0 : shared.explained()[j])
              + Matrices.dot(columns[j], columns[j]);
    }
    return new Snapshot(absorption, columns, sizes, unitStart, sources);
  }

  /** Copies a cluster's equations, and adds the squares that were taken out of them to the sum. */
  private static ClusterSums.Adder copier(
      Absorption absorption, double[][] columns, int[] unitStart, int[] sources) {
    Design design = absorption.frame().design();
    UnitRows rows = absorption.rows();
    return (cluster, removed) -> {
      for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
        rows.load(unit);
        System.arraycopy(rows.sources, 0, sources, unitStart[unit], rows.length());
        for (int place = 0; place < columns.length; place++) {
          System.arraycopy(rows.columns[place], 0, columns[place], unitStart[unit], rows.length());
        }
      }
      rows.drainSquares(removed, 0);
    };
  }

  /** The projection on the shared effects of a vector that is free of the units' own. */
  public double[] projectOnEffects(double[] values) {
    double[] projection = new double[values.length];
    EffectGraph graph = absorption.graph();
    if (graph == null) {
      return projection;
    }
    double[] sums = new double[graph.levels()];
    int[] units = linked(graph, 0, unitStart.length - 1);
    for (int unit : units) {
      double[] own = Arrays.copyOfRange(values, unitStart[unit], unitStart[unit + 1]);
      graph.of(unit).sum(sums, 0, 1, graph.of(unit).own().roots(), own);
    }
    double[] effects = graph.solver().solve(sums, Matrices.dot(values, values));
    for (int unit : units) {
      double[] own = weighted(graph.of(unit), effects);
      System.arraycopy(own, 0, projection, unitStart[unit], own.length);
    }
    return projection;
  }

  /** Some units' rows of the dummies, net of the own effects and times the roots of the weights. */
  public double[][] dummies(EffectGraph graph, int fromUnit, int toUnit) {
    double[][] rows = Matrices.zeros(unitStart[toUnit] - unitStart[fromUnit], graph.levels());
    for (int unit : linked(graph, fromUnit, toUnit)) {
      EffectGraph.Pattern pattern = graph.of(unit);
      for (int level :
          Arrays.stream(pattern.levels()).flatMapToInt(Arrays::stream).distinct().toArray()) {
        double[] dummy = weighted(pattern, Matrices.unitVector(graph.levels(), level));
        for (int r = 0; r < dummy.length; r++) {
          rows[unitStart[unit] - unitStart[fromUnit] + r][level] = dummy[r];
        }
      }
    }
    return rows;
  }

  private static double[] weighted(EffectGraph.Pattern pattern, double[] effects) {
    double[] values = new double[pattern.own().length()];
    pattern.predict(values, effects);
    Arrays.setAll(values, r -> values[r] * pattern.own().roots()[r]);
    return values;
  }

  /** Those of some units that have a pattern. */
  private static int[] linked(EffectGraph graph, int fromUnit, int toUnit) {
    return IntStream.range(fromUnit, toUnit).filter(unit -> graph.patternOf(unit) >= 0).toArray();
  }
}
