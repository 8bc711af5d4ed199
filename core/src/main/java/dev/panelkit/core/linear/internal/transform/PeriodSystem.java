package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The system of time effects, in a panel of several parts, which cannot share their patterns. Its
 * weights are the packed triangle of D′MD itself, and then the total weight of each period's rows.
 */
public final class PeriodSystem implements EffectSystem {
  private final double[] weights;
  private final int periods;
  private final Ldl factors;

  private PeriodSystem(double[] weights, int periods) {
    this.weights = weights;
    this.periods = periods;
    var anchors =
        new Anchors(Arrays.copyOfRange(weights, Packed.size(periods), weights.length), true);
    factors = new Ldl(periods);
    for (int period = 0; period < periods; period++) {
      System.arraycopy(weights, Packed.index(period, 0), factors.row(period), 0, period + 1);
      for (int earlier = 0; earlier < period; earlier++) {
        if (factors.row(period)[earlier] != 0) {
          anchors.link(period, earlier);
        }
      }
    }
    factors.factor(anchors.floors());
  }

  static Supplier<EffectSystem> of(Parts<EffectGraph> graphs) {
    Supplier<double[][]> weights = graphs.later(PeriodSystem::ofSample, Matrices::plus);
    Supplier<Integer> periods = graphs.later(EffectGraph::levels, Math::max);
    return new Lazy<>(() -> new PeriodSystem(Matrices.transposed(weights.get())[0], periods.get()));
  }

  private static double[][] ofSample(EffectGraph graph) {
    double[][] counts =
        Matrices.rows(graph.patterns.size(), pattern -> new double[] {graph.count(pattern)});
    return weights(graph, counts, 1);
  }

  /** One part's share of the weights in each draw, given its counts by pattern and draw. */
  public static double[][] weights(EffectGraph graph, double[][] counts, int draws) {
    int triangle = Packed.size(graph.levels());
    double[][] weights = Matrices.zeros(triangle + graph.levels(), draws);
    for (int p = 0; p < counts.length; p++) {
      UnitBasis own = graph.patterns.get(p).own();
      int[] periods = graph.patterns.get(p).levels()[0];
      var gram = new Ldl(periods.length);
      int[][] places = {IntStream.range(0, periods.length).toArray()};
      EffectSolver.addGram(gram, new EffectGraph.Pattern(places, own), 1);
      for (int r = 0; r < periods.length; r++) {
        for (int s = 0; s <= r; s++) {
          Matrices.add(weights[Packed.index(periods[r], periods[s])], gram.row(r)[s], counts[p]);
        }
        Matrices.add(weights[triangle + periods[r]], own.weights()[r], counts[p]);
      }
    }
    return weights;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public EffectSystem with(double[] drawn) {
    return new PeriodSystem(drawn, periods);
  }

  @Override
  public double[] solve(double[] sums, double squares) {
    return factors.solve(sums);
  }

  @Override
  public int rank() {
    return factors.rank();
  }
}
