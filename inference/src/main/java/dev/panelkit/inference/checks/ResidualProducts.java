package dev.panelkit.inference.checks;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The products of one unit's residuals, less what they would be on average if its shocks were
 * uncorrelated. Taking out a basis B, with P = BB′ and M = I − P, gives the residuals the
 * covariance MΣM. With a constant alone, that is Σσ²/T² − (σ²_t + σ²_s)/T off the diagonal.
 */
final class ResidualProducts {
  private final double[] residuals;

  /** The columns of B. */
  private final double[][] basis;

  /**
   * Those of BB′ΣB/2 − ΣB, so that the covariance of two rows is symmetric in these and the basis.
   */
  private final double[][] halves;

  ResidualProducts(double[] residuals, UnitBasis own, double[] variances) {
    this.residuals = residuals;
    basis = own.columns().toArray(new double[0][]);
    halves = Matrices.zeros(basis.length, residuals.length);
    for (int q = 0; q < basis.length; q++) {
      double[] scaled = new double[residuals.length];
      for (int r = 0; r < scaled.length; r++) {
        scaled[r] = variances[r] * basis[q][r];
      }
      for (double[] column : basis) {
        Matrices.add(halves[q], Matrices.dot(column, scaled) / 2, column);
      }
      Matrices.add(halves[q], -1, scaled);
    }
  }

  double of(int row, int other) {
    double product = residuals[row] * residuals[other];
    for (int q = 0; q < basis.length; q++) {
      product -= halves[q][row] * basis[q][other] + basis[q][row] * halves[q][other];
    }
    return product;
  }

  /** Sets the products of a row with each later one, at those rows' places, up to an end. */
  void setLater(double[] products, int row, int end) {
    double residual = residuals[row];
    for (int s = row + 1; s < end; s++) {
      products[s] = residual * residuals[s];
    }
    for (int q = 0; q < basis.length; q++) {
      double[] column = basis[q];
      double[] half = halves[q];
      double ownColumn = column[row];
      double ownHalf = half[row];
      for (int s = row + 1; s < end; s++) {
        products[s] -= ownHalf * column[s] + ownColumn * half[s];
      }
    }
  }

  /**
   * The derivative in each row's variance of the sum of the products of some rows with the rows
   * before them.
   */
  double[] inVariances(int[] rows) {
    double[] derivative = new double[residuals.length];
    for (double[] column : basis) {
      for (int r : rows) {
        derivative[r] += column[r] * column[r - 1];
        derivative[r - 1] += column[r] * column[r - 1];
      }
      for (double[] other : basis) {
        double pairs = 0;
        for (int r : rows) {
          pairs += column[r] * other[r - 1];
        }
        for (int r = 0; r < derivative.length; r++) {
          derivative[r] -= pairs * column[r] * other[r];
        }
      }
    }
    return derivative;
  }

  /** Those of a unit's rows, counted from its first, that follow the period before them. */
  static int[] rowsWithPrevious(Design design, int unit) {
    int from = design.firstRow(unit);
    int[] rows = new int[design.length(unit)];
    int count = 0;
    for (int r = 1; r < rows.length; r++) {
      if (design.time(from + r) == design.time(from + r - 1) + 1) {
        rows[count++] = r;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  /** Those that are left once a share of the last row is taken from each. */
  static int[] usableRows(Design design, int unit, double carried) {
    return carried == 0
        ? IntStream.range(0, design.length(unit)).toArray()
        : rowsWithPrevious(design, unit);
  }

  /** A column in such rows, less that share. */
  static double[] uncarried(IntToDoubleFunction column, int[] rows, double carried) {
    IntToDoubleFunction last = row -> carried == 0 ? 0 : carried * column.applyAsDouble(row - 1);
    return Matrices.vector(
        rows.length, r -> column.applyAsDouble(rows[r]) - last.applyAsDouble(rows[r]));
  }

  /** The residuals' squares, and their products with those of the period before. */
  static double[] successive(Design design, double[] residuals) {
    double products = 0;
    for (int unit = 0; unit < design.units(); unit++) {
      for (int r : rowsWithPrevious(design, unit)) {
        products += residuals[design.firstRow(unit) + r] * residuals[design.firstRow(unit) + r - 1];
      }
    }
    return new double[] {Matrices.dot(residuals, residuals), products};
  }

  /**
   * The errors' autocorrelation, from those sums. Their ratio is biased by about −(1 + φ)/(T − 1).
   */
  static double carried(double[] successive, Sample sample) {
    double length = (double) sample.observations() / sample.units();
    double slope = successive[1] / successive[0];
    return Math.min(1, slope + (1 + slope) / Math.max(1, length - 2));
  }
}
