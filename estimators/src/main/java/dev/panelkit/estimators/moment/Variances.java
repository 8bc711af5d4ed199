package dev.panelkit.estimators.moment;

import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Estimates the variances of a unit's shocks from its residuals ẽ = Me, where M takes out a basis
 * of q columns without weights. Each way is linear and symmetric in the squares.
 */
enum Variances {
  /** s² = Σẽ²/(T − q) in every period. */
  BY_UNIT,

  /**
   * The squares have the means (M∘M)σ², which this inverts. With a constant alone, σ̂²_t = (ẽ²_t −
   * s²/T)/(1 − 2/T). A unit with too few rows to tell their variances apart gets s².
   */
  BY_PERIOD,

  /**
   * ẽ²_t/M_tt. An estimated factor may fit one period almost exactly, and M∘M then has no stable
   * inverse.
   */
  BY_LEVERAGE;

  /** An inverse that magnifies this much is that of a singular matrix. */
  private static final double SINGULAR = 1e6;

  /** The map from the squares to the variances. */
  UnaryOperator<double[]> on(UnitBasis plain) {
    List<double[]> columns = plain.columns();
    double[] leverage = new double[plain.length()];
    columns.forEach(column -> Matrices.add(leverage, 1, UnitSeries.product(column, column)));
    UnaryOperator<double[]> pooled = squares -> pooled(squares, plain.length() - plain.rank());
    return switch (this) {
      case BY_UNIT -> pooled;
      case BY_PERIOD -> unbiased(columns, leverage).orElse(pooled);
      case BY_LEVERAGE -> {
        double[] scales =
            Arrays.stream(leverage).map(h -> 1 / Math.max(1 - h, 1 / SINGULAR)).toArray();
        yield squares -> UnitSeries.product(scales, squares);
      }
    };
  }

  private static double[] pooled(double[] squares, int freedom) {
    double[] variances = new double[squares.length];
    Arrays.fill(variances, freedom < 1 ? 0 : UnitSeries.sum(squares) / freedom);
    return variances;
  }

  /**
   * M∘M = D + ZZ′, where D = 1 − 2h and Z holds the products of two columns. Woodbury's formula
   * inverts that.
   */
  private static Optional<UnaryOperator<double[]>> unbiased(
      List<double[]> columns, double[] leverage) {
    double[] inverseDiagonal = Arrays.stream(leverage).map(h -> 1 / (1 - 2 * h)).toArray();
    if (!isModerate(inverseDiagonal)) {
      return Optional.empty();
    }
    double[][] pairs =
        columns.stream()
            .flatMap(one -> columns.stream().map(other -> UnitSeries.product(one, other)))
            .toArray(double[][]::new);
    double[][] scaled = Matrices.map(pairs, pair -> UnitSeries.product(pair, inverseDiagonal));
    double[][] products = Matrices.times(pairs, Matrices.transposed(scaled));
    return Matrices.inverse(Matrices.plus(Matrices.identity(pairs.length), products))
        .filter(inner -> Arrays.stream(inner).allMatch(Variances::isModerate))
        .map(inner -> Matrices.times(inner, scaled))
        .map(
            correction ->
                squares -> {
                  double[] variances = UnitSeries.product(inverseDiagonal, squares);
                  for (int p = 0; p < scaled.length; p++) {
                    Matrices.add(variances, -Matrices.dot(scaled[p], squares), correction[p]);
                  }
                  return variances;
                });
  }

  private static boolean isModerate(double[] values) {
    return Arrays.stream(values).allMatch(value -> Math.abs(value) < SINGULAR);
  }
}
