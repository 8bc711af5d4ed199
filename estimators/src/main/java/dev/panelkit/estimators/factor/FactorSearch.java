package dev.panelkit.estimators.factor;

import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the coefficients and the factors with the least sum of squares, which may have several
 * minima.
 */
@Internal
public final class FactorSearch {
  /**
   * The share of the sum of squares that a further step may promise, when the minimum counts as
   * found.
   */
  private static final double SETTLED = 1e-18;

  /** The same while the starts are compared. */
  private static final double ROUGH = 1e-7;

  /** A search that still promises more than this share of one row's squared residual has failed. */
  private static final double NEGLIGIBLE = 1e-3;

  /** See {@link FactorFit}. */
  private static final double RIDGE = 0.05;

  private final FactorPanel panel;
  private final double[][] squares;
  private final Ldl factored;
  private final double[] within;

  /** The sum of squares at some coefficients, with the best factors for those. */
  private record Trial(FactorFit fit, double[] gradient, Ldl squares) implements Minimiser.Point {
    @Override
    public double[] position() {
      return fit.coefficients;
    }

    @Override
    public double value() {
      return fit.value();
    }

    @Override
    public double[] precondition(double[] vector) {
      return squares.solve(vector);
    }
  }

  public FactorSearch(FactorPanel panel) {
    this.panel = panel;
    double[][] products = panel.products();
    squares = Matrices.block(products, 0, panel.terms.size());
    factored = Ldl.of(squares);
    if (!factored.isFullRank()) {
      throw FactorRefusals.collinear();
    }
    within = factored.solve(Arrays.copyOf(products[panel.terms.size()], panel.terms.size()));
  }

  /** X′X, with no factor taken out. */
  public double[][] squares() {
    return squares;
  }

  /**
   * Roughly the lowest of the minima that three starts lead to, under a ridge. At the within
   * estimate the factors are those of its residuals, and at zero those of the outcome. The third
   * lies as far beyond the first.
   */
  public FactorFit roughly() {
    return Stream.of(1, 0, 2)
        .map(times -> FactorFit.best(panel, Matrices.scaled(times, within), RIDGE, ROUGH))
        .map(start -> descend(start, ROUGH))
        .reduce((one, other) -> other.value() < one.value() * (1 - 10 * ROUGH) ? other : one)
        .orElseThrow();
  }

  public FactorFit exactly() {
    return converged(descend(roughly().withoutRidge(), SETTLED));
  }

  private FactorFit descend(FactorFit start, double tolerance) {
    FactorFit[] lowest = {start};
    Function<double[], Trial> trial =
        coefficients -> {
          FactorFit fit = lowest[0].at(coefficients, tolerance / 100);
          lowest[0] = fit.value() <= lowest[0].value() ? fit : lowest[0];
          return new Trial(fit, Matrices.scaled(-1, fit.moments()), factored);
        };
    Trial last = Minimiser.minimise(trial, start.coefficients, tolerance, 20 + 2 * within.length);
    if (Minimiser.promise(last)
        > Math.max(tolerance, NEGLIGIBLE / panel.design.sample().observations())) {
      throw FactorRefusals.unsettled(panel.factors);
    }
    return last.fit;
  }

  /** Refuses factors that were still moving when their search ended. */
  public static FactorFit converged(FactorFit fit) {
    if (!(Minimiser.promise(fit) <= NEGLIGIBLE / fit.panel.design.sample().observations())) {
      throw FactorRefusals.unsettled(fit.panel.factors);
    }
    return fit;
  }
}
