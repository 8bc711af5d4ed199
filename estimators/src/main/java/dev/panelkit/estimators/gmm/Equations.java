package dev.panelkit.estimators.gmm;

import dev.panelkit.core.method.Fit;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.List;
import java.util.Set;

/**
 * The stacked equations y = Xβ + e, with their instruments Z. The period dummies come first in X.
 */
final class Equations implements ClusterMoments {
  final Stack stack;
  final PeriodDummies dummies;
  final TermColumns terms;
  final Instruments instruments;

  /** H; see {@link Stack#covariance}. */
  private final SparseRows h;

  private final SparseRows z;
  private final SparseRows effects;
  private final double[][] x;
  private final double[] y;

  Equations(Stack stack, PeriodDummies dummies, TermColumns terms, Instruments instruments) {
    this.stack = stack;
    this.dummies = dummies;
    this.terms = terms;
    this.instruments = instruments;
    z = instruments.z;
    effects = dummies.rows(false, false);
    x = terms.basis.columns();
    y = stack.column(stack.design.outcome());
    h = new SparseRows(stack.size(), 3 * stack.size());
    for (int e = 0; e < stack.size(); e++) {
      // Among transformed equations only neighbours covary; in a system, they may lie anywhere in
      // the unit.
      int unit = stack.unitOf[e];
      int reach = stack.form.system() ? 2 * stack.design.length(unit) : 1;
      int end = Math.min(stack.size(), e + reach + 1);
      for (int other = Math.max(0, e - reach); other < end; other++) {
        h.add(other, stack.unitOf[other] == unit ? stack.covariance(e, other) : 0);
      }
      h.endRow();
    }
  }

  int parameters() {
    return dummies.count + x.length;
  }

  /** The terms that do not instrument themselves. */
  List<String> instrumented() {
    Set<String> own = instruments.plainSeries();
    return terms.names.stream()
        .filter(name -> !name.equals(Fit.INTERCEPT) && !own.contains(name))
        .toList();
  }

  /** An equation's Xβ. */
  double fitted(int equation, double[] parameters) {
    double sum = effects.dot(equation, parameters);
    for (int j = 0; j < x.length; j++) {
      sum += parameters[dummies.count + j] * x[j][equation];
    }
    return sum;
  }

  /** The sum of the squared residuals of the transformed equations, over their variance in H. */
  double transformedSquares(double[] parameters) {
    double sum = 0;
    for (int e = 0; e < y.length; e++) {
      double residual = stack.inLevels.get(e) ? 0 : y[e] - fitted(e, parameters);
      sum += residual * residual;
    }
    return sum / stack.transformedVariance();
  }

  @Override
  public double[][] total(double[] weights) {
    double[][] columns = Matrices.zeros(parameters() + 1, instruments.count());
    for (int g = 0; g < weights.length; g++) {
      add(columns, weights[g], g);
    }
    return Matrices.transposed(columns);
  }

  /** The columns of one cluster's Z′[X y]. */
  double[][] columnsOf(int cluster) {
    double[][] columns = Matrices.zeros(parameters() + 1, instruments.count());
    add(columns, 1, cluster);
    return columns;
  }

  private void add(double[][] columns, double weight, int cluster) {
    int end = stack.clusterStart[cluster + 1];
    for (int e = stack.clusterStart[cluster]; weight != 0 && e < end; e++) {
      int row = e;
      effects.forEach(row, (j, value) -> z.addTo(columns[j], weight * value, row));
      for (int j = 0; j < x.length; j++) {
        z.addTo(columns[dummies.count + j], weight * x[j][e], e);
      }
      z.addTo(columns[parameters()], weight * y[e], e);
    }
  }

  @Override
  public double[] score(int cluster, double[] parameters) {
    double[] sum = new double[instruments.count()];
    for (int e = stack.clusterStart[cluster]; e < stack.clusterStart[cluster + 1]; e++) {
      z.addTo(sum, y[e] - fitted(e, parameters), e);
    }
    return sum;
  }

  @Override
  public double[] jacobianTimes(int cluster, double[] vector) {
    double[] sum = new double[parameters()];
    for (int e = stack.clusterStart[cluster]; e < stack.clusterStart[cluster + 1]; e++) {
      double factor = z.dot(e, vector);
      effects.addTo(sum, factor, e);
      for (int j = 0; j < x.length; j++) {
        sum[dummies.count + j] += factor * x[j][e];
      }
    }
    return sum;
  }

  /** The factors of Σ Z′HZ under some cluster weights. */
  Ldl firstWeighting(double[] weights) {
    double[][] lower = SparseRows.triangle(instruments.count());
    for (int g = 0; g < weights.length; g++) {
      double weight = weights[g];
      for (int e = stack.clusterStart[g]; weight > 0 && e < stack.clusterStart[g + 1]; e++) {
        int row = e;
        h.forEach(row, (other, covariance) -> z.addOuter(lower, weight * covariance, row, other));
      }
    }
    return Ldl.of(lower);
  }

  /** A cluster's Z′HZ·v. */
  double[] firstWeightingTimes(int cluster, double[] vector) {
    double[] sum = new double[instruments.count()];
    for (int e = stack.clusterStart[cluster]; e < stack.clusterStart[cluster + 1]; e++) {
      double factor = z.dot(e, vector);
      h.forEach(e, (other, covariance) -> z.addTo(sum, covariance * factor, other));
    }
    return sum;
  }

  /** The matrix that picks the reported coefficients out of all parameters. */
  double[][] report() {
    double[][] report = Matrices.zeros(x.length, parameters());
    for (int i = 0; i < x.length; i++) {
      System.arraycopy(terms.basis.toCoefficients()[i], 0, report[i], dummies.count, x.length);
    }
    return report;
  }
}
