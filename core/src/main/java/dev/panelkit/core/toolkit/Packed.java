package dev.panelkit.core.toolkit;

import dev.panelkit.core.Internal;

/** A symmetric matrix stored as its lower triangle, row after row. */
@Internal
public final class Packed {
  private Packed() {}

  public static int size(int order) {
    return order * (order + 1) / 2;
  }

  public static int index(int i, int j) {
    return i >= j ? size(i) + j : size(j) + i;
  }

  /** One row of a packed matrix times a vector. */
  public static double rowTimes(double[] packed, int row, double[] vector) {
    double sum = 0;
    for (int j = 0; j < vector.length; j++) {
      sum += packed[index(row, j)] * vector[j];
    }
    return sum;
  }

  /** Adds {@code factor · v·v′}. */
  public static void addSquare(double[] packed, double factor, double[] vector) {
    for (int i = 0, at = 0; i < vector.length; i++) {
      double scaled = factor * vector[i];
      for (int j = 0; j <= i; j++) {
        packed[at++] += scaled * vector[j];
      }
    }
  }

  /** The leading rows and columns as a full matrix. */
  public static double[][] unpack(double[] packed, int order) {
    double[][] matrix = Matrices.zeros(order, order);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        matrix[i][j] = packed[index(i, j)];
      }
    }
    return matrix;
  }

  public static double[] pack(double[][] matrix) {
    double[] packed = new double[size(matrix.length)];
    for (int i = 0; i < matrix.length; i++) {
      System.arraycopy(matrix[i], 0, packed, size(i), i + 1);
    }
    return packed;
  }
}
