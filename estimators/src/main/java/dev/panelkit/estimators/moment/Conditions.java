package dev.panelkit.estimators.moment;

import dev.panelkit.core.design.ClusterSums;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.estimators.factor.Cohorts;
import dev.panelkit.estimators.factor.Partialled;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** The {@link UnitConditions} of one part of the panel, cluster by cluster. */
final class Conditions {
  final Design design;
  final Terms terms;
  private final UnitConditions[] units;

  /** Those of {@link UnitConditions}, over all rows. */
  final double[][] columns;

  private final IntToDoubleFunction leverage;

  /** Each cluster's X′[X y]. */
  final Lazy<double[][][]> squares;

  /** Each cluster's Z′[X y], which is the same without feedback. */
  final Lazy<double[][][]> linear;

  static Conditions of(Rows rows, Terms terms) {
    return new Conditions(
        rows, terms, Cohorts.columns(rows, terms.columns), unit -> List.of(), cluster -> 0);
  }

  /** Those that hold near a fit of factors. */
  static Conditions of(Partialled columns, Terms terms) {
    double[][] all = Arrays.copyOf(columns.terms(), terms.size() + 1);
    all[terms.size()] = columns.outcome();
    double[][] own = Cohorts.unweighted(columns.rows().design(), all);
    return new Conditions(columns.rows(), terms, own, columns::factors, columns::leverage);
  }

  private Conditions(
      Rows rows,
      Terms terms,
      double[][] own,
      IntFunction<List<double[]>> factors,
      IntToDoubleFunction leverage) {
    this.terms = terms;
    this.leverage = leverage;
    design = rows.design();
    squares = new Lazy<>(() -> moments(UnitConditions::addSquares));
    linear = terms.hasFeedback() ? new Lazy<>(() -> moments(UnitConditions::addLinear)) : squares;
    boolean hasSlopes = design.trends() > 0 || !factors.apply(0).isEmpty();
    int drivers = hasSlopes ? terms.responsive.length : 0;
    columns =
        Matrices.rows(
            own.length + drivers,
            j -> j < own.length ? own[j] : driver(rows, terms.responsive[j - own.length]));
    units = new UnitConditions[design.units()];
    IntUnaryOperator period = design::period;
    UnitSeries unit = null;
    for (int i = 0; i < units.length; i++) {
      unit = UnitSeries.of(design, i, factors.apply(i), terms, unit);
      units[i] = new UnitConditions(terms, unit, period, columns);
    }
  }

  /** A term net of all effects, with each unit's own trend put back. */
  private double[] driver(Rows rows, int term) {
    double[] net = Cohorts.unweighted(design, rows.regressors()[terms.columns[term]])[0];
    if (design.trends() == 0) {
      return net;
    }
    double[] values = net.clone();
    for (int i = 0; i < design.units(); i++) {
      int from = design.firstRow(i);
      double[] given = new double[design.length(i)];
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

  UnitConditions of(int unit) {
    return units[unit];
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

  private double[][][] moments(MomentSums.Adder adder) {
    int k = terms.size();
    Limits.requireMemory(
        8.0 * design.clusters() * k * (k + 4),
        "The moments of " + Words.count(k, "term"),
        "Use fewer terms.");
    double[][][] moments = new double[design.clusters()][][];
    Arrays.setAll(moments, cluster -> Matrices.zeros(k, k + 1));
    inChunks(() -> moments, (all, unit, cluster) -> adder.add(unit, all[cluster], 1));
    return moments;
  }

  /** The moments, by cluster and term. */
  double[][] byCluster(double[] coefficients) {
    double[][][] products = linear.get();
    double[][] moments = new double[design.clusters()][];
    inChunks(
        () -> new Responses(terms, coefficients),
        (responses, unit, cluster) -> {
          if (moments[cluster] == null) {
            moments[cluster] = Moments.score(products[cluster], coefficients);
          }
          if (terms.isDynamic()) {
            unit.addGains(moments[cluster], unit.residuals(coefficients), responses);
          }
        });
    return moments;
  }
}
