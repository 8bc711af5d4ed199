package dev.panelkit.core.toolkit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Operations on matrices held as arrays of rows, the form that fits and results use. EJML does the
 * products and decompositions. What touches each element once is done in place, which costs less
 * than copying to EJML's layout would.
 */
public final class Matrices {
  private Matrices() {}

  public static double[][] zeros(int rows, int columns) {
    // Allocating row by row is several times faster than a two-dimensional new.
    double[][] zeros = new double[rows][];
    for (int i = 0; i < rows; i++) {
      zeros[i] = new double[columns];
    }
    return zeros;
  }

  /** The vector whose elements a function of the index gives. */
  public static double[] vector(int size, IntToDoubleFunction element) {
    double[] vector = new double[size];
    Arrays.setAll(vector, element);
    return vector;
  }

  /** The matrix whose rows a function of the index gives. */
  public static double[][] rows(int count, IntFunction<double[]> row) {
    double[][] matrix = new double[count][];
    Arrays.setAll(matrix, row);
    return matrix;
  }

  /** A function of each row. */
  public static double[][] map(double[][] matrix, UnaryOperator<double[]> function) {
    return rows(matrix.length, i -> function.apply(matrix[i]));
  }

  public static double[][] identity(int size) {
    return rows(size, i -> unitVector(size, i));
  }

  public static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }

  public static boolean areOnes(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == 1);
  }

  public static double[] unitVector(int size, int index) {
    double[] vector = new double[size];
    vector[index] = 1;
    return vector;
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** That of the elements {@code from} to {@code to − 1}. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds {@code factor · addend} to the target. */
  public static void add(double[] target, double factor, double[] addend) {
    for (int i = 0; i < addend.length; i++) {
      target[i] += factor * addend[i];
    }
  }

  /** Adds {@code factor · addend} to the target. */
  public static void add(double[][] target, double factor, double[][] addend) {
    for (int i = 0; i < target.length; i++) {
      add(target[i], factor, addend[i]);
    }
  }

  /** Adds {@code factor · a·b′} to the target. */
  public static void addOuter(double[][] target, double factor, double[] a, double[] b) {
    for (int i = 0; i < target.length; i++) {
      add(target[i], factor * a[i], b);
    }
  }

  public static double[] plus(double[] a, double[] b) {
    requireSameLength(a.length, b.length);
    double[] sum = a.clone();
    add(sum, 1, b);
    return sum;
  }

  /** The rows may differ in length from each other. */
  public static double[][] plus(double[][] a, double[][] b) {
    requireSameLength(a.length, b.length);
    double[][] sum = new double[a.length][];
    Arrays.setAll(sum, i -> plus(a[i], b[i]));
    return sum;
  }

  private static void requireSameLength(int one, int other) {
    if (one != other) {
      throw new IllegalArgumentException(
          "Cannot add arrays of lengths " + one + " and " + other + ".");
    }
  }

  public static double[] minus(double[] a, double[] b) {
    double[] difference = a.clone();
    add(difference, -1, b);
    return difference;
  }

  public static double[] scaled(double factor, double[] vector) {
    double[] scaled = new double[vector.length];
    add(scaled, factor, vector);
    return scaled;
  }

  public static double[][] scaled(double factor, double[][] matrix) {
    double[][] scaled = zeros(matrix.length, matrix[0].length);
    add(scaled, factor, matrix);
    return scaled;
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = dot(matrix[i], vector);
    }
    return product;
  }

  public static double[][] times(double[][] a, double[][] b) {
    return CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null).get2DData();
  }

  /** Gives Σ v·v′ over one or more vectors. */
  public static double[][] crossProduct(double[][] vectors) {
    return crossProduct(vectors, ones(vectors.length));
  }

  /** Gives Σ w·v·v′ over one or more vectors, each with its weight. */
  public static double[][] crossProduct(double[][] vectors, double[] weights) {
    double[][] sum = zeros(vectors[0].length, vectors[0].length);
    for (int i = 0; i < vectors.length; i++) {
      addOuter(sum, weights[i], vectors[i], vectors[i]);
    }
    return sum;
  }

  /** The sum of one or more vectors. */
  public static double[] total(double[][] vectors) {
    double[] total = new double[vectors[0].length];
    for (double[] vector : vectors) {
      add(total, 1, vector);
    }
    return total;
  }

  /** Each vector less the mean of them all. */
  public static double[][] centred(double[][] vectors) {
    double[] mean = scaled(1.0 / vectors.length, total(vectors));
    return map(vectors, vector -> minus(vector, mean));
  }

  /** The inverse of a square matrix that need not be symmetric; empty if it is singular. */
  public static Optional<double[][]> inverse(double[][] matrix) {
    var inverse = new DMatrixRMaj(matrix);
    return CommonOps_DDRM.invert(inverse) && Double.isFinite(CommonOps_DDRM.elementSumAbs(inverse))
        ? Optional.of(inverse.get2DData())
        : Optional.empty();
  }

  /** The given elements. */
  public static double[] select(double[] vector, int[] places) {
    double[] selected = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      selected[i] = vector[places[i]];
    }
    return selected;
  }

  /** The given rows, which are not copied. */
  public static double[][] select(double[][] matrix, int[] rows) {
    return rows(rows.length, i -> matrix[rows[i]]);
  }

  /** The given rows and columns. */
  public static double[][] select(double[][] matrix, int[] rows, int[] columns) {
    return rows(rows.length, i -> select(matrix[rows[i]], columns));
  }

  public static double[][] transposed(double[][] matrix) {
    double[][] transposed = zeros(matrix[0].length, matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = matrix[i][j];
      }
    }
    return transposed;
  }

  /** Gives bread · meat · bread′ for a symmetric meat; the result is exactly symmetric. */
  public static double[][] sandwich(double[][] bread, double[][] meat) {
    double[][] result = zeros(bread.length, bread.length);
    for (int i = 0; i < bread.length; i++) {
      double[] half = times(meat, bread[i]);
      for (int j = 0; j <= i; j++) {
        result[i][j] = dot(half, bread[j]);
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  /** Gives v′Mv. */
  public static double quadratic(double[][] matrix, double[] vector) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      sum += vector[i] * dot(matrix[i], vector);
    }
    return sum;
  }

  /** Gives v′M⁻¹v, or NaN if the matrix is singular. */
  public static double inverseQuadratic(double[][] matrix, double[] vector) {
    Ldl factors = Ldl.of(matrix);
    return factors.isFullRank() ? dot(vector, factors.solve(vector)) : Double.NaN;
  }

  /** Applies a function to the eigenvalues of a symmetric matrix. */
  public static double[][] mapEigenvalues(double[][] matrix, DoubleUnaryOperator function) {
    int size = matrix.length;
    var eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(new DMatrixRMaj(matrix))) {
      throw new ArithmeticException("The eigenvalues did not converge.");
    }
    double[][] result = zeros(size, size);
    for (int i = 0; i < size; i++) {
      double[] vector = eigen.getEigenVector(i).getData();
      addOuter(result, function.applyAsDouble(eigen.getEigenvalue(i).getReal()), vector, vector);
    }
    return result;
  }

  /** Divides each element by the scales of its row and column; a zero scale gives zero. */
  public static double[][] rescaled(double[][] matrix, double[] scales) {
    double[][] result = zeros(matrix.length, matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        result[i][j] = scales[i] * scales[j] == 0 ? 0 : matrix[i][j] / (scales[i] * scales[j]);
      }
    }
    return result;
  }

  /** The square roots of the diagonal. */
  public static double[] roots(double[][] matrix) {
    return vector(matrix.length, i -> Math.sqrt(matrix[i][i]));
  }

  /** The square block of rows and columns {@code from} to {@code to − 1}. */
  public static double[][] block(double[][] matrix, int from, int to) {
    return rows(to - from, i -> Arrays.copyOfRange(matrix[from + i], from, to));
  }

  /**
   * M = (to·from⁻¹)^½, for which M·from·M′ = to. Unlike other such maps, it does not depend on how
   * the terms are combined.
   */
  public static double[][] congruence(double[][] from, double[][] to) {
    double[] scales = roots(from);
    double[][] correlations = rescaled(from, scales);
    double[][] root = mapEigenvalues(correlations, value -> Math.sqrt(Math.max(0, value)));
    double[][] whitening =
        mapEigenvalues(correlations, value -> value > 1e-13 ? 1 / Math.sqrt(value) : 0);
    double[][] scaling =
        mapEigenvalues(
            sandwich(whitening, rescaled(to, scales)), value -> Math.sqrt(Math.max(0, value)));
    double[][] map = times(times(root, scaling), whitening);
    for (int i = 0; i < map.length; i++) {
      for (int j = 0; j < map.length; j++) {
        map[i][j] *= scales[j] > 0 ? scales[i] / scales[j] : 0;
      }
    }
    return map;
  }
}
