package dev.panelkit.estimators.factor;

import dev.panelkit.core.Execution;
import dev.panelkit.core.toolkit.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Replaces the many members of a cohort by a few that have the same cross-products. */
final class StandIns {
  /** The members whose products one task sums. No digit depends on the threads. */
  private static final int CHUNK = 1 << 12;

  /** A value with no more than this share of its squares left is explained by the others. */
  private static final double EXPLAINED = 1e-15;

  private StandIns() {}

  /** The number of a member's values, and so the most stand-ins that a cohort needs. */
  static int size(Cohort cohort, int columns) {
    return 1 + columns * cohort.periods.length;
  }

  /** At most how many take the place of some members: stand-ins must at least halve them. */
  static int count(int members, int size) {
    return members < 2 * size ? members : size;
  }

  /** Some members, or their stand-ins. */
  static List<Cohort.Member> of(
      int count, int size, IntFunction<Cohort.Member> members, Execution execution) {
    if (count(count, size) == count) {
      return IntStream.range(0, count).mapToObj(members).toList();
    }
    int chunk = Math.max(CHUNK, 4 * size);
    double[][][] parts = new double[(count - 1) / chunk + 1][][];
    execution.forEach(
        parts.length,
        c -> parts[c] = products(c * chunk, Math.min(count, (c + 1) * chunk), size, members));
    int columns = members.apply(0).columns().length;
    return roots(Arrays.stream(parts).reduce(Matrices::plus).orElseThrow()).stream()
        .map(
            root ->
                new Cohort.Member(
                    root[0], FactorFit.split(Arrays.copyOfRange(root, 1, size), columns)))
        .toList();
  }

  /** The lower triangle of the members' cross-products. */
  private static double[][] products(
      int from, int to, int size, IntFunction<Cohort.Member> members) {
    double[][] products = Matrices.rows(size, i -> new double[i + 1]);
    double[][] four = Matrices.zeros(4, size);
    for (int m = from; m < to; m += four.length) {
      for (int i = 0; i < four.length; i++) {
        if (m + i < to) {
          flatten(members.apply(m + i), four[i]);
        } else {
          Arrays.fill(four[i], 0);
        }
      }
      for (double[] row : products) {
        addFour(row, four[0], four[1], four[2], four[3]);
      }
    }
    return products;
  }

  private static void flatten(Cohort.Member member, double[] flat) {
    flat[0] = member.level();
    int at = 1;
    for (double[] column : member.columns()) {
      System.arraycopy(column, 0, flat, at, column.length);
      at += column.length;
    }
  }

  /** Four members at a time save most of the stores. */
  private static void addFour(double[] row, double[] w, double[] x, double[] y, double[] z) {
    double a = w[row.length - 1];
    double b = x[row.length - 1];
    double c = y[row.length - 1];
    double d = z[row.length - 1];
    for (int j = 0; j < row.length; j++) {
      row[j] += (a * w[j] + b * x[j]) + (c * y[j] + d * z[j]);
    }
  }

  /**
   * Vectors whose outer products add up to a triangle of cross-products, which is used up. They are
   * Cholesky's, each for the value with the largest share of its squares left. That order is safe
   * although the matrix is singular, as lags and demeaning make it.
   */
  private static List<double[]> roots(double[][] left) {
    double[] squares = Matrices.vector(left.length, i -> left[i][i]);
    List<double[]> roots = new ArrayList<>();
    for (int pivot = pivot(left, squares); pivot >= 0; pivot = pivot(left, squares)) {
      double[] root = new double[left.length];
      double scale = Math.sqrt(left[pivot][pivot]);
      for (int i = 0; i < root.length; i++) {
        root[i] = left[Math.max(i, pivot)][Math.min(i, pivot)] / scale;
      }
      for (int i = 0; i < root.length; i++) {
        for (int j = 0; j <= i; j++) {
          left[i][j] -= root[i] * root[j];
        }
      }
      left[pivot][pivot] = 0;
      roots.add(root);
    }
    return roots;
  }

  /** The value with the largest share of its squares left, or −1 if all are explained. */
  private static int pivot(double[][] left, double[] squares) {
    int pivot = -1;
    double most = EXPLAINED;
    for (int i = 0; i < squares.length; i++) {
      if (left[i][i] > most * squares[i]) {
        pivot = i;
        most = left[i][i] / squares[i];
      }
    }
    return pivot;
  }
}
