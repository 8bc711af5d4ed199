package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.solve.FirstStage;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The strength and the validity of the instruments, on the whole panel. A column is handled as its
 * multipliers of the working columns, so all comes from their moments.
 */
final class InstrumentTests {

  private final BlockFits fits;
  private final Basis basis;
  private final double[][] gram;
  private final int[] instruments;
  private final Ldl ofInstruments;
  private final int excluded;
  private final int endogenous;

  InstrumentTests(BlockFits fits) {
    this.fits = fits;
    basis = fits.basis;
    gram = Packed.unpack(fits.whole().moments(), basis.width());
    instruments = basis.instruments();
    ofInstruments = Ldl.of(Matrices.select(gram, instruments, instruments));
    excluded = basis.outcome() - basis.terms();
    endogenous = basis.terms() - basis.exogenous();
  }

  /** The first stage of the endogenous term in some place. */
  InstrumentStrength stage(int place) {
    return stage(column(place), excluded);
  }

  /** The same, apart from the other endogenous terms. */
  InstrumentStrength conditionalStage(int place) {
    return stage(apart(place), excluded - endogenous + 1);
  }

  private double[] column(int place) {
    return basis.express(Matrices.unitVector(basis.width(), place));
  }

  /** Z′v. */
  private double[] products(double[] column) {
    return Arrays.stream(instruments).mapToDouble(z -> Matrices.dot(gram[z], column)).toArray();
  }

  /** The clustered covariance of Z′v. */
  private double[][] covariance(double[] column) {
    double[][] select = Matrices.select(Matrices.identity(basis.outcome()), instruments);
    return Scores.of(basis, column, FirstStage.NONE, select).covariance(fits.shards);
  }

  private InstrumentStrength stage(double[] column, int df) {
    double[] slopes = ofInstruments.solve(products(column));
    double[] residual = column.clone();
    for (int z = 0; z < slopes.length; z++) {
      residual[instruments[z]] -= slopes[z];
    }
    double[][] inverse = ofInstruments.inverse();
    double[][] bread = Arrays.copyOfRange(inverse, basis.exogenous(), inverse.length);
    Counts counts = fits.counts();
    int parameters = counts.parameters() + excluded - endogenous;
    var ofStage = new Counts(counts.observations(), counts.units(), counts.clusters(), parameters);
    return new InstrumentStrength(
        Arrays.copyOfRange(slopes, basis.exogenous(), slopes.length),
        Matrices.scaled(ofStage.clusterFactor(), Matrices.sandwich(bread, covariance(residual))),
        Ldl.of(Matrices.block(inverse, basis.exogenous(), inverse.length)).inverse(),
        df,
        counts.clusters());
  }

  /** A term's residual from two-stage least squares on the rest (Sanderson and Windmeijer 2016). */
  private double[] apart(int term) {
    IntFunction<double[]> regressor =
        place ->
            place < basis.exogenous() ? Matrices.unitVector(basis.width(), place) : column(place);
    double[][] others =
        Matrices.rows(basis.terms() - 1, j -> regressor.apply(j < term ? j : j + 1));
    double[] rest = column(term);
    double[] slopes = minimise(others, rest, ofInstruments);
    for (int j = 0; j < others.length; j++) {
      Matrices.add(rest, -slopes[j], others[j]);
    }
    return rest;
  }

  /** The b that minimises g′S⁻¹g, where g = Z′(v − Xb). */
  private double[] minimise(double[][] regressors, double[] column, Ldl ofMoments) {
    double[][] jacobian = Matrices.map(regressors, this::products);
    double[][] weighted = Matrices.map(jacobian, ofMoments::solve);
    return Ldl.of(Matrices.times(weighted, Matrices.transposed(jacobian)))
        .solve(Matrices.times(weighted, products(column)));
  }

  /** The criterion of two-step GMM, with S the clustered covariance; NaN if that is singular. */
  double hansen() {
    double[] residual = basis.residual(fits.whole().slopes());
    Ldl ofMoments = Ldl.of(covariance(residual));
    if (!ofMoments.isFullRank() || fits.counts().clusters() <= instruments.length) {
      return Double.NaN;
    }
    double[][] terms = Arrays.copyOf(Matrices.identity(basis.width()), basis.terms());
    Matrices.add(residual, -1, minimise(terms, residual, ofMoments));
    double[] unmet = products(residual);
    return Matrices.dot(unmet, ofMoments.solve(unmet));
  }

  /** N·e′P_Z e/e′e. */
  double sargan() {
    double[] residual = basis.residual(fits.whole().slopes());
    double[] unmet = products(residual);
    return fits.counts().observations()
        * Matrices.dot(unmet, ofInstruments.solve(unmet))
        / Matrices.quadratic(gram, residual);
  }
}
