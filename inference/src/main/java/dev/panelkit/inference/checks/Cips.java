package dev.panelkit.inference.checks;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.ExcludedRows;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The mean over the units of the t statistic of b in the regression, with bars for the periods'
 * means,
 *
 * <pre>Δy_t = a + b·y_{t−1} + c·ȳ_{t−1} + Σ_{j=0..p} d_j·Δȳ_{t−j} + Σ_{j=1..p} g_j·Δy_{t−j} + e_t
 * </pre>
 */
final class Cips {
  private final Design design;
  private final int lags;
  private final boolean trend;

  /** For each unit that has a statistic, its rows that have all their lags. */
  private final List<int[]> units = new ArrayList<>();

  private final double statistic;

  /** A series in one of a unit's rows, or some steps before it. */
  private interface Series {
    double at(int unit, int row, int steps);
  }

  Cips(Design design, int column, int lags, boolean trend) {
    this.design = design;
    this.lags = lags;
    this.trend = trend;
    IntPredicate hasLags =
        row ->
            IntStream.rangeClosed(0, lags + 1)
                .allMatch(steps -> Double.isFinite(design.earlier(column, row, steps)));
    List<int[]> all = new ArrayList<>();
    for (int unit = 0; unit < design.units(); unit++) {
      all.add(
          IntStream.range(design.firstRow(unit), design.firstRow(unit + 1))
              .filter(hasLags)
              .toArray());
    }
    double[] own = statistics(all, (unit, row, steps) -> design.earlier(column, row, steps));
    IntStream.range(0, own.length)
        .filter(unit -> Double.isFinite(own[unit]))
        .forEach(unit -> units.add(all.get(unit)));
    statistic = mean(own);
  }

  double statistic() {
    return statistic;
  }

  int units() {
    return units.size();
  }

  BitSet rows() {
    var rows = new BitSet();
    units.forEach(own -> IntStream.of(own).forEach(rows::set));
    return rows;
  }

  void noteReads(int column, ExcludedRows excluded) {
    for (int row : rows().stream().toArray()) {
      IntStream.rangeClosed(1, lags + 1).forEach(steps -> excluded.read(column, row, steps));
    }
  }

  /** One more than the regression has coefficients. */
  int rowsNeeded() {
    return 2 * lags + (trend ? 6 : 5);
  }

  String describe() {
    return "with " + Words.count(lags, "lag") + (trend ? " and trends" : "");
  }

  /**
   * The statistic in panels of random walks that have the rows of one unit in every {@code stride}.
   */
  double[] simulate(int stride, Randomness randomness) {
    List<int[]> some =
        IntStream.range(0, units.size())
            .filter(unit -> unit % stride == 0)
            .mapToObj(units::get)
            .toList();
    // Periods that no row reads are left out, so that a long gap costs nothing.
    long[] times =
        rows().stream()
            .mapToLong(design::time)
            .distinct()
            .flatMap(time -> LongStream.rangeClosed(time - lags - 1, time))
            .distinct()
            .sorted()
            .toArray();
    int[] places = new int[design.periods()];
    rows().stream()
        .forEach(row -> places[design.period(row)] = Arrays.binarySearch(times, design.time(row)));
    double[] draws = new double[randomness.draws()];
    IntConsumer task =
        draw -> {
          double[][] walks = walks(some.size(), times, randomness.stream(draw));
          Series series = (unit, row, steps) -> walks[unit][places[design.period(row)] - steps];
          draws[draw] = mean(statistics(some, series));
        };
    design.execution().forEach(draws.length, task);
    return draws;
  }

  private static double[][] walks(int units, long[] times, UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] common = normal.samples(times.length).toArray();
    double[][] walks = Matrices.zeros(units, times.length);
    for (double[] walk : walks) {
      for (int t = 1; t < times.length; t++) {
        double scale = Math.sqrt((double) (times[t] - times[t - 1]));
        walk[t] = walk[t - 1] + scale * (common[t] + normal.sample());
      }
    }
    return walks;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** Each unit's t statistic, or NaN. */
  private double[] statistics(List<int[]> all, Series series) {
    double[][][] values = new double[all.size()][][];
    double[][] sums = Matrices.zeros(lags + 2, design.periods());
    int[] counts = new int[design.periods()];
    for (int unit = 0; unit < values.length; unit++) {
      int[] rows = all.get(unit);
      values[unit] = Matrices.zeros(lags + 2, rows.length);
      for (int r = 0; r < rows.length; r++) {
        counts[design.period(rows[r])]++;
        for (int steps = 0; steps <= lags + 1; steps++) {
          values[unit][steps][r] = series.at(unit, rows[r], steps);
          sums[steps][design.period(rows[r])] += values[unit][steps][r];
        }
      }
    }
    Arrays.stream(sums).forEach(sum -> Arrays.setAll(sum, t -> sum[t] / counts[t]));
    return Matrices.vector(values.length, unit -> statistic(all.get(unit), values[unit], sums));
  }

  /** The levels of the means span their changes. Both are given by lag. */
  private double statistic(int[] rows, double[][] own, double[][] means) {
    if (rows.length < rowsNeeded()) {
      return Double.NaN;
    }
    List<double[]> controls = new ArrayList<>();
    int[] periods = IntStream.of(rows).map(design::period).toArray();
    Arrays.stream(means).forEach(mean -> controls.add(Matrices.select(mean, periods)));
    IntStream.rangeClosed(1, lags)
        .forEach(lag -> controls.add(Matrices.minus(own[lag], own[lag + 1])));
    if (trend) {
      controls.add(IntStream.of(rows).mapToDouble(design::time).toArray());
    }
    UnitBasis basis = UnitBasis.of(Matrices.ones(rows.length), controls);
    double[][] pair = {own[1].clone(), Matrices.minus(own[0], own[1])};
    double moves = Matrices.dot(pair[1], pair[1]);
    Arrays.stream(pair).forEach(basis::remove);
    double[][] products = basis.products(pair);
    double slope = products[0][1] / products[0][0];
    double squares = products[1][1] - slope * products[0][1];
    return Math.min(squares, products[0][0]) > 1e-12 * moves
        ? slope / Math.sqrt(squares / (rows.length - basis.rank() - 1) / products[0][0])
        : Double.NaN;
  }
}
