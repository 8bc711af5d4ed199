package dev.panelkit.estimators.moment;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * Solves the conditions under one set of cluster weights. Only the persistence g′θ makes that hard,
 * so the solver holds it at a value, solves m(θ) = λg for the rest, and follows λ upwards from the
 * within estimate. λ falls to a trough and rises again. The root before the trough is the estimate;
 * the one after it is spurious.
 */
final class Solver {
  /** Steps are measured in classical standard errors of the within estimate. */
  static final double EXACT = 1e-8;

  private static final int MOST_STEPS = 200;
  private static final int MOST_HALVINGS = 8;

  /** A term is lost if a draw leaves it this share of its variation. */
  private static final double LOST = 1e-11;

  final Terms terms;
  final MomentSums sums;
  private final int longest;

  /** X′X. */
  final double[][] squares;

  private final double[][] linear;

  /** What is added to Z′[X y], because estimated factors move with the coefficients. */
  private final double[][] adjustment;

  private final double[] direction;
  private final double[] start;
  private final int size;

  /** The mean square of the within residuals. */
  private final double noise;

  /**
   * The solution at one value of g′θ.
   *
   * @param moment λ
   * @param slope its derivative in the value
   * @param tangent that of the coefficients
   * @param bread takes a change in the moments to one in the coefficients and λ, at this value
   */
  record Point(
      double value,
      double[] coefficients,
      double moment,
      double slope,
      double[] tangent,
      double[][] bread)
      implements Serializable {
    /**
     * What a cluster's moments do to a root: they act at this value, which then moves until λ is
     * zero again.
     */
    private double[] influence(double[] moments) {
      int k = moments.length;
      double[] held = Matrices.times(bread, moments);
      double[] influence = Arrays.copyOf(held, k);
      Matrices.add(influence, -held[k] / slope, tangent);
      return influence;
    }

    /**
     * What each of some moments does to the coefficients and λ at this value. These must be
     * squared, and not the moments: a sandwich loses twice as many digits where terms are nearly
     * collinear.
     */
    double[][] changes(double[][] moments) {
      return Matrices.rows(moments.length, g -> Matrices.times(bread, moments[g]));
    }

    double[][] influences(Conditions part) {
      return Matrices.map(part.byCluster(coefficients), this::influence);
    }
  }

  /** The root or, if none exists, the trough. */
  record Root(Point point, boolean exists) {
    /** Given the conditions of the whole panel. */
    Estimate estimate(Conditions whole) {
      return Estimate.of(
          point.coefficients,
          () -> {
            requireExists();
            return point.influences(whole);
          });
    }

    /** Announces Σψψ′. */
    Supplier<double[][]> influenceCovariance(Parts<Conditions> parts) {
      Point root = point;
      Supplier<double[][]> sum =
          parts.later(part -> Matrices.crossProduct(root.influences(part)), Matrices::plus);
      return () -> {
        requireExists();
        return Matrices.scaled(1, sum.get());
      };
    }

    private void requireExists() {
      if (!exists) {
        throw MomentRefusals.noRoot();
      }
    }
  }

  /** That of a draw from this solver's sample. */
  Solver reweighted(Conditions whole, double[] weights) {
    return new Solver(
        squares, MomentSums.of(Parts.of(whole), terms, sums.sample, design -> weights));
  }

  /** The same conditions, with more added to their derivative about some coefficients. */
  Solver steeper(double[][] more, double[] about) {
    double[][] added = Matrices.zeros(size, size + 1);
    for (int j = 0; j < size; j++) {
      System.arraycopy(Matrices.scaled(-1, more[j]), 0, added[j], 0, size);
      added[j][size] = -Matrices.dot(more[j], about);
    }
    return new Solver(this, added);
  }

  private Solver(Solver plain, double[][] adjustment) {
    sums = plain.sums;
    terms = plain.terms;
    longest = plain.longest;
    size = plain.size;
    direction = plain.direction;
    squares = plain.squares;
    linear = plain.linear;
    start = plain.start;
    noise = plain.noise;
    this.adjustment = adjustment;
  }

  /** The moments' derivatives in the coefficients, and then their values. */
  double[][] system(double[] coefficients) {
    double[][] system =
        terms.isDynamic() ? sums.corrections(coefficients) : Matrices.zeros(size, size + 1);
    double[][] moments = Matrices.plus(linear, adjustment);
    double[] score = Moments.score(moments, coefficients);
    for (int j = 0; j < size; j++) {
      double value = system[j][size] + score[j];
      Matrices.add(system[j], -1, moments[j]);
      system[j][size] = value;
    }
    return system;
  }

  Solver(MomentSums sums) {
    this(null, sums);
  }

  /** A draw is given the sample's X′X, to tell which terms it has lost. */
  private Solver(double @Nullable [][] sampleSquares, MomentSums sums) {
    this.sums = sums;
    terms = sums.terms;
    longest = sums.sample.longest();
    size = terms.size();
    direction = terms.direction();
    adjustment = Matrices.zeros(size, size + 1);
    double[][] total = sums.squares();
    linear = terms.hasFeedback() ? sums.linear() : total;
    squares = Matrices.block(total, 0, size);
    double[][] ofSample = sampleSquares == null ? squares : sampleSquares;
    Ldl factors = Ldl.of(squares, Matrices.vector(size, j -> LOST * ofSample[j][j]));
    for (int j = 0; j < size; j++) {
      if (factors.isDependent(j)) {
        throw MomentRefusals.collinear(terms.name(j));
      }
    }
    for (int j : terms.responsive) {
      if (Math.abs(linear[j][j]) <= LOST * squares[j][j]) {
        throw MomentRefusals.noInstrument(terms.name(j));
      }
    }
    start = factors.solve(Arrays.stream(total).mapToDouble(row -> row[size]).toArray());
    noise = sums.squaredResiduals(start) / sums.sample.observations();
  }

  Root solve() {
    Point point = at(Matrices.dot(direction, start), start, EXACT);
    boolean dynamic = terms.isDynamic();
    if (dynamic && point.slope >= 0 && terms.hasFeedback()) {
      throw MomentRefusals.weakInstruments(terms.responsiveNames());
    }
    // The trough may lie below the start.
    for (int step = 0; dynamic && point.slope >= 0 && step < MOST_STEPS; step++) {
      point = move(point, point.value - 1.0 / longest, EXACT);
    }
    for (int step = 0; step < MOST_STEPS; step++) {
      double change = -point.moment / point.slope;
      if (length(Matrices.scaled(change, point.tangent)) < EXACT) {
        return new Root(point, true);
      }
      double target = point.value + change;
      Point next = towards(point, dynamic ? Math.min(target, reach(point.value)) : target);
      if (dynamic && next.slope >= 0) {
        Point trough = where(Point::slope, point, next);
        boolean crosses = point.moment > 0 && trough.moment < 0;
        return new Root(crosses ? where(Point::moment, point, trough) : trough, crosses);
      }
      point = next;
    }
    throw MomentRefusals.diverged();
  }

  /**
   * The solution at a value, or else nearer by. With several lags, the moments that set them apart
   * lose their solution some way past the trough, and a long step may land there.
   */
  private Point towards(Point from, double value) {
    double target = value;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      try {
        return move(from, target, EXACT);
      } catch (NotIdentifiedException tooFar) {
        target = (from.value + target) / 2;
      }
    }
    throw MomentRefusals.diverged();
  }

  /**
   * How far one step may go. Beyond a unit root, the response to a shock grows with the power T.
   */
  private double reach(double value) {
    return Math.max(value, terms.unitRoot()) + 1.0 / longest;
  }

  /** The point between two at which some figure is zero. */
  private Point where(ToDoubleFunction<Point> figure, Point from, Point to) {
    if (!(figure.applyAsDouble(from) * figure.applyAsDouble(to) <= 0)) {
      throw MomentRefusals.diverged();
    }
    UnivariateFunction along =
        v ->
            figure.applyAsDouble(
                v == from.value ? from : v == to.value ? to : move(from, v, EXACT));
    double low = Math.min(from.value, to.value);
    double high = Math.max(from.value, to.value);
    double value = new BrentSolver(0, 1e-12, 0).solve(MOST_STEPS, along, low, high);
    return move(from, value, EXACT);
  }

  Point move(Point from, double value, double tolerance) {
    double[] guess = from.coefficients.clone();
    Matrices.add(guess, value - from.value, from.tangent);
    return at(value, guess, tolerance);
  }

  /** Newton's method on m(θ) = λg and g′θ = value. */
  private Point at(double value, double[] guess, double tolerance) {
    double[] coefficients = guess.clone();
    for (int step = 0; step < MOST_STEPS / 4; step++) {
      double[][] system = system(coefficients);
      double gap = value - Matrices.dot(direction, coefficients);
      double[] right = Matrices.vector(size + 1, j -> j < size ? -system[j][size] : gap);
      double[][] inverse = borderedInverse(system);
      double[] solution = Matrices.times(inverse, right);
      double[] change = Arrays.copyOf(solution, size);
      Matrices.add(coefficients, 1, change);
      if (length(change) < tolerance) {
        double[] tangent = Matrices.vector(size, j -> inverse[j][size]);
        double[][] bread =
            Matrices.map(inverse, row -> Matrices.scaled(-1, Arrays.copyOf(row, size)));
        return new Point(value, coefficients, solution[size], inverse[size][size], tangent, bread);
      }
    }
    throw MomentRefusals.diverged();
  }

  /** The inverse of [J −g; g′ 0], scaled so that the units of the terms do not matter. */
  private double[][] borderedInverse(double[][] jacobian) {
    double[][] bordered = Matrices.zeros(size + 1, size + 1);
    double[] scales = Arrays.copyOf(Matrices.roots(squares), size + 1);
    for (int j = 0; j < size; j++) {
      System.arraycopy(jacobian[j], 0, bordered[j], 0, size);
      bordered[j][size] = -direction[j];
      bordered[size][j] = direction[j];
      scales[size] += Math.abs(direction[j]) / scales[j];
    }
    return Matrices.rescaled(inverse(Matrices.rescaled(bordered, scales)), scales);
  }

  static double[][] inverse(double[][] derivative) {
    return Matrices.inverse(derivative).orElseThrow(MomentRefusals::diverged);
  }

  /** (Z′X)⁻¹. */
  double[][] inverseLinear() {
    double[] scales = Matrices.roots(squares);
    return Matrices.rescaled(
        inverse(Matrices.rescaled(Matrices.block(linear, 0, size), scales)), scales);
  }

  /**
   * The size of a change in the coefficients, in standard errors. Rounding leaves a little of their
   * own size.
   */
  private double length(double[] change) {
    double rounding = 0;
    for (int j = 0; j < size; j++) {
      rounding += 1e-10 * start[j] * start[j] * squares[j][j];
    }
    return Math.sqrt(Math.abs(Matrices.quadratic(squares, change)) / (noise + rounding));
  }
}
