package dev.panelkit.inference.checks;

import dev.panelkit.core.InputException;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.linear.Solution;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * How far the units' slopes lie from the pooled ones, S = Σ(b_i − b)′X_i′X_i(b_i − b)/σ²_i, in the
 * panel itself or in a copy in which they are all the same.
 *
 * <p>A copy turns over all the shocks of some periods, each about its unit's median, and rebuilds
 * the lagged outcomes from them. So it keeps every shock's size, and what units share. A static
 * model is first rid of its errors' serial correlation.
 */
final class SlopeDispersion {
  private final int terms;
  private final List<Unit> units = new ArrayList<>();

  /** The outcome's dependence on its lags, and how much of each lag every term holds. */
  private final double[] lags;

  private final double[][] ofTerms;

  /**
   * One unit's rows.
   *
   * @param steps their times, from the first
   * @param columns the terms and, last, the residuals
   * @param shocks the residuals less their median
   */
  private record Unit(
      int[] periods, int[] steps, UnitBasis basis, double[][] columns, double[] shocks) {}

  /** Takes one unit in every {@code stride}, at the estimates of a fit that has no bias. */
  SlopeDispersion(Design design, Fit fit, int stride) {
    terms = fit.terms().size();
    Optional<Autoregression> past = Autoregression.of(design.terms(), fit.terms());
    lags = past.map(own -> own.lags(fit.coefficients())).orElse(new double[0]);
    ofTerms = Matrices.rows(terms, j -> past.map(own -> own.weights(j)).orElse(new double[0]));
    List<IntToDoubleFunction> columns = new ArrayList<>();
    Optional<Shocks.Part> shocks =
        fit.findAbility(Shocks.class).flatMap(own -> own.parts().whole());
    double[] residuals;
    if (shocks.isPresent()) {
      residuals = shocks.get().residuals();
      IntStream.range(0, terms)
          .mapToObj(shocks.get()::term)
          .forEach(term -> columns.add(row -> term[row]));
    } else {
      Rows rows = Transform.within().apply(design);
      residuals = rows.residuals(fit);
      List<String> names = design.terms().stream().map(Term::name).toList();
      for (String term : fit.terms()) {
        double[] weighted = rows.regressors()[names.indexOf(term)];
        columns.add(row -> weighted[row] / Math.sqrt(design.weight(row)));
      }
    }
    columns.add(row -> residuals[row]);
    double carried =
        past.isPresent()
            ? 0
            : ResidualProducts.carried(
                ResidualProducts.successive(design, residuals), design.sample());
    for (int unit = 0; unit < design.units(); unit += stride) {
      add(design, unit, columns, carried);
    }
    if (units.size() < 2) {
      throw new InputException(
          "It needs two units with more than %s successive rows.", terms + design.trends() + 2);
    }
  }

  private void add(Design design, int unit, List<IntToDoubleFunction> columns, double carried) {
    int from = design.firstRow(unit);
    int[] rows =
        IntStream.of(ResidualProducts.usableRows(design, unit, carried))
            .map(r -> from + r)
            .toArray();
    if (rows.length <= terms + design.trends() + 2) {
      return;
    }
    Function<IntToDoubleFunction, double[]> read =
        column -> ResidualProducts.uncarried(column, rows, carried);
    List<double[]> trends =
        design.trendsOf(unit).stream().map(trend -> read.apply(row -> trend[row - from])).toList();
    UnitBasis basis = UnitBasis.of(Matrices.ones(rows.length), trends);
    double[][] values = columns.stream().map(read).toArray(double[][]::new);
    Arrays.stream(values).forEach(basis::remove);
    double median = new Median().evaluate(values[terms]);
    int[] periods = IntStream.of(rows).map(design::period).toArray();
    long first = design.time(rows[0]);
    int[] steps = IntStream.of(rows).map(row -> (int) (design.time(row) - first)).toArray();
    double[] shocks = Arrays.stream(values[terms]).map(value -> value - median).toArray();
    units.add(new Unit(periods, steps, basis, values, shocks));
  }

  int units() {
    return units.size();
  }

  /** S, less its mean and over its standard deviation for normal errors and fixed regressors. */
  double delta(BitSet flipped) {
    List<double[][]> moments =
        units.stream().map(unit -> unit.basis.products(columns(unit, flipped))).toList();
    double[] plain = pooled(moments, Matrices.ones(moments.size()));
    double[] precisions = new double[moments.size()];
    for (int i = 0; i < precisions.length; i++) {
      double squares = Matrices.quadratic(moments.get(i), plain);
      precisions[i] =
          squares > 0 ? (units.get(i).basis.length() - units.get(i).basis.rank()) / squares : 0;
    }
    double[] weighted = pooled(moments, precisions);
    double excess = 0;
    double variance = 0;
    for (int i = 0; i < precisions.length; i++) {
      Ldl normal = Ldl.of(Arrays.copyOf(moments.get(i), terms));
      double[] score = Matrices.times(moments.get(i), weighted);
      int free = units.get(i).basis.length() - units.get(i).basis.rank();
      excess += precisions[i] * Matrices.dot(normal.solve(score), score) - normal.rank();
      variance += 2.0 * normal.rank() * (free - normal.rank()) / (free + 2);
    }
    return excess / Math.sqrt(variance);
  }

  /** The weights on the columns that give the residuals of a pooled regression. */
  private double[] pooled(List<double[][]> moments, double[] weights) {
    double[][] sum = Matrices.zeros(terms, terms + 1);
    IntStream.range(0, weights.length).forEach(i -> Matrices.add(sum, weights[i], moments.get(i)));
    double[] residual = Matrices.unitVector(terms + 1, terms);
    Matrices.add(residual, -1, Solution.of(sum).slopes());
    return residual;
  }

  private double[][] columns(Unit unit, BitSet flipped) {
    double[][] columns = Matrices.scaled(1, unit.columns);
    double[] moved = new double[unit.steps.length];
    for (int r = 0; r < moved.length; r++) {
      moved[r] = flipped.get(unit.periods[r]) ? -2 * unit.shocks[r] : 0;
      columns[terms][r] += moved[r];
      for (int earlier = r - 1;
          earlier >= 0 && unit.steps[r] - unit.steps[earlier] <= lags.length;
          earlier--) {
        int lag = unit.steps[r] - unit.steps[earlier] - 1;
        moved[r] += lags[lag] * moved[earlier];
        for (int j = 0; j < terms; j++) {
          columns[j][r] += lag < ofTerms[j].length ? ofTerms[j][lag] * moved[earlier] : 0;
        }
      }
    }
    Arrays.stream(columns).forEach(unit.basis::remove);
    return columns;
  }
}
