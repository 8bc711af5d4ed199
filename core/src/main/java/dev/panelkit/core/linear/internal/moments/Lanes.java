package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.Arrays;

/**
 * The bootstrap's inner loops. Each runs across draws, one to a lane, and is small enough for the
 * JIT to vectorise. Lanes never mix, so a draw has the same digits in any batch.
 *
 * <p>Loads and stores bound these loops, so Math.fma gains nothing, and it is very slow on
 * processors that lack the instruction. Loops of eight terms, or with two outputs, are not
 * vectorised. The Vector API is nearly twice as fast once compiled, but in Java 17 it loses half a
 * second until then, and warns at every start. EJML's product takes five times as long.
 */
final class Lanes {
  /** The clusters that {@link #addGroup} takes at a time. */
  static final int GROUP = 4;

  private Lanes() {}

  /**
   * The next number of lanes at which an array, with its header, fills whole cache lines. Arrays
   * made one after another are then aligned alike, and their vector loads do not straddle lines.
   */
  static int padded(int lanes) {
    return lanes < 32 ? lanes : lanes + Math.floorMod(6 - lanes, 8);
  }

  /** Adds the values of a group of clusters, each times its weights. */
  static void addGroup(double[][] sums, double[][] values, double[][] weights) {
    for (int m = 0; m < sums.length; m++) {
      addFour(sums[m], values[0][m], values[1][m], values[2][m], values[3][m], weights, 0);
    }
  }

  /** Takes a unit's own effects out of its rows, each of which is held times its weight. */
  static void removeOwn(double[][] rows, UnitBasis own, double[] scratch) {
    // The own effects are orthonormal under the weights, so they can be taken out in turn.
    for (double[] column : own.columns()) {
      Arrays.fill(scratch, 0);
      addAll(scratch, column, rows, 0, own.length());
      for (int r = 0; r < own.length(); r++) {
        Matrices.add(rows[r], -own.weights()[r] * column[r], scratch);
      }
    }
  }

  /** Sets out to the last factor plus each other factor times its lanes. */
  static void setAffine(double[] out, double[] factors, double[][] lanes) {
    int k = factors.length - 1;
    if (k > GROUP) {
      setFive(out, factors[k], factors, lanes);
    } else {
      set(out, factors[k], factors[0], lanes[0]);
    }
    addAll(out, factors, lanes, k > GROUP ? GROUP + 1 : 1, k);
  }

  /** Adds some factors, each times its lanes. */
  static void addAll(double[] out, double[] factors, double[][] lanes, int from, int to) {
    int j = from;
    for (; j + GROUP <= to; j += GROUP) {
      addFour(out, factors[j], factors[j + 1], factors[j + 2], factors[j + 3], lanes, j);
    }
    for (; j < to; j++) {
      Matrices.add(out, factors[j], lanes[j]);
    }
  }

  /** Adds v·aa′ + w·bb′ to a packed matrix. */
  static void addOuters(
      double[][] packed, double[] v, double[][] a, double[] w, double[][] b, double[][] scratch) {
    for (int i = 0, at = 0; i < a.length; i++) {
      multiply(scratch[0], v, a[i]);
      multiply(scratch[1], w, b[i]);
      for (int j = 0; j <= i; j++) {
        addProducts(packed[at++], scratch[0], a[j], scratch[1], b[j]);
      }
    }
  }

  private static void addFour(
      double[] out, double a, double b, double c, double e, double[][] lanes, int first) {
    double[] w = lanes[first];
    double[] x = lanes[first + 1];
    double[] y = lanes[first + 2];
    double[] z = lanes[first + 3];
    for (int d = 0; d < out.length; d++) {
      out[d] += (a * w[d] + b * x[d]) + (c * y[d] + e * z[d]);
    }
  }

  static void shift(double[] out, double a) {
    for (int d = 0; d < out.length; d++) {
      out[d] += a;
    }
  }

  /** Sets out to constant + x + a·y. */
  static void setSum(double[] out, double constant, double[] x, double a, double[] y) {
    for (int d = 0; d < out.length; d++) {
      out[d] = (constant + x[d]) + a * y[d];
    }
  }

  /** Adds x·y. */
  static void addTimes(double[] out, double[] x, double[] y) {
    for (int d = 0; d < out.length; d++) {
      out[d] += x[d] * y[d];
    }
  }

  /** Adds (a − w)·x + (b − y)·z. */
  static void addGapsTimes(
      double[] out, double a, double[] w, double[] x, double b, double[] y, double[] z) {
    for (int d = 0; d < out.length; d++) {
      out[d] += (a - w[d]) * x[d] + (b - y[d]) * z[d];
    }
  }

  /** Adds (a − x)·y. */
  static void addGapTimes(double[] out, double a, double[] x, double[] y) {
    for (int d = 0; d < out.length; d++) {
      out[d] += (a - x[d]) * y[d];
    }
  }

  private static void set(double[] out, double constant, double a, double[] x) {
    for (int d = 0; d < out.length; d++) {
      out[d] = constant + a * x[d];
    }
  }

  /** With no old value to load, a loop has room for one term more than a group. */
  private static void setFive(double[] out, double constant, double[] factors, double[][] lanes) {
    double a = factors[0];
    double b = factors[1];
    double c = factors[2];
    double e = factors[3];
    double f = factors[4];
    double[] v = lanes[0];
    double[] w = lanes[1];
    double[] x = lanes[2];
    double[] y = lanes[3];
    double[] z = lanes[4];
    for (int d = 0; d < out.length; d++) {
      out[d] = (constant + a * v[d]) + ((b * w[d] + c * x[d]) + (e * y[d] + f * z[d]));
    }
  }

  static void multiply(double[] out, double[] x, double[] y) {
    for (int d = 0; d < out.length; d++) {
      out[d] = x[d] * y[d];
    }
  }

  private static void addProducts(double[] out, double[] w, double[] x, double[] y, double[] z) {
    for (int d = 0; d < out.length; d++) {
      out[d] += w[d] * x[d] + y[d] * z[d];
    }
  }

  /** One lane of some quantities. */
  static double[] lane(double[][] quantities, int lane) {
    double[] values = new double[quantities.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = quantities[i][lane];
    }
    return values;
  }
}
