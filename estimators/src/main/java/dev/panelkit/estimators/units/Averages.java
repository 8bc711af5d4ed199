package dev.panelkit.estimators.units;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.ExcludedRows;
import dev.panelkit.core.linear.Orthonormal;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The means of each period that stand in for common factors, and their lags. A lag that reaches
 * before the sample, or into a gap in it, is the mean of the rows' own earlier values.
 */
final class Averages {
  static final Option<Integer> LAGS =
      Option.integer("lags", "How many lags of the averages to add", 0, 0, 50);
  static final Option<String> MEANS =
      Option.text(
          "means", "The columns to average, joined by +, in place of the outcome and the terms");

  private final Design design;
  private final List<Series> series = new ArrayList<>();
  private final int lags;
  private final List<String> named;
  private final long[] times;

  /** A value some steps before a row, or NaN. */
  private interface Series {
    double at(int row, int steps);
  }

  /**
   * The averages under some weights.
   *
   * @param columns by period, without any that the others explain
   * @param lacking the periods that lack one
   */
  record Table(List<double[]> columns, BitSet lacking) {
    /** For a unit's regression on so many terms, if it has every period that lacks an average. */
    int rowsNeeded(Design design, int terms) {
      return 1 + design.trends() + terms + columns.size() + lacking.cardinality();
    }

    int[] usableRows(Design design, int unit) {
      int[] rows = new int[design.length(unit)];
      Arrays.setAll(rows, r -> design.firstRow(unit) + r);
      return lacking.isEmpty()
          ? rows
          : Arrays.stream(rows).filter(row -> !lacking.get(design.period(row))).toArray();
    }
  }

  private Averages(Design design, int lags, List<String> named) {
    this.named = named;
    this.design = design;
    this.lags = lags;
    times = new long[design.periods()];
    IntStream.range(0, design.rows()).forEach(row -> times[design.period(row)] = design.time(row));
  }

  static Averages none(Design design) {
    return new Averages(design, 0, List.of());
  }

  static Averages of(Design design, Options options) {
    var averages = new Averages(design, options.get(LAGS), named(options));
    for (String column : averages.named) {
      double[] values = design.numbers(column);
      averages.series.add((row, steps) -> steps == 0 ? values[row] : Double.NaN);
    }
    if (averages.isEmpty()) {
      IntStream.rangeClosed(0, design.outcome())
          .forEach(
              column -> averages.series.add((row, steps) -> design.earlier(column, row, steps)));
    }
    return averages;
  }

  static List<String> named(Options options) {
    return Stream.of(options.get(MEANS).split("\\+", -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  boolean isEmpty() {
    return series.isEmpty();
  }

  /** With each cluster counted as often as its weight says. */
  Table at(double[] ofClusters) {
    double[] weights = new double[isEmpty() ? 0 : design.rows()];

    for (int g = 0; g < ofClusters.length && !isEmpty(); g++) {
      int end = design.firstRow(design.firstUnit(g + 1));
      for (int row = design.firstRow(design.firstUnit(g)); row < end; row++) {
        weights[row] = ofClusters[g] * design.weight(row);
      }
    }

    List<double[]> columns = new ArrayList<>();
    List<Double> sizes = new ArrayList<>();
    for (Series own : series) {
      double[][] present = means(own, 0, weights);
      for (int lag = 0; lag <= lags; lag++) {
        double[] column = lag == 0 ? present[0] : means(own, lag, weights)[0];
        for (int t = 0; t < times.length; t++) {
          int source = Arrays.binarySearch(times, times[t] - lag);
          column[t] =
              source < 0 || Double.isNaN(present[0][source]) ? column[t] : present[0][source];
        }
        columns.add(column);
        sizes.add(Arrays.stream(present[1]).filter(Double::isFinite).sum());
      }
    }
    return independent(columns, sizes);
  }

  /** By period, the mean and the mean square of a lag. */
  private double[][] means(Series own, int lag, double[] weights) {
    double[][] sums = Matrices.zeros(3, design.periods());
    for (int row = 0; row < weights.length; row++) {
      double value = own.at(row, lag);
      if (!Double.isNaN(value)) {
        int period = design.period(row);
        sums[0][period] += weights[row] * value;
        sums[1][period] += weights[row] * value * value;
        sums[2][period] += weights[row];
      }
    }
    Arrays.setAll(sums[0], t -> sums[0][t] / sums[2][t]);
    Arrays.setAll(sums[1], t -> sums[1][t] / sums[2][t]);
    return sums;
  }

  private Table independent(List<double[]> columns, List<Double> sizes) {
    var lacking = new BitSet();
    for (double[] column : columns) {
      IntStream.range(0, column.length).filter(t -> Double.isNaN(column[t])).forEach(lacking::set);
    }
    int[] usable = IntStream.range(0, design.periods()).filter(t -> !lacking.get(t)).toArray();
    if (isEmpty() || usable.length == 0) {
      return new Table(columns, lacking);
    }
    double[][] centred =
        columns.stream().map(column -> Matrices.select(column, usable)).toArray(double[][]::new);
    Arrays.stream(centred).forEach(UnitBasis.of(Matrices.ones(usable.length), List.of())::remove);
    int[] kept = Orthonormal.of(centred, sizes.stream().mapToDouble(size -> size).toArray()).kept();
    return new Table(Arrays.stream(kept).mapToObj(columns::get).toList(), lacking);
  }

  /** Says why no unit has a regression, if the averages are the cause. */
  Optional<String> obstacle(Table table, List<String> terms) {

    long periods = (long) design.sample().longest() - table.lacking.cardinality();
    if (!isEmpty() && design.sample().longest() < table.rowsNeeded(design, terms.size())) {
      return Optional.of(
          String.format(
              "gives each unit slopes of its own on %s and up to %s, but the longest unit has only"
                  + " %s for them. Use fewer %s, or bc with factors.",
              Words.count(terms.size(), "term"),
              Words.count(series.size() * (lags + 1L), "average"),
              Words.count(Math.max(0, periods), "usable period"),
              lags > 0 ? "lags of the averages" : "terms"));
    }
    String fault =
        "cannot estimate %1$s, which is the same for all units and so is its own average. Leave it"
            + " out, or give each unit a slope on it after the bar, as in %2$s[%1$s].";
    return IntStream.range(0, isEmpty() ? 0 : design.outcome())
        .filter(j -> terms.contains(design.terms().get(j).name()) && design.isCommon(j))
        .mapToObj(column -> Words.oneLine(design.terms().get(column).name()))
        .findFirst()
        .map(term -> fault.formatted(term, design.model().settings().get("unit")));
  }

  /** Warns if a lag reads rows that the filter excludes. */
  void report(Findings findings) {
    ExcludedRows excluded = design.excludedRows();
    for (int lag = 1; lag <= lags && named.isEmpty(); lag++) {
      for (int row = 0; row < design.rows(); row++) {
        boolean outside = Arrays.binarySearch(times, design.time(row) - lag) < 0;
        for (int column = 0; outside && column <= design.outcome(); column++) {
          excluded.read(column, row, lag);
        }
      }
    }
    excluded.warning("The lags of the averages").ifPresent(findings::warning);
  }
}
