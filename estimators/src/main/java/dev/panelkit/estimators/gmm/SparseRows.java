package dev.panelkit.estimators.gmm;

import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;

/** A matrix stored by the non-zero entries of each row, in rising order of column. */
final class SparseRows {
  private final int[] ends;
  private int[] columns;
  private double[] values;
  private int rows;
  private int size;

  /** The entries are a first guess. */
  SparseRows(int rows, int entries) {
    ends = new int[rows + 1];
    columns = new int[entries];
    values = new double[entries];
  }

  /** Adds an entry to the row being built; a missing value counts as zero. */
  void add(int column, double value) {
    if (value != 0 && !Double.isNaN(value)) {
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, 2 * size + 16);
        values = Arrays.copyOf(values, columns.length);
      }
      columns[size] = column;
      values[size++] = value;
    }
  }

  /** Multiplies the entries so far of the row being built. */
  void scaleRow(double factor) {
    for (int at = ends[rows]; factor != 1 && at < size; at++) {
      values[at] *= factor;
    }
  }

  void endRow() {
    ends[++rows] = size;
  }

  /** Takes one entry. */
  interface Visitor {
    void entry(int column, double value);
  }

  void forEach(int row, Visitor visitor) {
    for (int at = ends[row]; at < ends[row + 1]; at++) {
      visitor.entry(columns[at], values[at]);
    }
  }

  /** How many columns have an entry. */
  int usedColumns() {
    var used = new BitSet();
    for (int at = 0; at < size; at++) {
      used.set(columns[at]);
    }
    return used.cardinality();
  }

  double dot(int row, double[] vector) {
    double sum = 0;
    for (int at = ends[row]; at < ends[row + 1]; at++) {
      sum += values[at] * vector[columns[at]];
    }
    return sum;
  }

  /** Adds a multiple of a row to a vector. */
  void addTo(double[] vector, double factor, int row) {
    for (int at = ends[row]; at < ends[row + 1]; at++) {
      vector[columns[at]] += factor * values[at];
    }
  }

  /** Adds the lower triangle of factor · a·b′, for two rows. */
  void addOuter(double[][] target, double factor, int a, int b) {
    int end = ends[b + 1];
    int i = ends[a];
    // Four lines share each entry's lookup, and the cost of starting a short loop.
    for (; i + 4 <= ends[a + 1]; i += 4) {
      double[] first = target[columns[i]];
      double[] second = target[columns[i + 1]];
      double[] third = target[columns[i + 2]];
      double[] fourth = target[columns[i + 3]];
      double f1 = factor * values[i];
      double f2 = factor * values[i + 1];
      double f3 = factor * values[i + 2];
      double f4 = factor * values[i + 3];
      int j = ends[b];
      for (; j < end && columns[j] < first.length; j++) {
        int column = columns[j];
        double value = values[j];
        first[column] += f1 * value;
        second[column] += f2 * value;
        third[column] += f3 * value;
        fourth[column] += f4 * value;
      }
      if (j < end) {
        addEntries(second, f2, j, end);
        addEntries(third, f3, j, end);
        addEntries(fourth, f4, j, end);
      }
    }
    for (; i < ends[a + 1]; i++) {
      addEntries(target[columns[i]], factor * values[i], ends[b], end);
    }
  }

  /** Adds a multiple of some entries of one row, as far as the line reaches. */
  private void addEntries(double[] line, double factor, int from, int to) {
    for (int at = from; at < to && columns[at] < line.length; at++) {
      line[columns[at]] += factor * values[at];
    }
  }

  /** The factors of the cross-product of so many columns. */
  Ldl gram(int width) {
    double[][] lower = triangle(width);
    for (int row = 0; row < rows; row++) {
      addOuter(lower, 1, row, row);
    }
    return Ldl.of(lower);
  }

  static double[][] triangle(int size) {
    return Matrices.rows(size, i -> new double[i + 1]);
  }

  /**
   * Gives what least squares on so many columns leaves of another. A second pass removes the
   * rounding error of a large mean.
   */
  UnaryOperator<double[]> residualMaker(int width) {
    Ldl factors = gram(width);
    return column -> {
      double[] rest = column.clone();
      for (int pass = 0; pass < 2 && width > 0; pass++) {
        double[] slopes = new double[width];
        for (int row = 0; row < rows; row++) {
          addTo(slopes, rest[row], row);
        }
        slopes = factors.solve(slopes);
        for (int row = 0; row < rows; row++) {
          rest[row] -= dot(row, slopes);
        }
      }
      return rest;
    };
  }
}
