package dev.panelkit.estimators.moment;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** The shocks that the estimate implies. */
final class FittedShocks implements Shocks {
  /** The change in the persistence over which the moment's curvature is measured. */
  private static final double STEP = 1e-3;

  /** A variance of this share of the squares that it comes from is rounding. */
  private static final double ROUNDING = 1e-13;

  private final DistributedDesign design;
  private final Solver solver;
  private final Solver.Point point;
  private final Parts<PartShocks> parts;
  private final double curvature;

  /** Each period's moments, centred. */
  private final double[][] byPeriod;

  FittedShocks(
      DistributedDesign design,
      Solver solver,
      MomentVariance variance,
      MomentVariance.Slice atRoot) {
    this.design = design;
    this.solver = solver;
    point = atRoot.point;
    double[] distance = atRoot.distance.get();
    double[] coefficients = point.coefficients();
    parts =
        variance.parts.map(
            own ->
                new PartShocks(own.conditions, coefficients, own.centred(coefficients, distance)));
    byPeriod = atRoot.byPeriod.get();

    curvature =
        solver.terms.isDynamic()
            ? (point.slope() - solver.move(point, point.value() - STEP, Solver.EXACT).slope())
                / STEP
            : 0;
  }

  @Override
  public Parts<RowScores> scores() {
    double[][] bread = Ldl.of(solver.squares).inverse();
    return parts.map(part -> part.scores(bread));
  }

  @Override
  public Parts<Shocks.Part> parts() {
    return parts.map(part -> part);
  }

  @Override
  public Statistic test(Parts.Task<Shocks.Part, Moment> moment) {
    return testLater(moment).get();
  }

  @Override
  public Supplier<Statistic> testLater(Parts.Task<Shocks.Part, Moment> moment) {
    Supplier<FurtherMoment> sums =
        parts.later(part -> FurtherMoment.of(part, moment.on(part)), FurtherMoment::plus);
    return () -> statistic(sums.get());
  }

  private Statistic statistic(FurtherMoment moment) {
    if (!(moment.signal() > 0)) {
      return new Statistic(Double.NaN, Double.NaN);
    }
    int k = moment.gradient().length;
    double[][] periods = new double[byPeriod.length][];
    for (int t = 0; t < periods.length; t++) {
      periods[t] = Arrays.copyOf(byPeriod[t], k + 2);
      periods[t][k] = moment.byPeriod()[t];
      periods[t][k + 1] = (double) design.sample().periods().get(t).units();
    }
    return new Statistic(
        t(moment, moment.ofClusters(), design.clusters()),
        t(moment, Matrices.crossProduct(periods), design.periods()));
  }

  /**
   * Each group's sum counts less its rows' share of the total, and plus what the group adds by way
   * of the estimate.
   *
   * @param products as {@link FurtherMoment#ofClusters}
   */
  private double t(FurtherMoment moment, double[][] products, long groups) {
    int k = moment.gradient().length;
    double total = UnitSeries.sum(moment.byPeriod());
    double[] weights =
        Arrays.copyOf(throughEstimate(moment.gradient(), Matrices.block(products, 0, k)), k + 2);
    weights[k] = 1;
    weights[k + 1] = -total / design.sample().observations();
    double squares = Matrices.quadratic(products, weights);
    return squares > ROUNDING * Math.max(moment.squares(), products[k][k])
        ? total / Math.sqrt(squares * groups / (groups - 1))
        : Double.NaN;
  }

  /**
   * How a further moment changes with the estimator's own, by way of the estimate.
   *
   * @param variance the cross-products of those
   */
  private double[] throughEstimate(double[] inCoefficients, double[][] variance) {
    int k = inCoefficients.length;
    // At the trough λ is flat, yet it pins the persistence down: it rises by a standard error
    // within some distance.
    double error = Math.sqrt(Math.max(0, Matrices.quadratic(variance, point.bread()[k])));
    double steepness =
        Math.max(Math.abs(point.slope()), Math.sqrt(error * Math.abs(curvature) / 2));
    double[] gradient = Arrays.copyOf(inCoefficients, k + 1);
    gradient[k] =
        Matrices.dot(point.tangent(), inCoefficients)
            / (solver.terms.isDynamic() ? steepness : -point.slope());
    return Matrices.times(Matrices.transposed(point.bread()), gradient);
  }

  @Override
  public double[] bias(Blocks blocks) {
    Combination combination = blocks.combination();
    List<Block> cuts = combination.blocks();
    int shortest = blocks.sample().lengths().shortest();
    double[][] lost = parts.sum(part -> part.losses(cuts, shortest));
    double[] bias = new double[solver.terms.size()];
    for (int b = 0; b < lost.length; b++) {
      double[][] bread = blocks.sample().inverseMoments(combination.block(b));
      Matrices.add(bias, -combination.weight(b), Matrices.times(bread, lost[b]));
    }
    return bias;
  }
}
