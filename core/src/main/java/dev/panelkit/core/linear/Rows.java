package dev.panelkit.core.linear;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.ExcludedRows;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.internal.moments.BlockFits;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.transform.Absorption;
import dev.panelkit.core.linear.internal.transform.Frame;
import dev.panelkit.core.linear.internal.transform.OwnEffects;
import dev.panelkit.core.linear.internal.transform.ParameterCount;
import dev.panelkit.core.linear.internal.transform.Snapshot;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A design's transformed rows, in its order. Every value is multiplied by the root of its row's
 * weight. The arrays must not be written to.
 *
 * <p>Those from {@link Transform#apply} hold every column in the units of the data. Those from
 * {@link Regression#rows} hold the identified terms, recombined so that their normal equations are
 * safe; {@link #toCoefficients} leads back.
 */
public final class Rows {
  private final Frame frame;
  private final Basis basis;
  private final Snapshot snapshot;

  final int[] shown;

  Rows(Frame frame, Basis basis) {
    this(Snapshot.of(Absorption.of(frame, basis)));
  }

  Rows(Snapshot snapshot) {
    this.snapshot = snapshot;
    frame = snapshot.absorption().frame();
    basis = snapshot.absorption().basis();
    shown = snapshot.absorption().shown();
  }

  /**
   * Each part's rows under {@link Transform#within}, with the shared effects of the whole panel
   * taken out. Unless the whole is at hand, {@link #sizes}, {@link #removedRank}, {@link
   * #withoutEffects}, {@link #under} and {@link #reweighting} are refused.
   */
  public static Parts<Rows> within(DistributedDesign design) {
    return BlockFits.within(design).plainSnapshots().map(Rows::new);
  }

  /** The design that was transformed, with any dummies that the transform added. */
  public Design design() {
    return frame.design();
  }

  public int size() {
    return snapshot.sources().length;
  }

  /** A unit's first row; one past the last unit gives the number of rows. A unit may have none. */
  public int firstRow(int unit) {
    return snapshot.unitStart()[unit];
  }

  /** The design's row from which a row comes. */
  public int source(int row) {
    return snapshot.sources()[row];
  }

  /** One array a column, with any intercept first. */
  public double[][] regressors() {
    return Arrays.copyOf(snapshot.columns(), basis.terms());
  }

  /** The excluded instruments. */
  public double[][] instruments() {
    return Arrays.copyOfRange(snapshot.columns(), basis.terms(), basis.outcome());
  }

  public double[] outcome() {
    return snapshot.columns()[basis.outcome()];
  }

  /** For each regressor, its sum of squares before the transform, which sets its rounding error. */
  public double[] sizes() {
    requireWhole("sizes");
    return Arrays.copyOf(snapshot.sizes(), basis.terms());
  }

  /**
   * The rank of the effects that were taken out; an upper bound where there are thousands of levels
   * of several.
   */
  public long removedRank() {
    requireWhole("removedRank");
    return new ParameterCount(frame).rank();
  }

  /** The model's coefficients, given the slopes of the outcome on these regressors. */
  public double[] toCoefficients(double[] slopes) {
    return Matrices.select(basis.toCoefficients(slopes), shown);
  }

  /** The derivative of the coefficients in those slopes, and the whole map for another outcome. */
  public double[][] toCoefficients() {
    return Matrices.select(basis.toCoefficients(), shown);
  }

  /**
   * Whether a solution on these regressors identifies the coefficients. It may lack a dummy for
   * time effects.
   */
  public boolean isIdentifiedBy(Solution solution) {
    return Arrays.stream(shown).map(j -> basis.reported()[j]).allMatch(solution::isIdentified);
  }

  /**
   * The estimate of the coefficients, given slopes on these regressors and each cluster's influence
   * on those.
   */
  public Estimate estimate(double[] slopes, IntFunction<double[]> influence) {
    return Estimate.of(toCoefficients(slopes), () -> onCoefficients(influence));
  }

  private double[][] onCoefficients(IntFunction<double[]> influence) {
    double[][] derivative = toCoefficients();
    return Matrices.rows(design().clusters(), g -> Matrices.times(derivative, influence.apply(g)));
  }

  /**
   * Takes the effects out of a further column, with a value for each of these rows, and weights it
   * like them.
   */
  public double[] withoutEffects(double[] values) {
    requireWhole("withoutEffects");
    double[] rest = new double[size()];
    var maker = new OwnEffects(frame);
    for (int unit = 0; unit < design().units(); unit++) {
      int[] sources = Arrays.copyOfRange(snapshot.sources(), firstRow(unit), firstRow(unit + 1));
      double[] own = Arrays.copyOfRange(values, firstRow(unit), firstRow(unit + 1));
      if (own.length > 0) {
        UnitBasis effects = maker.of(sources, own.length);
        effects.remove(own);
        Arrays.setAll(own, r -> own[r] * effects.roots()[r]);
        System.arraycopy(own, 0, rest, firstRow(unit), own.length);
      }
    }
    return Matrices.minus(rest, snapshot.projectOnEffects(rest));
  }

  /**
   * The outcome less the terms times a fit's coefficients, without the weights. For the within
   * transformation's {@link Transform#apply}.
   */
  public double[] residuals(Fit fit) {
    List<String> names = design().terms().stream().map(Term::name).toList();
    double[] residuals = outcome().clone();
    double[] coefficients = fit.coefficients();
    for (int j = 0; j < coefficients.length; j++) {
      Matrices.add(
          residuals, -coefficients[j], snapshot.columns()[names.indexOf(fit.terms().get(j))]);
    }
    Arrays.setAll(residuals, row -> residuals[row] / Math.sqrt(design().weight(source(row))));
    return residuals;
  }

  /** The same columns of the same design under another transform. */
  public Rows under(Transform other) {
    requireWhole("under");
    return new Rows(other.frame(design(), List.of()), basis);
  }

  /**
   * Lets an estimator of these rows re-estimate the shared effects in every draw. Without any, it
   * is given the rows once.
   */
  public Reweighting reweighting(Function<Rows, Reweighting> estimator) {
    requireWhole("reweighting");
    Reweighting ofSample = estimator.apply(this);
    Reweighting ofDraw =
        weights -> estimator.apply(new Rows(frame.weighted(weights), basis)).at(weights);
    return weights ->
        (frame.effects().isEmpty() || Matrices.areOnes(weights) ? ofSample : ofDraw).at(weights);
  }

  /** The rows that the filter excludes but these differences read. An estimator may add its own. */
  public ExcludedRows excludedRows() {
    return Differencing.excludedRows(frame);
  }

  /** Says what differencing cost: rows and units, and dummies that it added. */
  public void report(Findings findings) {
    Differencing.report(frame, findings);
  }

  private void requireWhole(String method) {
    if (design().isPart()) {
      throw new InputException(
          "This method uses Rows.%s, which needs the whole panel, so it cannot run on Spark. Fit on"
              + " one machine.",
          method);
    }
  }
}
