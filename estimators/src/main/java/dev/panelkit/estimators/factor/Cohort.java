package dev.panelkit.estimators.factor;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Units that have the same periods and trends, and weights in the same proportions. Every sum that
 * the estimators need is quadratic in the data. So where the units are many, a few made-up members
 * with the same cross-products stand in for them. Its arrays must not be written to.
 */
@Internal
public final class Cohort implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The label of one of its units, for messages. */
  public final String exemplar;

  /** For each row, its period and that period's time. */
  public final int[] periods;

  public final long[] times;
  public final List<double[]> trends;

  /** Its first row has a weight of 1. */
  public final UnitBasis own;

  private final List<Member> members;

  /**
   * One unit's series, or a stand-in's.
   *
   * @param level what multiplies the time effects: for a unit, the root of its first row's weight
   * @param columns the terms and then the outcome, net of the unit's own effects, times that root
   */
  public record Member(double level, double[][] columns) implements Serializable {
    double[] residuals(double[] coefficients) {
      double[] residuals = columns[coefficients.length].clone();
      for (int j = 0; j < coefficients.length; j++) {
        Matrices.add(residuals, -coefficients[j], columns[j]);
      }
      return residuals;
    }
  }

  /** That of a unit, without members. */
  Cohort(Design design, int unit) {
    int from = design.firstRow(unit);
    int to = design.firstRow(unit + 1);
    exemplar = design.unitLabel(unit);
    periods = IntStream.range(from, to).map(design::period).toArray();
    times = IntStream.range(from, to).mapToLong(design::time).toArray();
    trends = design.trendsOf(unit);
    double[] weights =
        Matrices.vector(to - from, r -> design.weight(from + r) / design.weight(from));
    own = UnitBasis.of(weights, trends);
    members = List.of();
  }

  private Cohort(Cohort like, List<Member> members) {
    exemplar = like.exemplar;
    periods = like.periods;
    times = like.times;
    trends = like.trends;
    own = like.own;
    this.members = members;
  }

  Cohort with(List<Member> others) {
    return new Cohort(this, others);
  }

  /** What its units have in common. */
  Object key() {
    List<DoubleBuffer> slopesOn = trends.stream().map(DoubleBuffer::wrap).toList();
    return List.of(IntBuffer.wrap(periods), DoubleBuffer.wrap(own.weights()), slopesOn);
  }

  /** Whether a unit belongs here, which is quicker to tell than its key. */
  boolean holds(Design design, int unit) {
    int from = design.firstRow(unit);
    boolean holds = design.length(unit) == periods.length;
    for (int r = 0; holds && r < periods.length; r++) {
      holds =
          design.period(from + r) == periods[r]
              && design.weight(from + r) / design.weight(from) == own.weights()[r];
    }
    return holds
        && (trends.isEmpty()
            || Arrays.deepEquals(trends.toArray(), design.trendsOf(unit).toArray()));
  }

  /** The weight that it would have in those of some periods which it lacks. */
  double missing(int all) {
    return own.totalWeight() * (all - periods.length) / periods.length;
  }

  public List<Member> members() {
    return members;
  }

  /** A series over all periods, read at its own. */
  double[] atRows(double[] byPeriod) {
    return Matrices.vector(periods.length, r -> byPeriod[periods[r]]);
  }

  /** Takes series over its rows, times their weights, from series over all periods. */
  void subtract(double[][] byRow, double[][] byPeriod) {
    for (int a = 0; a < byRow.length; a++) {
      for (int r = 0; r < periods.length; r++) {
        byPeriod[a][periods[r]] -= own.weights()[r] * byRow[a][r];
      }
    }
  }
}
