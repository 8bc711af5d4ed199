package dev.panelkit.estimators.factor;

import dev.panelkit.core.toolkit.Matrices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds a local minimum of a sum of squares by limited-memory BFGS, which Commons Math lacks. */
final class Minimiser {
  /** How many earlier steps inform the next. */
  private static final int MEMORY = 30;

  private static final int MOST_HALVINGS = 20;
  private static final double LOOSEST = 1e-10;

  /** A rise by this share of the value is rounding. */
  private static final double ROUNDING = 1e-13;

  private Minimiser() {}

  /** The sum of squares at one point. */
  interface Point {
    double[] position();

    double value();

    /** Half its derivative. */
    double[] gradient();

    /** A vector times a rough inverse of half the second derivative. */
    double[] precondition(double[] vector);
  }

  /** A move, and the change in the gradient along it. */
  private record Step(double[] move, double[] change, double curvature) {}

  /** The fall in the value that a step from a point promises, as a share of the value. */
  static double promise(Point point) {
    return point.value() > 0
        ? Matrices.dot(point.gradient(), point.precondition(point.gradient())) / point.value()
        : 0;
  }

  /**
   * The first point whose promise is below a tolerance, or else the last that it reaches.
   *
   * @param patience the steps after which a search counts as slow. The tolerance then grows tenfold
   *     with each further quarter of them, and the search ends at four times as many.
   */
  static <P extends Point> P minimise(
      Function<double[], P> function, double[] start, double tolerance, int patience) {
    P point = function.apply(start);
    List<Step> steps = new ArrayList<>();
    for (int count = 0; count < 4 * patience; count++) {
      double relaxed = tolerance * Math.pow(10, 4.0 * (count - patience) / patience);
      double enough = Math.max(tolerance, Math.min(LOOSEST, relaxed));
      Optional<P> next =
          promise(point) > enough
              ? search(function, point, direction(point, steps))
              : Optional.empty();
      if (next.isEmpty()) {
        break;
      }
      double[] move = Matrices.minus(next.get().position(), point.position());
      double[] change = Matrices.minus(next.get().gradient(), point.gradient());
      if (Matrices.dot(move, change) > 0) {
        steps.add(new Step(move, change, Matrices.dot(move, change)));
      } else {
        steps.clear();
      }
      if (steps.size() > MEMORY) {
        steps.remove(0);
      }
      point = next.get();
    }
    return point;
  }

  /** The two loops of Nocedal (1980). */
  private static double[] direction(Point point, List<Step> steps) {
    double[] rest = Matrices.scaled(-1, point.gradient());
    double[] shares = new double[steps.size()];
    for (int s = shares.length - 1; s >= 0; s--) {
      shares[s] = Matrices.dot(steps.get(s).move, rest) / steps.get(s).curvature;
      Matrices.add(rest, -shares[s], steps.get(s).change);
    }
    double[] direction = point.precondition(rest);
    for (int s = 0; s < shares.length; s++) {
      Step step = steps.get(s);
      Matrices.add(
          direction, shares[s] - Matrices.dot(step.change, direction) / step.curvature, step.move);
    }
    return direction;
  }

  /** Halves the step until the value falls. */
  private static <P extends Point> Optional<P> search(
      Function<double[], P> function, P from, double[] direction) {
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double[] move = Matrices.scaled(Math.pow(0.5, halvings), direction);
      P trial = function.apply(Matrices.plus(from.position(), move));
      if (trial.value()
          <= from.value() * (1 + ROUNDING) + 1e-4 * Matrices.dot(from.gradient(), move)) {
        return Optional.of(trial);
      }
    }
    return Optional.empty();
  }
}
