package dev.panelkit.estimators.factor;

import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The errors at given coefficients, less given factors with the loadings that fit best. {@link
 * #best} finds the factors too. With the loadings concentrated out, that takes few steps even where
 * rows are missing (Golub and Pereyra 1973).
 *
 * <p>Where rows are missing, a factor that the data do not hold may have no best value: it shrinks
 * to nothing in the periods of some units, whose loadings grow without bound. A ridge prevents
 * that. It is the weight of a penalty on the common shocks that the fit implies in the missing
 * rows.
 */
@Internal
public final class FactorFit implements Minimiser.Point {

  private static final int PATIENCE = 100;

  final FactorPanel panel;
  final double[] coefficients;

  /** Any time effects and then the factors, by period. */
  final double[][] series;

  final List<Fitted> cohorts = new ArrayList<>();
  private final double ridge;
  private final List<double[][]> errors;
  private final double[][] gradient;

  /** For each period, the weighted cross-products of its units' loadings. */
  private final Ldl[] byPeriod;

  private double squares;

  /** One cohort's regression, and each member's loadings and residuals. */
  record Fitted(Loadings regression, double[][] loadings, double[][] residuals) {}

  private FactorFit(
      FactorPanel panel,
      double[] coefficients,
      List<double[][]> errors,
      double[][] series,
      double ridge) {
    this.panel = panel;
    this.errors = errors;
    this.ridge = ridge;
    this.coefficients = coefficients;
    this.series = series;
    panel.design.execution().check();
    gradient = Matrices.zeros(series.length, series[0].length);
    double[][][] products = new double[series[0].length][series.length][series.length];

    double[][] centred = centredFactors();
    double[][] spread = Matrices.scaled(1.0 / panel.periods, Matrices.crossProduct(centred));
    // The loadings' penalised cross-products.
    double[][] penalised = Matrices.zeros(series.length, series.length);
    for (int c = 0; c < errors.size(); c++) {
      Cohort cohort = panel.cohorts.get(c);
      double penalty = ridge * cohort.missing(panel.periods);
      var regression = new Loadings(cohort, panel.known, series, Matrices.scaled(penalty, spread));
      Matrices.add(penalised, penalty / panel.periods, add(regression, errors.get(c), products));
    }
    for (int t = 0; t < centred.length; t++) {
      for (int a = panel.known; a < series.length; a++) {
        for (int b = panel.known; b < series.length; b++) {
          double pull = penalised[a][b] * centred[t][b - panel.known];
          gradient[a][t] += pull;
          squares += pull * centred[t][a - panel.known];
          products[t][a][b] += penalised[a][b];
        }
      }
    }
    byPeriod = Arrays.stream(products).map(Ldl::of).toArray(Ldl[]::new);
  }

  /** The factors about their means, by period. */
  double[][] centredFactors() {
    return Matrices.centred(
        Matrices.transposed(Arrays.copyOfRange(series, panel.known, series.length)));
  }

  /** Fits one cohort, and gives the cross-products of its loadings. */
  private double[][] add(Loadings regression, double[][] errors, double[][][] products) {
    Cohort cohort = regression.cohort;
    double[][] loadings = new double[errors.length][];
    double[][] residuals = new double[errors.length][];
    double[][] pull = Matrices.zeros(series.length, cohort.periods.length);
    for (int m = 0; m < errors.length; m++) {
      residuals[m] = errors[m].clone();
      loadings[m] = regression.fit(cohort.members().get(m).level(), residuals[m]);
      squares += cohort.own.product(residuals[m], residuals[m]);
      Matrices.addOuter(pull, 1, loadings[m], residuals[m]);
    }
    double[][] ofLoadings = Matrices.crossProduct(loadings);
    double[] weights = cohort.own.weights();
    for (int r = 0; r < weights.length; r++) {
      Matrices.add(products[cohort.periods[r]], weights[r], ofLoadings);
    }
    cohort.subtract(pull, gradient);
    cohorts.add(new Fitted(regression, loadings, residuals));
    return ofLoadings;
  }

  /** The best factors at some coefficients, from the errors' principal components. */
  static FactorFit best(FactorPanel panel, double[] coefficients, double ridge, double tolerance) {
    List<double[][]> errors = errors(panel, coefficients);
    return best(panel, coefficients, errors, Components.of(panel, errors), ridge, tolerance);
  }

  /**
   * The best factors at other coefficients. Where all units are alike, the principal components are
   * the answer, and otherwise the search starts from these.
   */
  public FactorFit at(double[] other, double tolerance) {
    if (!Components.areExact(panel)) {
      return best(panel, other, errors(panel, other), series, ridge, tolerance);
    }
    boolean isAnswer = Arrays.equals(other, coefficients) && Minimiser.promise(this) <= tolerance;
    return isAnswer ? this : best(panel, other, ridge, tolerance);
  }

  /** The same factors, with the loadings of plain least squares. */
  public FactorFit withoutRidge() {
    return panel.cohorts.stream().allMatch(cohort -> ridge * cohort.missing(panel.periods) == 0)
        ? this
        : new FactorFit(panel, coefficients, errors, series, 0);
  }

  private static FactorFit best(
      FactorPanel panel,
      double[] coefficients,
      List<double[][]> errors,
      double[][] start,
      double ridge,
      double tolerance) {
    Function<double[], FactorFit> trial =
        flat -> new FactorFit(panel, coefficients, errors, split(flat, start.length), ridge);
    return Minimiser.minimise(trial, flat(start), tolerance, PATIENCE);
  }

  private static List<double[][]> errors(FactorPanel panel, double[] coefficients) {
    return panel.cohorts.stream()
        .map(Cohort::members)
        .map(all -> Matrices.rows(all.size(), m -> all.get(m).residuals(coefficients)))
        .toList();
  }

  static double[] flat(double[][] series) {
    var flat = DoubleBuffer.allocate(series.length * series[0].length);
    Arrays.stream(series).forEach(flat::put);
    return flat.array();
  }

  static double[][] split(double[] flat, int count) {
    int periods = flat.length / count;
    return Matrices.rows(count, a -> Arrays.copyOfRange(flat, a * periods, (a + 1) * periods));
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  /**
   * A cohort's part of the fit.
   *
   * @param residuals each member's
   */
  public record Group(Cohort cohort, double[][] residuals) {}

  public List<Group> groups() {
    return cohorts.stream().map(own -> new Group(own.regression.cohort, own.residuals)).toList();
  }

  /** The terms' weighted products with the residuals, which are zero at the least squares. */
  public double[] moments() {
    double[] moments = new double[coefficients.length];
    for (Fitted fitted : cohorts) {
      Cohort cohort = fitted.regression.cohort;
      for (int m = 0; m < fitted.residuals.length; m++) {
        for (int j = 0; j < moments.length; j++) {
          moments[j] +=
              cohort.own.product(cohort.members().get(m).columns()[j], fitted.residuals[m]);
        }
      }
    }
    return moments;
  }

  /** The mean square of the residuals. */
  public double variance() {
    return squares / panel.rows;
  }

  Ldl inPeriod(int period) {
    return byPeriod[period];
  }

  @Override
  public double[] position() {
    return flat(series);
  }

  @Override
  public double value() {
    return squares;
  }

  @Override
  public double[] gradient() {
    return flat(gradient);
  }

  /** The step that would be exact if the loadings stayed as they are. */
  @Override
  public double[] precondition(double[] vector) {
    double[] step = new double[vector.length];
    double[] own = new double[series.length];
    for (int t = 0; t < byPeriod.length; t++) {
      for (int a = 0; a < own.length; a++) {
        own[a] = vector[a * byPeriod.length + t];
      }
      double[] solution = byPeriod[t].solve(own);
      for (int a = 0; a < own.length; a++) {
        step[a * byPeriod.length + t] = solution[a];
      }
    }
    return step;
  }

  /** The factors in a cohort's rows. */
  public List<double[]> factors(Cohort cohort) {
    return factors(cohort, series, panel.known);
  }

  /** Of some series, the factors in a cohort's rows. */
  static List<double[]> factors(Cohort cohort, double[][] series, int known) {
    return Arrays.stream(series).skip(known).map(cohort::atRows).toList();
  }
}
