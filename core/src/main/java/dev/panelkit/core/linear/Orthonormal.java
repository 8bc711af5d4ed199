package dev.panelkit.core.linear;

import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.solve.ColumnRoles;
import dev.panelkit.core.linear.internal.solve.Conditioning;
import dev.panelkit.core.linear.internal.solve.Totals;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * An orthonormal basis of columns that an estimator has made itself, by the same rank rule as a
 * {@link Regression}. Columns are taken in order, and one that the earlier ones explain is left
 * out.
 *
 * @param columns the basis
 * @param kept which of the given columns it spans
 * @param toCoefficients turns slopes on the basis into slopes on those columns
 */
public record Orthonormal(double[][] columns, int[] kept, double[][] toCoefficients) {
  /** {@code sizes} are the sums of squares before any transformation. They set the rounding. */
  public static Orthonormal of(double[][] given, double[] sizes) {
    return of(given, Matrices.vector(given.length, j -> Matrices.dot(given[j], given[j])), sizes);
  }

  /** For columns whose rank has been judged already. */
  public static Orthonormal ofIndependent(double[][] given) {
    return of(given, new double[given.length], new double[given.length]);
  }

  /** The conditioning is that of a regression whose outcome is zero. */
  private static Orthonormal of(double[][] given, double[] variation, double[] sizes) {
    int width = given.length + 1;
    Function<Basis, Totals> sum =
        basis ->
            new Totals(
                Arrays.copyOf(Packed.pack(gram(mixed(given, basis))), Packed.size(basis.width())),
                Arrays.copyOf(variation, width),
                Arrays.copyOf(sizes, width));
    Basis basis = new Conditioning(ColumnRoles.unnamed(given.length), sum).basis();
    double[][] mixed = mixed(given, basis);
    Ldl factors = Ldl.of(gram(mixed));
    double[][] recipe = Matrices.identity(mixed.length);
    Arrays.stream(recipe).forEach(factors::whiten);
    double[][] toCoefficients = basis.toCoefficients();
    Arrays.stream(toCoefficients).forEach(factors::whiten);
    return new Orthonormal(
        combine(mixed, (j, l) -> recipe[l][j]),
        IntStream.range(0, mixed.length).map(basis::id).toArray(),
        toCoefficients);
  }

  private static double[][] mixed(double[][] given, Basis basis) {
    double[][] columns = Matrices.rows(basis.terms(), place -> given[basis.id(place)]);
    double[][] mix = basis.mix();
    return mix == null ? columns : combine(columns, (j, l) -> mix[j][l]);
  }

  /** Makes each column j from the columns l up to it. */
  private static double[][] combine(
      double[][] columns, ToDoubleBiFunction<Integer, Integer> weight) {
    double[][] combined = new double[columns.length][];
    for (int j = 0; j < combined.length; j++) {
      combined[j] = new double[columns[j].length];
      for (int l = j; l >= 0; l--) {
        Matrices.add(combined[j], weight.applyAsDouble(j, l), columns[l]);
      }
    }
    return combined;
  }

  /** The lower triangle. */
  private static double[][] gram(double[][] columns) {
    return Matrices.rows(
        columns.length, i -> Matrices.vector(i + 1, j -> Matrices.dot(columns[i], columns[j])));
  }
}
