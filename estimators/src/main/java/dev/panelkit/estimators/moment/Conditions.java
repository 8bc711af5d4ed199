package dev.panelkit.estimators.moment;

import dev.panelkit.core.design.ClusterSums;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import dev.panelkit.estimators.factor.Partialled;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The {@link UnitConditions} of one part of the panel, cluster by cluster. */
final class Conditions {
  final Design design;
  final Terms terms;
  private final UnitConditions[] units;

  /** The terms and then the outcome, net of the effects and not weighted. */
  private final double[][] columns;

  private final IntToDoubleFunction leverage;

  /** Each cluster's X′[X y]. */
  final Lazy<Moments> squares;

  /** Each cluster's Z′[X y], which is the same without feedback. */
  final Lazy<Moments> linear;

  static Conditions of(Rows rows, Terms terms) {
    double[][] all = rows.regressors();
    double[][] regressors =
        Arrays.stream(terms.columns).mapToObj(column -> all[column]).toArray(double[][]::new);
    return new Conditions(rows, terms, regressors, rows.outcome(), unit -> List.of(), cluster -> 0);
  }

  /** Those that hold near a fit of factors. */
  static Conditions of(Partialled columns, Terms terms) {
    return new Conditions(
        columns.rows(),
        terms,
        columns.terms(),
        columns.outcome(),
        columns::factors,
        columns::leverage);
  }

  private Conditions(
      Rows rows,
      Terms terms,
      double[][] regressors,
      double[] outcome,
      IntFunction<List<double[]>> factors,
      IntToDoubleFunction leverage) {
    this.terms = terms;
    this.leverage = leverage;
    design = rows.design();
    squares = new Lazy<>(() -> moments(UnitConditions::addSquares));
    linear = terms.hasFeedback() ? new Lazy<>(() -> moments(UnitConditions::addLinear)) : squares;
    columns =
        Stream.concat(Arrays.stream(regressors), Stream.of(outcome))
            .map(this::overRootWeights)
            .toArray(double[][]::new);
    double[][] drivers = new double[terms.size()][];
    for (int j : terms.responsive) {
      drivers[j] = withTrends(j, overRootWeights(rows.regressors()[terms.columns[j]]));
    }
    units = new UnitConditions[design.units()];
    IntUnaryOperator period = design::period;
    UnitSeries unit = null;
    for (int i = 0; i < units.length; i++) {
      unit = UnitSeries.of(design, i, factors.apply(i), terms, unit);
      units[i] = new UnitConditions(terms, unit, period, columns, drivers);
    }
  }

  /** A term net of all effects, with each unit's own trend put back. */
  private double[] withTrends(int term, double[] net) {
    if (design.trends() == 0) {
      return net;
    }
    double[] values = net.clone();
    for (int i = 0; i < design.units(); i++) {
      int from = design.firstRow(i);
      double[] given = new double[design.firstRow(i + 1) - from];
      design.copy(terms.columns[term], from, from + given.length, given);
      double[] rest = given.clone();
      UnitBasis.of(design.weightsOf(i), design.trendsOf(i)).remove(rest);
      for (int r = 0; r < given.length; r++) {
        values[from + r] += given[r] - rest[r];
      }
    }
    return values;
  }

  /** The share of a cluster's errors that went into the estimate of any factors. */
  double leverage(int cluster) {
    return leverage.applyAsDouble(cluster);
  }

  private double[] overRootWeights(double[] values) {
    if (!design.features().contains(Feature.WEIGHTS)) {
      return values;
    }
    double[] plain = new double[values.length];
    Arrays.setAll(plain, row -> values[row] / Math.sqrt(design.weight(row)));
    return plain;
  }

  UnitConditions of(int unit) {
    return units[unit];
  }

  /** One term over all rows. */
  double[] column(int term) {
    return columns[term];
  }

  /** Adds the part of one unit, in one cluster, to a sum. */
  interface Visit<S> {
    void accept(S sum, UnitConditions unit, int cluster);
  }

  /** Visits the units in parallel, and gives each chunk's sum in their order. */
  <S> List<S> inChunks(Supplier<S> zero, Visit<S> visit) {
    return ClusterSums.inChunks(
        design,
        zero,
        (sum, cluster) -> {
          for (int i = design.firstUnit(cluster); i < design.firstUnit(cluster + 1); i++) {
            visit.accept(sum, units[i], cluster);
          }
        });
  }

  private Moments moments(MomentSums.Adder adder) {
    return Moments.of(
        design.clusters(), terms.size(), terms.size() + 1, cluster -> sum(cluster, adder));
  }

  private double[][] sum(int cluster, MomentSums.Adder adder) {
    double[][] sum = Matrices.zeros(terms.size(), terms.size() + 1);
    for (int i = design.firstUnit(cluster); i < design.firstUnit(cluster + 1); i++) {
      adder.add(units[i], sum, 1);
    }
    return sum;
  }

  /** The moments, by cluster and term. */
  double[][] byCluster(double[] coefficients) {
    Moments products = linear.get();
    double[][] moments = new double[design.clusters()][];
    inChunks(
        () -> new Responses(terms, coefficients),
        (responses, unit, cluster) -> {
          if (moments[cluster] == null) {
            moments[cluster] = products.score(cluster, coefficients);
          }
          if (terms.isDynamic()) {
            unit.addGains(moments[cluster], unit.residuals(coefficients), responses);
          }
        });
    return moments;
  }
}
