package dev.panelkit.estimators.moment;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.Arrays;
import java.util.List;

/** The shocks that the estimate implies. */
final class FittedShocks implements Shocks {
  /** The change in the persistence over which the moment's curvature is measured. */
  private static final double STEP = 1e-3;

  private final DistributedDesign design;
  private final Solver solver;
  private final Solver.Point point;
  private final Parts<PartShocks> parts;
  private final double curvature;

  /** Each period's moments, centred. */
  private final double[][] byPeriod;

  /** The cross-products of the clusters' moments. */
  private final double[][] ofClusters;

  FittedShocks(
      DistributedDesign design,
      Solver solver,
      MomentVariance variance,
      MomentVariance.Slice atRoot) {
    this.design = design;
    this.solver = solver;
    point = atRoot.point;
    double[] distance = atRoot.distance();
    double[] coefficients = point.coefficients();
    parts =
        variance.parts.map(
            part ->
                new PartShocks(
                    part.conditions, coefficients, part.centred(coefficients, distance)));
    byPeriod = atRoot.byPeriod();
    ofClusters = parts.sum(part -> Matrices.crossProduct(part.moments));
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
    Parts<FurtherMoment> shares = parts.map(part -> new FurtherMoment(part, moment.on(part)));
    FurtherMoment.Totals totals = shares.reduce(FurtherMoment::totals, FurtherMoment.Totals::plus);
    if (!(totals.signal() > 0)) {
      return new Statistic(Double.NaN, Double.NaN);
    }
    Sample sample = design.sample();
    double mean = UnitSeries.sum(totals.byPeriod()) / sample.observations();
    double[] through = throughEstimate(totals.gradient(), ofClusters);
    double clusterSquares =
        shares.reduce(share -> share.clusterSquares(mean, through), Double::sum);
    double periodSquares =
        FurtherMoment.squares(
            totals.byPeriod(),
            period -> mean * sample.periods().get(period).units(),
            throughEstimate(totals.gradient(), Matrices.crossProduct(byPeriod)),
            byPeriod);
    return new Statistic(
        t(totals, clusterSquares, design.clusters()), t(totals, periodSquares, design.periods()));
  }

  private static double t(FurtherMoment.Totals totals, double squares, long groups) {
    return squares > 1e-14 * totals.squares()
        ? UnitSeries.sum(totals.byPeriod()) / Math.sqrt(squares * groups / (groups - 1))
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
      Matrices.add(
          bias,
          -combination.weight(b),
          Matrices.times(blocks.sample().inverseMoments(combination.block(b)), lost[b]));
    }
    return bias;
  }
}
