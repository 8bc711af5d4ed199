package dev.panelkit.estimators.factor;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Units that have the same periods and trends, and weights in the same proportions. Every sum that
 * the estimators need is quadratic in the data. So where the units are many, a few made-up members
 * with the same cross-products stand in for them.
 */
final class Cohort {
  /** The first of its units, whose weights it has. */
  final int exemplar;

  final int[] periods;
  final UnitBasis own;

  private List<Member> members = new ArrayList<>();

  /**
   * One unit's series, or a stand-in's.
   *
   * @param level what multiplies the time effects: for a unit, the root of its weight
   * @param columns the terms and then the outcome, net of the unit's own effects, times that root
   */
  record Member(double level, double[][] columns) {
    double[] residuals(double[] coefficients) {
      double[] residuals = columns[coefficients.length].clone();
      for (int j = 0; j < coefficients.length; j++) {
        Matrices.add(residuals, -coefficients[j], columns[j]);
      }
      return residuals;
    }
  }

  Cohort(Design design, int exemplar) {
    this.exemplar = exemplar;
    periods =
        IntStream.range(design.firstRow(exemplar), design.firstRow(exemplar + 1))
            .map(design::period)
            .toArray();
    own = UnitBasis.of(design.weightsOf(exemplar), design.trendsOf(exemplar));
  }

  /** What the units of one cohort have in common. */
  static Object key(Design design, int unit) {
    int from = design.firstRow(unit);
    int size = design.firstRow(unit + 1) - from;
    var key = DoubleBuffer.allocate(size * (2 + design.trends()));
    for (int row = from; row < from + size; row++) {
      key.put(design.period(row)).put(design.weight(row) / design.weight(from));
    }
    design.trendsOf(unit).forEach(key::put);
    return key.flip();
  }

  /** The weight that it would have in those of some periods which it lacks. */
  double missing(int all) {
    return own.totalWeight() * (all - periods.length) / periods.length;
  }

  List<Member> members() {
    return members;
  }

  void add(Member member) {
    members.add(member);
  }

  /** A series over all periods, read at its own. */
  double[] atRows(double[] byPeriod) {
    double[] values = new double[periods.length];
    Arrays.setAll(values, r -> byPeriod[periods[r]]);
    return values;
  }

  /** Takes series over its rows, times their weights, from series over all periods. */
  void subtract(double[][] byRow, double[][] byPeriod) {
    for (int a = 0; a < byRow.length; a++) {
      for (int r = 0; r < periods.length; r++) {
        byPeriod[a][periods[r]] -= own.weights()[r] * byRow[a][r];
      }
    }
  }

  /** Replaces the members by the fewest with the same cross-products, if that halves them. */
  void condense() {
    int rows = periods.length;
    int columns = members.isEmpty() ? 0 : members.get(0).columns.length;
    int size = 1 + columns * rows;
    if (members.size() < 2 * size) {
      return;
    }
    double[][] products =
        Matrices.crossProduct(
            members.stream().map(member -> flat(member, size)).toArray(double[][]::new));
    members = new ArrayList<>();
    for (double[] root : Spectrum.roots(products)) {
      double[][] series = new double[columns][];
      Arrays.setAll(series, j -> Arrays.copyOfRange(root, 1 + j * rows, 1 + (j + 1) * rows));
      members.add(new Member(root[0], series));
    }
  }

  private static double[] flat(Member member, int size) {
    var flat = DoubleBuffer.allocate(size).put(member.level);
    Arrays.stream(member.columns).forEach(flat::put);
    return flat.array();
  }
}
