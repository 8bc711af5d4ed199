package dev.panelkit.core.internal.transform;

import dev.panelkit.core.internal.solve.Packed;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;

/**
 * The normal matrix D′MD of time effects, as an array that the parts of a panel can add up. Its
 * packed triangle is followed by the total weight of each period's rows.
 */
public final class PeriodSystem {
  private PeriodSystem() {}

  public static int size(int periods) {
    return Packed.size(periods) + periods;
  }

  /** That of all the units of a graph. */
  public static double[] of(EffectGraph graph) {
    double[] system = new double[size(graph.levels())];
    for (int p = 0; p < graph.patterns().size(); p++) {
      Matrices.add(system, graph.count(p), of(graph.patterns().get(p), graph.levels()));
    }
    return system;
  }

  /** That of one unit. */
  public static double[] of(EffectGraph.Pattern pattern, int periods) {
    var gram = new Ldl(periods);
    EffectSolver.addGram(gram, pattern, 1);
    double[] system = new double[size(periods)];
    for (int period = 0; period < periods; period++) {
      System.arraycopy(gram.row(period), 0, system, Packed.index(period, 0), period + 1);
    }
    pattern.sum(system, Packed.size(periods), 1, pattern.own().roots(), pattern.own().roots());
    return system;
  }

  public static Ldl factor(double[] system, int periods) {
    var anchors =
        new Anchors(Arrays.copyOfRange(system, Packed.size(periods), system.length), true);
    var factors = new Ldl(periods);
    for (int period = 0; period < periods; period++) {
      System.arraycopy(system, Packed.index(period, 0), factors.row(period), 0, period + 1);
      for (int earlier = 0; earlier < period; earlier++) {
        if (factors.row(period)[earlier] != 0) {
          anchors.link(period, earlier);
        }
      }
    }
    factors.factor(anchors.floors());
    return factors;
  }
}
