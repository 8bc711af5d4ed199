package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Grouping;
import dev.panelkit.core.linear.internal.solve.RankRule;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The system of any shared effects, in a panel that is at hand. Its weights count the units of each
 * pattern. If no unit links levels that lie far apart, the system is banded and is solved exactly.
 * Otherwise it is solved by conjugate gradients, with no matrix formed.
 */
public final class EffectSolver implements EffectSystem {
  private static final int WIDEST_BAND = 200;

  /** Up to so many levels, a dense factorisation is cheap enough to be made once for the rank. */
  private static final int MOST_DENSE = 1_500;

  /** Iteration stops when one more sweep would move a column by under this share of its norm. */
  private static final double TOLERANCE = 1e-12;

  private static final int MOST_ITERATIONS = 10_000;

  public final EffectGraph graph;
  private final double[] counts;

  /** The patterns that some unit has. */
  private final int[] inUse;

  /** The total weight of each level's rows. */
  private final double[] mass;

  /** The factors of D′MD or, for the iteration, the inverse of its diagonal. */
  private final @Nullable Ldl direct;

  private final double[] inverseDiagonal;

  EffectSolver(EffectGraph graph, double[] counts) {
    this.graph = graph;
    this.counts = counts;
    mass = new double[graph.levels()];
    inUse = IntStream.range(0, counts.length).filter(p -> counts[p] > 0).toArray();
    for (int p : inUse) {
      EffectGraph.Pattern pattern = graph.patterns.get(p);
      pattern.sum(mass, 0, counts[p], pattern.own().roots(), pattern.own().roots());
    }
    direct = graph.band <= WIDEST_BAND ? factor() : null;
    inverseDiagonal = direct == null ? inverseDiagonal() : new double[0];
  }

  /** Whether {@link #rank} is the rank, and not an upper bound. */
  public boolean knowsRank() {
    Frame frame = graph.frame;
    return direct != null
        || graph.levels() <= MOST_DENSE
        || (frame.effects().size() == 1 && frame.design().trends() == 0);
  }

  @Override
  public double[] weights() {
    return counts;
  }

  @Override
  public EffectSystem with(double[] weights) {
    return new EffectSolver(graph, weights);
  }

  @Override
  public int rank() {
    return direct != null || graph.levels() <= MOST_DENSE
        ? factors().rank()
        : graph.levels() - anchors().count();
  }

  /** The factors of D′MD. */
  public Ldl factors() {
    return direct != null ? direct : factor();
  }

  private Anchors anchors() {
    var anchors = new Anchors(mass, graph.frame.kind() == UnitStep.Kind.WITHIN);
    for (int p : inUse) {
      for (int[] levels : graph.patterns.get(p).levels()) {
        for (int level : levels) {
          anchors.link(levels[0], level);
        }
      }
    }
    return anchors;
  }

  private Ldl factor() {
    var factors = new Ldl(mass.length, graph.band);
    for (int p : inUse) {
      addGram(factors, graph.patterns.get(p), counts[p]);
    }
    factors.factor(anchors().floors());
    return factors;
  }

  /** Adds Σ_rs d_r·M_rs·d_s′, where M_rs = w_r·(δ_rs − w_s·Σ_q c_qr·c_qs) for the own effects c. */
  static void addGram(Ldl gram, EffectGraph.Pattern pattern, double count) {
    double[] weights = pattern.own().weights();
    List<double[]> own = pattern.own().columns();
    double[] row = new double[weights.length];
    for (int r = 0; r < row.length; r++) {
      Arrays.fill(row, 0);
      for (double[] column : own) {
        Matrices.add(row, -column[r], column);
      }
      row[r] += 1 / weights[r];
      for (int[] left : pattern.levels()) {
        double[] line = gram.row(left[r]);
        int offset = gram.offset(left[r]);
        for (int[] right : pattern.levels()) {
          for (int s = 0; s < row.length; s++) {
            if (right[s] <= left[r]) {
              line[right[s] - offset] += count * weights[r] * weights[s] * row[s];
            }
          }
        }
      }
    }
  }

  /** Zero for a level that the units' own effects explain. */
  private double[] inverseDiagonal() {
    double[] diagonal = mass.clone();
    double[] overlap = new double[mass.length];
    for (int p : inUse) {
      EffectGraph.Pattern pattern = graph.patterns.get(p);
      for (double[] column : pattern.own().columns()) {
        pattern.sum(overlap, 0, 1, pattern.own().weights(), column);
        for (int[] levels : pattern.levels()) {
          for (int level : levels) {
            diagonal[level] -= counts[p] * overlap[level] * overlap[level];
            overlap[level] = 0;
          }
        }
      }
    }
    Arrays.setAll(
        diagonal,
        level -> diagonal[level] > RankRule.SINGULAR * mass[level] ? 1 / diagonal[level] : 0);
    return diagonal;
  }

  @Override
  public double[] solve(double[] sums, double squares) {
    if (direct != null) {
      return direct.solve(sums);
    }
    double[] solution = new double[sums.length];
    double[] residual = sums.clone();
    double[] direction = precondition(residual);
    double size = Matrices.dot(residual, direction);
    for (int step = 0; size > TOLERANCE * TOLERANCE * squares; step++) {
      graph.frame.design().execution().check();
      double[] image = multiply(direction);
      double length = size / Matrices.dot(direction, image);
      if (step == MOST_ITERATIONS || !(length > 0 && Double.isFinite(length))) {
        throw notConverged(residual);
      }
      Matrices.add(solution, length, direction);
      Matrices.add(residual, -length, image);
      double[] next = precondition(residual);
      double nextSize = Matrices.dot(residual, next);
      Matrices.add(next, nextSize / size, direction);
      direction = next;
      size = nextSize;
    }
    return solution;
  }

  private double[] precondition(double[] residual) {
    return Matrices.vector(residual.length, level -> residual[level] * inverseDiagonal[level]);
  }

  private double[] multiply(double[] effects) {
    double[] product = new double[effects.length];
    double[] values = new double[graph.frame.design().sample().longest()];
    for (int p : inUse) {
      EffectGraph.Pattern pattern = graph.patterns.get(p);
      pattern.predict(values, effects);
      pattern.sum(product, 0, counts[p], pattern.own().weights(), values);
    }
    return product;
  }

  /** Blames the effect whose equations are farthest from holding. */
  private InputException notConverged(double[] residual) {
    double[] scaled = precondition(residual);
    IntToDoubleFunction unmet =
        f -> Matrices.dot(residual, scaled, graph.firstLevel[f], graph.firstLevel[f + 1]);
    List<Grouping> effects = graph.frame.effects();
    Grouping culprit =
        Collections.max(
            effects, Comparator.comparingDouble(own -> unmet.applyAsDouble(effects.indexOf(own))));
    return new InputException(
        "The effects of %s did not converge in %s: the units link its levels too weakly, as in a"
            + " long chain, or the weights differ too widely. Use coarser levels, or trim"
            + " --weights.",
        Words.quote(culprit.name()), Words.count(MOST_ITERATIONS, "iteration"));
  }
}
