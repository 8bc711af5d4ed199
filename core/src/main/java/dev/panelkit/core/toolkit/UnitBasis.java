package dev.panelkit.core.toolkit;

import dev.panelkit.core.Internal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * What one unit has slopes of its own on, over some of its rows: a constant, and any trends or
 * factors. All demeaning is done here. Values are in the units of the data, not yet times the root
 * of a weight. Its arrays must not be written to.
 */
public final class UnitBasis implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A trend with less than this share of its squares left is explained by the earlier ones. */
  private static final double NO_TREND = 1e-24;

  /** With less than this in every unit, rounding spoils it, in the shorter blocks if not here. */
  private static final double FAINT_TREND = 1e-20;

  private final double[] weights;
  private final double[] roots;
  private final double total;
  private final boolean centred;

  /** Centred, and orthonormal under the weights. */
  private final ArrayList<double[]> trends = new ArrayList<>();

  private final BitSet clear = new BitSet();

  /** A constant and some further columns. One that the earlier ones explain is left out. */
  public static UnitBasis of(double[] weights, List<double[]> columns) {
    return new UnitBasis(weights, true, columns.toArray(double[][]::new));
  }

  /** Unless it is centred, it has no constant and takes nothing out. */
  @Internal
  public UnitBasis(double[] weights, boolean centred, double[][] rawTrends) {
    this.weights = weights;
    this.centred = centred;
    roots = new double[weights.length];
    double sum = 0;
    for (int r = 0; r < weights.length; r++) {
      roots[r] = Math.sqrt(weights[r]);
      sum += weights[r];
    }
    total = sum;
    for (int q = 0; q < rawTrends.length; q++) {
      double[] raw = rawTrends[q];
      double[] rest = raw.clone();
      // The second pass takes out the rounding error of the first.
      remove(rest);
      remove(rest);
      double left = product(rest, rest);
      clear.set(q, left > FAINT_TREND * product(raw, raw));
      if (left > NO_TREND * product(raw, raw)) {
        trends.add(Matrices.scaled(1 / Math.sqrt(left), rest));
      }
    }
  }

  public int length() {
    return weights.length;
  }

  public double[] weights() {
    return weights;
  }

  public double[] roots() {
    return roots;
  }

  public double totalWeight() {
    return total;
  }

  /** How many effects there are. */
  public int rank() {
    return centred ? 1 + trends.size() : 0;
  }

  /** The effects as columns that are orthonormal under the weights. */
  public List<double[]> columns() {
    List<double[]> columns = new ArrayList<>(trends);
    columns.add(0, Matrices.scaled(1 / Math.sqrt(total), Matrices.ones(length())));
    return centred ? columns : List.of();
  }

  /** Which of the further columns stand well clear of rounding. */
  @Internal
  public BitSet clear() {
    return clear;
  }

  /** Replaces the values by their residuals from a weighted regression on the basis. */
  public void remove(double[] values) {
    if (centred) {
      centre(values, 1);
      removeTrends(values);
    }
  }

  /**
   * Takes a share of the weighted mean out, and gives that mean. It measures from the first value,
   * so that a constant comes out exactly zero whatever its size.
   */
  @Internal
  public double centre(double[] values, double share) {
    double first = values[0];
    double sum = 0;
    for (int r = 0; r < weights.length; r++) {
      sum += weights[r] * (values[r] - first);
    }
    double mean = sum / total;
    double ofFirst = share * first;
    double ofRest = share * mean;
    for (int r = 0; r < weights.length; r++) {
      values[r] = (values[r] - ofFirst) - ofRest;
    }
    return first + mean;
  }

  /** Takes the trends out of centred values, and gives the sum of squares that they explain. */
  @Internal
  public double removeTrends(double[] values) {
    double explained = 0;
    for (int q = 0; q < trends.size(); q++) {
      double slope = product(trends.get(q), values);
      Matrices.add(values, -slope, trends.get(q));
      explained += slope * slope;
    }
    return explained;
  }

  /** The weighted sum of products. */
  public double product(double[] a, double[] b) {
    double sum = 0;
    for (int r = 0; r < weights.length; r++) {
      sum += weights[r] * a[r] * b[r];
    }
    return sum;
  }

  /** Those of every two columns. */
  public double[][] products(double[][] columns) {
    double[][] products = Matrices.zeros(columns.length, columns.length);
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j <= i; j++) {
        products[i][j] = product(columns[i], columns[j]);
        products[j][i] = products[i][j];
      }
    }
    return products;
  }
}
