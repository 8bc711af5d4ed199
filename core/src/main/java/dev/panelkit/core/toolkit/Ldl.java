package dev.panelkit.core.toolkit;

import dev.panelkit.core.Internal;
import java.util.Arrays;

/**
 * L·D·L′ of a positive semi-definite matrix, taken in the given order. A column that the earlier
 * ones explain is passed over, so the result is a generalised inverse that names the dependent
 * columns. EJML's factorisations neither do that nor skip the leading zeros of a banded matrix.
 */
public final class Ldl {
  /** A pivot below this share of its diagonal element is rounding error. */
  private static final double TOLERANCE = 1e-11;

  private final int size;
  private final int band;
  private final double[][] lower;
  private final double[] pivots;
  private final double[] inversePivots;
  private final int[] first;
  private int rank;

  /** Room for the factors of one matrix after another. */
  @Internal
  public Ldl(int size) {
    this(size, size);
  }

  /** Room for a matrix that is zero farther than {@code band} from its diagonal. */
  @Internal
  public Ldl(int size, int band) {
    this.size = size;
    this.band = band;
    lower = new double[size][];
    for (int i = 0; i < size; i++) {
      lower[i] = new double[i - offset(i) + 1];
    }
    pivots = new double[size];
    inversePivots = new double[size];
    first = new int[size];
  }

  /** Factors a matrix, of which only the lower triangle is read. */
  public static Ldl of(double[][] matrix) {
    double[] floors = Matrices.vector(matrix.length, i -> TOLERANCE * Math.abs(matrix[i][i]));
    return of(matrix, floors);
  }

  /** As {@link #of(double[][])}, but a column is dependent if at most its floor is left of it. */
  public static Ldl of(double[][] matrix, double[] floors) {
    var factors = new Ldl(matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      System.arraycopy(matrix[i], 0, factors.row(i), 0, i + 1);
    }
    factors.factor(floors);
    return factors;
  }

  /** A row up to the diagonal: of the matrix before {@link #factor}, and of L after it. */
  @Internal
  public double[] row(int i) {
    return lower[i];
  }

  /** The column of a row's first element; 0 unless there is a band. */
  @Internal
  public int offset(int i) {
    return Math.max(0, i - band);
  }

  /** Factors in place; a column whose pivot does not exceed its floor is passed over. */
  @Internal
  public void factor(double[] floors) {
    rank = 0;
    for (int i = 0; i < size; i++) {
      double[] row = lower[i];
      int offset = offset(i);
      int start = offset;
      while (start < i && row[start - offset] == 0) {
        start++;
      }
      first[i] = start;
      for (int j = start; j < i; j++) {
        double[] above = lower[j];
        int aboveOffset = offset(j);
        double sum = row[j - offset];
        for (int l = Math.max(start, first[j]); l < j; l++) {
          sum -= row[l - offset] * above[l - aboveOffset];
        }
        row[j - offset] = sum;
      }
      double pivot = row[i - offset];
      for (int j = start; j < i; j++) {
        double multiplier = row[j - offset] * inversePivots[j];
        pivot -= multiplier * row[j - offset];
        row[j - offset] = multiplier;
      }
      pivots[i] = pivot;
      inversePivots[i] = pivot > floors[i] ? 1 / pivot : 0;
      rank += pivot > floors[i] ? 1 : 0;
    }
  }

  public int rank() {
    return rank;
  }

  public boolean isFullRank() {
    return rank == size;
  }

  public boolean isDependent(int column) {
    return inversePivots[column] == 0;
  }

  /** What is left of a diagonal element once the earlier columns have explained their part. */
  public double pivot(int column) {
    return pivots[column];
  }

  /** Replaces b by L⁻¹b. */
  @Internal
  public void forward(double[] b) {
    for (int i = 0; i < size; i++) {
      double[] row = lower[i];
      int offset = offset(i);
      double sum = b[i];
      for (int j = first[i]; j < i; j++) {
        sum -= row[j - offset] * b[j];
      }
      b[i] = sum;
    }
  }

  /** Replaces b by D^(−1/2)·L⁻¹b, so that rows with this Gram matrix become orthonormal. */
  public void whiten(double[] b) {
    forward(b);
    for (int i = 0; i < size; i++) {
      b[i] *= Math.sqrt(inversePivots[i]);
    }
  }

  /** Replaces b by the solution, with zeros in the dependent columns. */
  @Internal
  public void solveInPlace(double[] b) {
    forward(b);
    for (int i = 0; i < size; i++) {
      b[i] *= inversePivots[i];
    }
    for (int i = size - 1; i > 0; i--) {
      double[] row = lower[i];
      int offset = offset(i);
      double value = b[i];
      for (int j = first[i]; j < i; j++) {
        b[j] -= row[j - offset] * value;
      }
    }
  }

  public double[] solve(double[] b) {
    double[] solution = Arrays.copyOf(b, size);
    solveInPlace(solution);
    return solution;
  }

  public double[][] inverse() {
    double[][] inverse = Matrices.identity(size);
    for (double[] row : inverse) {
      solveInPlace(row);
    }
    return inverse;
  }
}
