package dev.panelkit.estimators.factor;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.ClusterSums;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.toolkit.GroupSums;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One part's columns, less all that a small change in the loadings or the factors could explain:
 * each unit has slopes on the factors, and each period on the loadings. Near the fit, the model is
 * a plain regression on these columns. In a balanced panel they are Bai's (2009) M_Λ·X·M_F.
 */
@Internal
public final class Partialled {
  /** A term with less than this share of its squares left is explained by the factors. */
  static final double LOST = 1e-9;

  /** A cluster that fits a factor all alone has no residual left to scale up. */
  private static final double MOST_LEVERAGE = 0.99;

  private final Rows rows;
  private final Cohorts cohorts;
  private final NearFit fit;
  private final double[][] columns;
  private final double[][] loadings;
  private final double[] leverage;

  /** Those of each part. */
  public static Parts<Partialled> of(FactorFit fit) {
    NearFit near = NearFit.of(fit);
    return fit.panel.parts.map(part -> new Partialled(part, near));
  }

  /** The same, but it refuses a term of which the factors and the other terms leave nothing. */
  public static Parts<Partialled> identified(FactorFit fit) {
    Parts<Partialled> parts = of(fit);
    double[][] before = fit.panel.products();
    double[] floors = Matrices.vector(fit.coefficients.length, j -> LOST * before[j][j]);
    Ldl left = Ldl.of(parts.sum(Partialled::squares), floors);
    for (int j = 0; j < floors.length; j++) {
      if (left.isDependent(j)) {
        throw FactorRefusals.absorbed(fit.panel.terms.get(j).name());
      }
    }
    return parts;
  }

  private Partialled(FactorPanel.Part part, NearFit fit) {
    rows = part.rows();
    cohorts = part.cohorts();
    this.fit = fit;
    Design design = cohorts.design;
    columns = Matrices.zeros(fit.slopes().length, design.rows());
    loadings = new double[design.units()][];
    leverage = new double[design.clusters()];
    ClusterSums.inChunks(design, HashMap<Cohort, Alike>::new, this::addCluster);
  }

  /** What the units of a cohort share: their regression, and the periods' slopes net of it. */
  private record Alike(Loadings regression, double[][][] slopes) {}

  private void addCluster(Map<Cohort, Alike> known, int cluster) {
    Design design = cohorts.design;
    // By period, the sum of the loadings times the weighted residuals.
    var pull = new GroupSums(fit.series().length);
    double squares = 0;
    for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
      Alike alike = known.computeIfAbsent(cohorts.of(unit), this::alike);
      Cohort.Member member = cohorts.member(unit, 1);
      double[] residuals = member.residuals(fit.coefficients());
      loadings[unit] = alike.regression.fit(1, residuals);
      int from = design.firstRow(unit);
      for (int j = 0; j < columns.length; j++) {
        double[] rest = member.columns()[j];
        alike.regression.fit(0, rest);
        for (int a = 0; a < loadings[unit].length; a++) {
          Matrices.add(rest, -loadings[unit][a], alike.slopes[j][a]);
        }
        for (int r = 0; r < rest.length; r++) {
          columns[j][from + r] = rest[r] * Math.sqrt(design.weight(from + r));
        }
      }
      for (int r = 0; r < residuals.length; r++) {
        double weighted = design.weight(from + r) * residuals[r];
        squares += weighted * residuals[r];
        Matrices.add(pull.of(design.period(from + r)), weighted, loadings[unit]);
      }
    }
    double[][] sums = pull.sums();
    long[] periods = pull.keys();
    for (int t = 0; t < sums.length && squares > 0; t++) {
      leverage[cluster] += Matrices.quadratic(fit.inverses()[(int) periods[t]], sums[t]) / squares;
    }
  }

  private Alike alike(Cohort cohort) {
    var regression = new Loadings(cohort, fit.known(), fit.series());
    return new Alike(
        regression,
        Arrays.stream(fit.slopes()).map(regression::without).toArray(double[][][]::new));
  }

  /** The rows from which the columns come. */
  public Rows rows() {
    return rows;
  }

  /** The terms, times the roots of the weights. */
  public double[][] terms() {
    return Arrays.copyOf(columns, columns.length - 1);
  }

  public double[] outcome() {
    return columns[columns.length - 1];
  }

  /** Each cluster's X′[X y]. */
  Moments moments() {
    return Moments.of(rows, terms(), terms(), outcome());
  }

  /** The lower triangle of the terms' cross-products. */
  private double[][] squares() {
    return Matrices.rows(
        columns.length - 1, i -> Matrices.times(Arrays.copyOf(columns, i + 1), columns[i]));
  }

  /** The factors in a unit's rows. */
  public List<double[]> factors(int unit) {
    return FactorFit.factors(cohorts.of(unit), fit.series(), fit.known());
  }

  /** By unit, its loadings on the factors. */
  double[][] loadings() {
    return Matrices.map(loadings, all -> Arrays.copyOfRange(all, fit.known(), all.length));
  }

  /**
   * The share of a cluster's errors that the periods' slopes on the loadings take from its
   * residuals.
   */
  public double leverage(int cluster) {
    return Math.min(MOST_LEVERAGE, leverage[cluster]);
  }
}
