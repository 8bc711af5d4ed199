package dev.panelkit.simulation;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Draws new shocks for a panel's rows from its own residuals. */
final class TwinShocks {
  /** The principal components that are drawn afresh in a twin with common shocks. */
  private static final int FACTORS = 2;

  private static final double MOST_PERSISTENT = 0.95;

  /** Their eigenproblem has a row for each period. */
  static final int MOST_PERIODS = 1000;

  private final Design design;

  /** For each factor and unit, its loading; none in a twin with own shocks. */
  private final double[][] loadings;

  /** For each factor, its correlation from one step to the next. */
  private final double[] persistence;

  /** What the factors leave of each row's residual. */
  private final double[] own;

  private TwinShocks(Design design, double[][] loadings, double[] persistence, double[] own) {
    this.persistence = persistence;
    this.design = design;
    this.loadings = loadings;
    this.own = own;
  }

  /** Each residual with a random sign, enlarged by what the unit's own effects took from it. */
  static TwinShocks own(Design design, double[] residuals) {
    double[] shocks = new double[residuals.length];
    for (int unit = 0; unit < design.units(); unit++) {
      int rows = design.length(unit);
      double scale = Math.sqrt((double) rows / Math.max(1, rows - 1 - design.trends()));
      for (int row = design.firstRow(unit); row < design.firstRow(unit + 1); row++) {
        shocks[row] = scale * residuals[row];
      }
    }
    return new TwinShocks(design, new double[0][], new double[0], shocks);
  }

  /** The same, but the first principal components get a new normal value in each period. */
  static TwinShocks common(Design design, double[] residuals) {
    return withFactors(design, residuals, factor -> 0);
  }

  /** The same, but each component is an AR(1) that is as persistent as the real one. */
  static TwinShocks lasting(Design design, double[] residuals) {
    return withFactors(design, residuals, factor -> autocorrelation(factor, design.times()));
  }

  /** Corrected for its bias of −(1 + 3ρ)/T. The factor has a mean of about zero. */
  private static double autocorrelation(double[] factor, long[] times) {
    IntStream later = IntStream.range(1, factor.length).filter(t -> times[t] == times[t - 1] + 1);
    double product = later.mapToDouble(t -> factor[t] * factor[t - 1]).average().orElse(0);
    double slope = product * factor.length;
    return Math.max(
        -MOST_PERSISTENT, Math.min(MOST_PERSISTENT, slope + (1 + 3 * slope) / factor.length));
  }

  double[] persistence() {
    return persistence.clone();
  }

  private static TwinShocks withFactors(
      Design design, double[] residuals, ToDoubleFunction<double[]> persistence) {
    double[] rest = own(design, residuals).own;
    double[][] factors = principalComponents(design, rest);
    double[][] loadings = Matrices.zeros(factors.length, design.units());
    double meanLength = (double) design.rows() / design.units();
    for (int f = 0; f < factors.length; f++) {
      for (int unit = 0; unit < design.units(); unit++) {
        double loading = 0;
        for (int row = design.firstRow(unit); row < design.firstRow(unit + 1); row++) {
          loading += rest[row] * factors[f][design.period(row)];
        }
        for (int row = design.firstRow(unit); row < design.firstRow(unit + 1); row++) {
          rest[row] -= loading * factors[f][design.period(row)];
        }
        loadings[f][unit] = loading / Math.sqrt(meanLength);
      }
    }
    return new TwinShocks(
        design, loadings, Arrays.stream(factors).mapToDouble(persistence).toArray(), rest);
  }

  /**
   * Unit vectors over the periods, each with a positive largest element so that a seed means the
   * same everywhere.
   */
  private static double[][] principalComponents(Design design, double[] shocks) {
    var products = new DMatrixRMaj(design.periods(), design.periods());
    for (int unit = 0; unit < design.units(); unit++) {
      for (int a = design.firstRow(unit); a < design.firstRow(unit + 1); a++) {
        for (int b = design.firstRow(unit); b < design.firstRow(unit + 1); b++) {
          products.add(design.period(a), design.period(b), shocks[a] * shocks[b]);
        }
      }
    }
    var eigen = DecompositionFactory_DDRM.eig(design.periods(), true, true);
    if (!eigen.decompose(products)) {
      throw new ArithmeticException("The eigenvalues did not converge.");
    }
    return IntStream.range(0, design.periods())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).getReal()))
        .limit(FACTORS)
        .map(i -> eigen.getEigenVector(i).getData())
        .map(
            vector ->
                Matrices.scaled(StatUtils.max(vector) >= -StatUtils.min(vector) ? 1 : -1, vector))
        .toArray(double[][]::new);
  }

  double[] draw(UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[][] factors =
        Stream.generate(() -> normal.samples(design.periods()).toArray())
            .limit(loadings.length)
            .toArray(double[][]::new);
    long[] times = design.times();
    for (int f = 0; f < factors.length; f++) {
      for (int t = 1; t < times.length; t++) {
        double carried = Math.pow(persistence[f], (double) (times[t] - times[t - 1]));
        factors[f][t] =
            carried * factors[f][t - 1] + Math.sqrt(1 - carried * carried) * factors[f][t];
      }
    }
    double[] shocks = new double[own.length];
    for (int unit = 0; unit < design.units(); unit++) {
      for (int row = design.firstRow(unit); row < design.firstRow(unit + 1); row++) {
        shocks[row] = random.nextBoolean() ? own[row] : -own[row];
        for (int f = 0; f < factors.length; f++) {
          shocks[row] += loadings[f][unit] * factors[f][design.period(row)];
        }
      }
    }
    return shocks;
  }
}
