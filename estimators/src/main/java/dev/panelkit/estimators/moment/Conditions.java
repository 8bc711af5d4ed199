package dev.panelkit.estimators.moment;

import dev.panelkit.core.design.ClusterSums;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.toolkit.GroupSums;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import dev.panelkit.estimators.factor.Partialled;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The moment conditions on the within-transformed rows. Term j has Σ_t z_jt·ẽ_t, where z is the
 * weighted term, or its {@link Recursion} if it responds to shocks. A lag of the outcome adds two
 * things:
 *
 * <ul>
 *   <li>Σ_t w_t·σ̂²_t·H_jt, where H_jt is the response of the term's mean, or of its fit on the
 *       unit's trends and factors, to the shock at t. This is what demeaning takes away in
 *       expectation.
 *   <li>What it gains by {@link Feedback}.
 * </ul>
 */
final class Conditions {

  final Design design;
  final Terms terms;

  /** Each cluster's Z′[X y]. */
  final Moments linear;

  /** Each cluster's X′[X y], which is the same without feedback. */
  final Moments squares;

  private final UnitSeries[] units;

  /** Z, times the roots of the weights. */
  private final double[][] instruments;

  /** The terms and then the outcome, net of the effects and not weighted. */
  private final double[][] columns;

  /**
   * The responsive terms with no trend or factor taken out, since that would mix later shocks into
   * earlier rows.
   */
  private final double[][] drivers;

  private final IntToDoubleFunction leverage;

  static Conditions of(Rows rows, Terms terms) {
    double[][] all = rows.regressors();
    double[][] regressors =
        IntStream.range(0, terms.size())
            .mapToObj(j -> all[terms.column(j)])
            .toArray(double[][]::new);
    return new Conditions(rows, terms, regressors, rows.outcome(), unit -> List.of(), cluster -> 0);
  }

  /** Those that hold near a fit of factors. */
  static Conditions of(Rows rows, Terms terms, Partialled columns) {
    return new Conditions(
        rows, terms, columns.terms(), columns.outcome(), columns::factors, columns::leverage);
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
    units = new UnitSeries[design.units()];
    for (int i = 0; i < units.length; i++) {
      units[i] = UnitSeries.of(design, i, factors.apply(i), terms, i == 0 ? null : units[i - 1]);
    }
    columns =
        Stream.concat(Arrays.stream(regressors), Stream.of(outcome))
            .map(this::overRootWeights)
            .toArray(double[][]::new);
    squares = Moments.of(rows, regressors, regressors, outcome);
    instruments = regressors.clone();
    drivers = new double[terms.size()][];
    for (int j : terms.responsive) {
      drivers[j] = withTrends(j, overRootWeights(rows.regressors()[terms.column(j)]));
      double[] instrument = new double[design.rows()];
      for (UnitSeries unit : units) {
        System.arraycopy(
            unit.recursion().instrument(column(j, unit)), 0, instrument, unit.from, unit.size);
      }
      instruments[j] = overRootWeights(instrument);
    }
    linear = terms.hasFeedback() ? Moments.of(rows, instruments, regressors, outcome) : squares;
  }

  /** A term net of all effects, with each unit's own trend put back. */
  private double[] withTrends(int term, double[] net) {
    if (design.trends() == 0) {
      return net;
    }
    double[] values = net.clone();
    for (int i = 0; i < design.units(); i++) {
      double[] given = new double[units[i].size];
      design.copy(terms.column(term), units[i].from, units[i].from + given.length, given);
      double[] rest = given.clone();
      UnitBasis.of(units[i].weights, design.trendsOf(i)).remove(rest);
      for (int r = 0; r < given.length; r++) {
        values[units[i].from + r] += given[r] - rest[r];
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

  UnitSeries unit(int unit) {
    return units[unit];
  }

  /** One term over all rows. */
  double[] column(int term) {
    return columns[term];
  }

  private double[] column(int term, UnitSeries unit) {
    return Arrays.copyOfRange(columns[term], unit.from, unit.from + unit.size);
  }

  /** A unit's residuals, which are orthogonal to its basis under the weights. */
  double[] residuals(UnitSeries unit, double[] coefficients) {
    double[] residuals = column(terms.size(), unit);
    for (int j = 0; j < coefficients.length; j++) {
      double[] term = columns[j];
      for (int r = 0; r < unit.size; r++) {
        residuals[r] -= coefficients[j] * term[unit.from + r];
      }
    }
    return residuals;
  }

  /** The weighted sum over all rows. */
  double squaredResiduals(double[] coefficients) {
    double sum = 0;
    for (UnitSeries unit : units) {
      double[] residuals = residuals(unit, coefficients);
      sum += Matrices.dot(unit.weighted(residuals), residuals);
    }
    return sum;
  }

  private double dot(int term, UnitSeries unit, double[] values) {
    double[] column = columns[term];
    double sum = 0;
    for (int r = 0; r < unit.size; r++) {
      sum += column[unit.from + r] * values[r];
    }
    return sum;
  }

  /**
   * The sum over the clusters of what the lags add: for each term, its derivatives and then its
   * value.
   */
  double[][] corrections(double[] coefficients, double[] clusterWeights) {
    int k = terms.size();
    double[] phi = terms.phi(coefficients);
    double[][] total = Matrices.zeros(k, k + 1);
    inChunks(
            phi,
            () -> Matrices.zeros(k, k + 1),
            (sum, responses, cluster) -> {
              for (int i = design.firstUnit(cluster);
                  clusterWeights[cluster] != 0 && i < design.firstUnit(cluster + 1);
                  i++) {
                double[] residuals = residuals(units[i], coefficients);
                addBias(sum, clusterWeights[cluster], units[i], residuals, responses);
                if (terms.hasFeedback()) {
                  addFeedback(sum, clusterWeights[cluster], units[i], residuals, coefficients, phi);
                }
              }
            })
        .forEach(sum -> Matrices.add(total, 1, sum));
    return total;
  }

  /** Adds one cluster's part to a sum. */
  interface Visit<S> {
    void accept(S sum, Responses responses, int cluster);
  }

  /** Visits the clusters in parallel, and gives each chunk's sum in their order. */
  <S> List<S> inChunks(double[] phi, Supplier<S> zero, Visit<S> visit) {
    return ClusterSums.inChunks(
            design,
            () -> Map.entry(zero.get(), new Responses(terms, phi)),
            (chunk, cluster) -> visit.accept(chunk.getKey(), chunk.getValue(), cluster))
        .stream()
        .map(Map.Entry::getKey)
        .toList();
  }

  private void addBias(
      double[][] sum, double count, UnitSeries unit, double[] residuals, Responses responses) {
    double[] centred = unit.plainResiduals(residuals);
    double[] variances = unit.weightedVariances(centred);
    for (int j : terms.lags) {
      double[] ofTerm = responses.of(unit, j);
      sum[j][terms.size()] += count * Matrices.dot(variances, ofTerm);
      double[] inResiduals =
          unit.plainResiduals(UnitSeries.product(responses.ofSquares(unit, j), centred));
      for (int i = 0; i < terms.size(); i++) {
        sum[j][i] -= 2 * count * dot(i, unit, inResiduals);
      }
      for (int i : terms.lags) {
        sum[j][i] += count * Matrices.dot(variances, responses.derivative(unit, j, i));
      }
    }
  }

  private void addFeedback(
      double[][] sum,
      double count,
      UnitSeries unit,
      double[] residuals,
      double[] coefficients,
      double[] phi) {
    Feedback feedback = feedback(unit);
    double[] driven = feedback.driven(coefficients, phi);
    for (int j : terms.lags) {
      double[] instrument = feedback.exchange(driven, j);
      sum[j][terms.size()] += count * Matrices.dot(instrument, residuals);
      for (int i = 0; i < terms.size(); i++) {
        sum[j][i] -= count * dot(i, unit, instrument);
      }
    }
    for (int i :
        IntStream.concat(Arrays.stream(terms.lags), Arrays.stream(terms.responsive)).toArray()) {
      double[] derivative = feedback.derivative(i, driven, phi);
      for (int j : terms.lags) {
        sum[j][i] += count * Matrices.dot(feedback.exchange(derivative, j), residuals);
      }
    }
  }

  private Feedback feedback(UnitSeries unit) {
    return new Feedback(
        terms, unit, j -> Arrays.copyOfRange(drivers[j], unit.from, unit.from + unit.size));
  }

  /**
   * Each term's moment in each of a unit's rows. The correction is spread so that every row has a
   * mean of zero, which sums by period need.
   */
  double[][] byRow(UnitSeries unit, double[] coefficients, Responses responses) {
    double[] phi = responses.phi();
    double[] residuals = residuals(unit, coefficients);
    double[][] moments = new double[terms.size()][];
    for (int j = 0; j < moments.length; j++) {
      moments[j] =
          Arrays.binarySearch(terms.responsive, j) >= 0
              ? unit.recursion().byRow(column(j, unit), residuals)
              : weightedProducts(j, unit, residuals);
    }
    if (!terms.isDynamic()) {
      return moments;
    }
    double[] variances = unit.weightedVariances(unit.plainResiduals(residuals));
    for (double[] column : unit.columns) {
      // By date, the covariance of the outcome with the shocks' slope on this column.
      double[] withSlope =
          UnitSeries.accumulate(unit.byDate(UnitSeries.product(column, variances)), phi);
      for (int j : terms.lags) {
        Matrices.add(
            moments[j],
            1,
            UnitSeries.product(
                unit.weighted(column),
                unit.residuals(unit.shiftToRows(withSlope, terms.weights[j], 1))));
      }
    }
    for (int j : terms.lags) {
      Matrices.add(moments[j], 1, UnitSeries.product(variances, responses.of(unit, j)));

      if (terms.hasFeedback()) {
        Feedback feedback = feedback(unit);
        Matrices.add(
            moments[j],
            1,
            feedback.exchangeByRow(feedback.driven(coefficients, phi), j, residuals));
      }
    }
    return moments;
  }

  private double[] weightedProducts(int term, UnitSeries unit, double[] values) {
    double[] column = columns[term];
    double[] products = new double[unit.size];
    for (int r = 0; r < products.length; r++) {
      products[r] = unit.weights[r] * column[unit.from + r] * values[r];
    }
    return products;
  }

  /** Each period's Z′X, row after row. */
  double[][] linearByPeriod() {
    int k = terms.size();
    double[][] sums = new double[design.periods() * k][];
    design.execution().forEach(k, i -> addLinearByPeriod(sums, i));
    return sums;
  }

  private void addLinearByPeriod(double[][] sums, int instrument) {
    double[][] own = Matrices.zeros(design.periods(), terms.size());
    for (int row = 0; row < design.rows(); row++) {
      double[] sum = own[design.period(row)];
      double value = Math.sqrt(design.weight(row)) * instruments[instrument][row];
      for (int j = 0; j < sum.length; j++) {
        sum[j] += value * columns[j][row];
      }
    }
    for (int period = 0; period < own.length; period++) {
      sums[period * terms.size() + instrument] = own[period];
    }
  }

  /** The moments summed by cluster and by period. */
  record Sums(double[][] byCluster, double[][] byPeriod) {}

  Sums sums(double[] coefficients) {
    double[][] byCluster = Matrices.zeros(design.clusters(), terms.size());
    Supplier<GroupSums> zero = () -> GroupSums.ofLevels(design.periods(), terms.size());
    GroupSums byPeriod = zero.get();
    inChunks(
            terms.phi(coefficients),
            zero,
            (sums, responses, cluster) -> {
              for (int i = design.firstUnit(cluster); i < design.firstUnit(cluster + 1); i++) {
                addRows(
                    byRow(units[i], coefficients, responses), units[i], byCluster[cluster], sums);
              }
            })
        .forEach(byPeriod::addAll);
    return new Sums(byCluster, byPeriod.sums());
  }

  private void addRows(
      double[][] moments, UnitSeries unit, double[] ofCluster, GroupSums byPeriod) {
    for (int r = 0; r < unit.size; r++) {
      double[] ofPeriod = byPeriod.of(design.period(unit.from + r));
      for (int j = 0; j < moments.length; j++) {
        ofCluster[j] += moments[j][r];
        ofPeriod[j] += moments[j][r];
      }
    }
  }
}
