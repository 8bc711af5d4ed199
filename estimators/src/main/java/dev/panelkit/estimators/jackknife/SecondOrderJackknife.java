package dev.panelkit.estimators.jackknife;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * A jackknife whose weights on groups of windows add up to one and cancel the 1/T and 1/T² terms of
 * the bias.
 */
abstract class SecondOrderJackknife extends Jackknife {
  /**
   * Two rows for each third. A shorter unit would bring its large bias into some blocks and not
   * into others, and the weights would multiply the difference.
   */
  private static final int LEAST_ROWS = 6;

  private static final int CONDITIONS = 3;

  SecondOrderJackknife(String name, String summary, Option<?>... options) {
    super(name, summary, options);
  }

  @Override
  protected final int leastRows(Options options) {
    return LEAST_ROWS;
  }

  /**
   * Minimises w′Vw subject to the three conditions.
   *
   * @param groups each a mean of window estimates
   * @param covariance V, of the groups
   */
  static Combination leastVariance(
      List<Combination> groups, double[][] covariance, Lengths lengths) {
    int size = groups.size();
    double whole = lengths.meanLength(Block.WHOLE);
    var system = new DMatrixRMaj(size + CONDITIONS, size + CONDITIONS);
    for (int g = 0; g < size; g++) {
      for (int h = 0; h < size; h++) {
        system.set(g, h, covariance[g][h] / covariance[0][0]);
      }
      Combination group = groups.get(g);
      for (int b = 0; b < group.size(); b++) {
        double ratio = whole / lengths.meanLength(group.block(b));
        double term = group.weight(b);
        for (int power = 0; power < CONDITIONS; power++, term *= ratio) {
          system.add(g, size + power, term);
          system.add(size + power, g, term);
        }
      }
    }
    var right = new DMatrixRMaj(size + CONDITIONS, 1);
    right.set(size, 0, 1);
    var weights = new DMatrixRMaj(size + CONDITIONS, 1);
    // Two groups may hold the same windows in a short panel; the pseudo-inverse then shares the
    // weight.
    var solver = LinearSolverFactory_DDRM.pseudoInverse(true);
    solver.setA(system);
    solver.solve(right, weights);
    Combination combined = Combination.zero();
    for (int g = 0; g < size; g++) {
      combined = combined.plus(weights.get(g), groups.get(g));
    }
    return combined;
  }
}
