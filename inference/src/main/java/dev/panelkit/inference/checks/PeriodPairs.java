package dev.panelkit.inference.checks;

import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.ClusterSums;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.GroupSums;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.io.Serializable;
import java.util.Arrays;

/**
 * For each pair of periods, the sum over the clusters of their {@link ResidualProducts}, and of the
 * second and fourth powers of those. They add up over the parts of a panel.
 *
 * @param sums by period, and by how many periods later the other lies, from 1
 * @param counts of the clusters that have both periods
 */
record PeriodPairs(double[][] sums, double[][] squares, double[][] fourths, double[][] counts)
    implements Serializable {
  /** Periods further apart are not paired. */
  private static final int BAND = 50;

  /**
   * A unit's variance counts as its own plus this share of the mean, so that neither the noisy nor
   * the quiet dominate.
   */
  private static final double FLOOR = 0.25;

  private static PeriodPairs zeros(int periods) {
    int band = Math.min(BAND, periods - 1);
    return new PeriodPairs(
        Matrices.zeros(periods, band),
        Matrices.zeros(periods, band),
        Matrices.zeros(periods, band),
        Matrices.zeros(periods, band));
  }

  /**
   * Those of one part.
   *
   * @param variance the mean square of all residuals
   * @param carried the share of the last residual to take from each, which may be zero
   */
  static PeriodPairs of(Shocks.Part shocks, double variance, double carried) {
    Design design = shocks.design();
    return ClusterSums.inChunks(design, () -> new Adder(shocks, variance, carried), Adder::add)
        .stream()
        .map(adder -> adder.total)
        .reduce(zeros(design.periods()), PeriodPairs::plus);
  }

  PeriodPairs plus(PeriodPairs other) {
    return new PeriodPairs(
        Matrices.plus(sums, other.sums),
        Matrices.plus(squares, other.squares),
        Matrices.plus(fourths, other.fourths),
        Matrices.plus(counts, other.counts));
  }

  private static final class Adder {
    private final Shocks.Part shocks;
    private final Design design;
    private final double variance;
    private final double carried;
    private final PeriodPairs total;
    private final GroupSums ofCluster;

    Adder(Shocks.Part shocks, double variance, double carried) {
      this.shocks = shocks;
      this.variance = variance;
      this.carried = carried;
      design = shocks.design();
      total = zeros(design.periods());
      ofCluster = new GroupSums(total.sums[0].length);
    }

    void add(int cluster) {
      ofCluster.clear();
      for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
        addUnit(unit);
      }
      long[] periods = ofCluster.keys();
      for (long period : periods) {
        addPeriod((int) period, ofCluster.of(period), (int) (periods[periods.length - 1] - period));
      }
    }

    /** Adds one cluster's products of a period with some that follow it. */
    private void addPeriod(int period, double[] products, int later) {
      double[] sums = total.sums[period];
      double[] squares = total.squares[period];
      double[] fourths = total.fourths[period];
      double[] counts = total.counts[period];
      for (int d = 0; d < Math.min(later, products.length); d++) {
        double square = products[d] * products[d];
        sums[d] += products[d];
        squares[d] += square;
        fourths[d] += square * square;
        counts[d] += products[d] == 0 ? 0 : 1;
      }
    }

    private void addUnit(int unit) {
      int from = design.firstRow(unit);
      UnitBasis whole = shocks.basis(unit);
      int[] rows = ResidualProducts.usableRows(design, unit, carried);
      if (rows.length < whole.rank() + 2) {
        return;
      }
      double[] all = shocks.residuals();
      double[] own = ResidualProducts.uncarried(r -> all[from + r], rows, carried);
      int[] periods = new int[rows.length];
      Arrays.setAll(periods, r -> design.period(from + rows[r]));
      UnitBasis basis = carried == 0 ? whole : on(rows, whole);
      basis.remove(own);
      var products = new ResidualProducts(own, basis, variances(own, basis));
      double scale = 1 / (Matrices.dot(own, own) / own.length + FLOOR * variance);
      double[] withLater = new double[own.length];
      for (int r = 0, end = 0; r < own.length; r++) {
        double[] sums = ofCluster.of(periods[r]);
        while (end < own.length && periods[end] - periods[r] <= sums.length) {
          end++;
        }
        products.setLater(withLater, r, end);
        for (int s = r + 1; s < end; s++) {
          sums[periods[s] - periods[r] - 1] += scale * withLater[s];
        }
      }
    }

    private static UnitBasis on(int[] rows, UnitBasis whole) {
      return UnitBasis.of(
          Matrices.ones(rows.length),
          whole.columns().stream().skip(1).map(column -> Matrices.select(column, rows)).toList());
    }

    /** Each square over one less its leverage. */
    private static double[] variances(double[] residuals, UnitBasis basis) {
      double[] left = Matrices.ones(residuals.length);
      for (double[] column : basis.columns()) {
        Arrays.setAll(left, r -> left[r] - column[r] * column[r]);
      }
      Arrays.setAll(left, r -> residuals[r] * residuals[r] / Math.max(left[r], 1e-6));
      return left;
    }
  }
}
