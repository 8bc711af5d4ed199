package dev.panelkit.estimators.moment;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import dev.panelkit.estimators.factor.Cohort;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Successive usable rows of one unit, and the operations on them that the moments need. An array is
 * either by row or by date. The latter has a place for every period from the first row to the last,
 * so a shock decays across a gap.
 */
final class UnitSeries {
  /** The periods that a unit may span, for each of its rows, beyond a first allowance. */
  private static final int SPARSEST = 1000;

  /** The design's row at which it starts. */
  final int from;

  final int size;

  /** Each row's weight. */
  final double[] weights;

  /** What it has slopes of its own on, as columns that are orthonormal under the weights. */
  final List<double[]> columns;

  /** The same basis, for regressions without weights. */
  final UnitBasis plain;

  /** Takes the squares of its {@link #plainResiduals} to the variances of its shocks. */
  final UnaryOperator<double[]> variances;

  private final Shape shape;
  private final UnitBasis basis;
  private final int[] dates;
  private final Lazy<Recursion> recursion;

  /** All that sets it apart from another unit, but for its place. */
  private record Shape(double[] weights, int[] dates, List<double[]> slopesOn, Terms terms) {
    boolean isLike(Shape other) {
      boolean like = Arrays.equals(dates, other.dates) && Arrays.equals(weights, other.weights);
      for (int q = 0; like && q < slopesOn.size(); q++) {
        like = Arrays.equals(slopesOn.get(q), other.slopesOn.get(q));
      }
      return like;
    }
  }

  /**
   * A unit on the basis of a constant, the formula's trends and some factors.
   *
   * @param before a series whose arrays it shares if it is like it
   */
  static UnitSeries of(
      Design design, int unit, List<double[]> factors, Terms terms, @Nullable UnitSeries before) {
    int from = design.firstRow(unit);
    double[] weights = design.weightsOf(unit);
    int[] dates = dates(weights.length, r -> design.time(from + r), () -> design.unitLabel(unit));
    List<double[]> slopesOn = design.trendsOf(unit);
    slopesOn.addAll(factors);
    var shape = new Shape(weights, dates, slopesOn, terms);
    return before != null && shape.isLike(before.shape)
        ? new UnitSeries(from, before)
        : new UnitSeries(from, shape);
  }

  /** That of any member of a cohort, whose columns start at 0. */
  static UnitSeries of(Cohort cohort, List<double[]> factors, Terms terms) {
    int[] dates = dates(cohort.times.length, r -> cohort.times[r], () -> cohort.exemplar);
    List<double[]> slopesOn = Stream.concat(cohort.trends.stream(), factors.stream()).toList();
    return new UnitSeries(0, new Shape(cohort.own.weights(), dates, slopesOn, terms));
  }

  private static int[] dates(int size, IntToLongFunction time, Supplier<String> unit) {
    long first = time.applyAsLong(0);
    if (time.applyAsLong(size - 1) - first > Limits.LAG + (long) SPARSEST * size) {
      throw MomentRefusals.sparse(unit.get(), SPARSEST);
    }
    int[] dates = new int[size];
    for (int r = 0; r < size; r++) {
      dates[r] = (int) (time.applyAsLong(r) - first);
    }
    return dates;
  }

  private UnitSeries(int from, Shape shape) {
    this.from = from;
    this.shape = shape;
    weights = shape.weights;
    dates = shape.dates;
    size = dates.length;
    basis = UnitBasis.of(weights, shape.slopesOn);
    columns = basis.columns();
    plain = Matrices.areOnes(weights) ? basis : UnitBasis.of(Matrices.ones(size), shape.slopesOn);
    // Making these takes longer than all else, and a part of a series needs neither.
    var map = new Lazy<>(() -> shape.terms.variances.on(plain));
    variances = squares -> map.get().apply(squares);
    recursion = new Lazy<>(() -> new Recursion(plain, weights));
  }

  private UnitSeries(int from, UnitSeries like) {
    this.from = from;
    shape = like.shape;
    weights = like.weights;
    dates = like.dates;
    size = like.size;
    basis = like.basis;
    columns = like.columns;
    plain = like.plain;
    variances = like.variances;
    recursion = like.recursion;
  }

  /** Whether another has the same dates, weights and basis, wherever it starts. */
  boolean isLike(UnitSeries other) {
    return basis.equals(other.basis) || shape.isLike(other.shape);
  }

  /** Some of its rows, counted from its first. */
  UnitSeries part(int first, int end) {
    UnaryOperator<double[]> cut = column -> Arrays.copyOfRange(column, first, end);
    int[] own = Arrays.stream(dates, first, end).map(date -> date - dates[first]).toArray();
    List<double[]> slopesOn = shape.slopesOn.stream().map(cut).toList();
    return new UnitSeries(from + first, new Shape(cut.apply(weights), own, slopesOn, shape.terms));
  }

  /** Lays values out by date, with zeros in the gaps. */
  double[] byDate(double[] byRow) {
    double[] dated = new double[dates[size - 1] + 1];
    for (int r = 0; r < size; r++) {
      dated[dates[r]] = byRow[r];
    }
    return dated;
  }

  /** In place, v_t becomes Σ_s ψ_s·v_{t−s}: the outcome's path if v are the shocks. */
  static double[] accumulate(double[] dated, double[] phi) {
    for (int t = 1; t < dated.length; t++) {
      for (int l = Math.min(t, phi.length); l > 0; l--) {
        dated[t] += phi[l - 1] * dated[t - l];
      }
    }
    return dated;
  }

  /** In place, v_t becomes Σ_s ψ_s·v_{t+s}: all that a shock at t adds to Σ v·y. */
  static double[] anticipate(double[] dated, double[] phi) {
    for (int t = dated.length - 2; t >= 0; t--) {
      for (int l = Math.min(dated.length - 1 - t, phi.length); l > 0; l--) {
        dated[t] += phi[l - 1] * dated[t + l];
      }
    }
    return dated;
  }

  /** A weighted sum of the lags of a path, or with a sign of −1 of its leads. Both are by date. */
  static double[] shift(double[] dated, double[] lagWeights, int sign) {
    double[] shifted = new double[dated.length];
    for (int l = 1; l <= lagWeights.length; l++) {
      double weight = lagWeights[l - 1];
      int offset = sign * l;
      int end = weight == 0 ? 0 : dated.length + Math.min(0, offset);
      for (int t = Math.max(0, offset); t < end; t++) {
        shifted[t] += weight * dated[t - offset];
      }
    }
    return shifted;
  }

  /** The same, read at the rows. */
  double[] shiftToRows(double[] dated, double[] lagWeights, int sign) {
    double[] shifted = shift(dated, lagWeights, sign);
    if (shifted.length == size) {
      return shifted;
    }
    return Matrices.vector(size, r -> shifted[dates[r]]);
  }

  /**
   * By date, how the outcome's slope on each column of the basis responds to a shock. For the
   * constant alone, {@link #fitted} makes of it the response of a lag's mean: (ψ_0 + … + ψ_{r−l})/T
   * for lag l and r later rows.
   */
  double[][] responseOfSlopes(double[] phi) {
    return columns.stream()
        .map(column -> anticipate(byDate(weighted(column)), phi))
        .toArray(double[][]::new);
  }

  /** From such responses, that of a lag term's fitted value in each row to the row's own shock. */
  double[] fitted(double[][] ofSlopes, double[] lagWeights) {
    double[] response = new double[size];
    for (int q = 0; q < ofSlopes.length; q++) {
      Matrices.add(response, 1, product(columns.get(q), shiftToRows(ofSlopes[q], lagWeights, -1)));
    }
    return response;
  }

  /** Each value times its row's weight. */
  double[] weighted(double[] values) {
    return product(weights, values);
  }

  /** Values less their weighted regression on the basis. */
  double[] residuals(double[] values) {
    double[] rest = values.clone();
    basis.remove(rest);
    return rest;
  }

  /**
   * The same without weights, for values that have no such weighted regression left, or that are to
   * be multiplied by some that have none. Where the weights are all 1, they are the values
   * themselves.
   */
  double[] plainResiduals(double[] values) {
    if (plain.equals(basis)) {
      return values;
    }
    double[] rest = values.clone();
    plain.remove(rest);
    return rest;
  }

  /** From those, the variances of its shocks, each times its row's weight. */
  double[] weightedVariances(double[] plainResiduals) {
    return weighted(variances.apply(product(plainResiduals, plainResiduals)));
  }

  static double[] less(double[] values, double constant) {
    double[] rest = new double[values.length];
    for (int r = 0; r < rest.length; r++) {
      rest[r] = values[r] - constant;
    }
    return rest;
  }

  static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int r = 0; r < product.length; r++) {
      product[r] = a[r] * b[r];
    }
    return product;
  }

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The instrument for the regressors that respond to past shocks, if there are any. */
  Recursion recursion() {
    return recursion.get();
  }
}
