package dev.panelkit.core.blocks;

import dev.panelkit.core.ShortPanelException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.internal.moments.BlockFits;
import dev.panelkit.core.linear.internal.moments.CombinedFit;
import dev.panelkit.core.linear.internal.transform.RowsTaken;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.result.DroppedTerm;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The within fits of one design on any blocks, each computed once and shared by all methods. */
public final class BlockSample {

  private static final String WITHIN = "the within estimator";

  private final BlockFits fits;
  private final DistributedDesign design;
  private final Map<RowsTaken, BlockSample> narrowed = new HashMap<>();

  private BlockSample(BlockFits fits, DistributedDesign design) {
    this.fits = fits;
    this.design = design;
  }

  public static BlockSample of(Design design) {
    return of(DistributedDesign.of(design));
  }

  public static BlockSample of(DistributedDesign design) {
    return design.shared(
        BlockSample.class, () -> new BlockSample(BlockFits.within(design), design));
  }

  /** The sample of the units that have at least so many rows; two must. */
  public BlockSample ofUnitsWith(int rows) {
    return in(new RowsTaken(rows, 1), BlockFits.ANYONE);
  }

  synchronized BlockSample in(RowsTaken scope, String estimator) {
    Lengths taken = fits.lengths.keeping(scope::length);
    if (taken.totalUnits() < 2) {
      String found =
          taken.totalUnits() == 0 ? "none has more than " + lengths().longest() : "only one has";
      throw tooShort(
          estimator, "it needs units with " + scope.leastRows() + " usable rows, and " + found);
    }
    if (taken.totalRows() == fits.lengths.totalRows()) {
      return this;
    }
    // Scopes that take the same rows share one sample.
    return narrowed.computeIfAbsent(
        new RowsTaken(taken.shortest(), scope.multiple()),
        key -> new BlockSample(new BlockFits(fits.shards.in(key)), design));
  }

  /** The terms that the effects leave identified. */
  public List<Term> terms() {
    return Arrays.stream(fits.termIds()).mapToObj(design.terms()::get).toList();
  }

  /** The other terms. */
  public List<DroppedTerm> dropped() {
    return fits.conditioning.dropped();
  }

  public Lengths lengths() {
    return fits.lengths;
  }

  public Counts counts() {
    return fits.counts();
  }

  /** Its share of the design's rows, which is below 1 where short units are left out. */
  public double shareOfRows() {
    return (double) counts().observations() / design.sample().observations();
  }

  /** The value of a combination. */
  public double[] estimate(Combination combination) {
    return resolve(combination).coefficients();
  }

  /** Σψψ′ for a combination, which may be a contrast whose weights add up to zero. */
  public double[][] influenceCovariance(Combination combination) {
    return resolve(combination).influenceCovariance();
  }

  /** Each row's share of a combination's influence, in each part of the panel. */
  public Parts<RowScores> rowScores(Combination combination) {
    return resolve(combination).rowScoresByPart();
  }

  /**
   * Each cluster's Z′[X y] on a block, net of the block's effects. X is {@link #terms}; Z is the
   * exogenous ones and then any instruments. This grows with n, so it is not available on Spark.
   */
  public Moments moments(Block block) {
    int clusters = fits.local().design().clusters();
    int instruments = fits.basis.instruments().length;
    return Moments.of(clusters, instruments, terms().size() + 1, fits.clusterMoments(block));
  }

  /** (X′X)⁻¹ on a block, net of its effects. It takes a bias of X′e to the bias of the slopes. */
  public double[][] inverseMoments(Block block) {
    return fits.inverseMoments(block);
  }

  /**
   * The clusters that supply 15% or more of a term in a block, by term and falling share.
   *
   * @deprecated It serves a bundled check, and was not meant as a promise.
   */
  @Deprecated
  public List<Share> largeShares(Block block) {
    List<Term> terms = terms();
    return fits.support(block).stream()
        .map(held -> new Share(terms.get(held.term()), held.cluster(), held.share()))
        .toList();
  }

  /**
   * That of each of some blocks.
   *
   * @deprecated It serves a bundled check, and was not meant as a promise.
   */
  @Deprecated
  public List<ReferenceBias> referenceBias(List<Block> blocks) {
    return blocks.stream()
        .map(fits::referenceSums)
        .map(sum -> new ReferenceBias(sum[0] / sum[1], sum[2] / sum[3], sum[4] / sum[5]))
        .toList();
  }

  /** The plain within fit, with the abilities {@code ModelVariance} and {@code LeastSquares}. */
  public Fit within() {
    checked(WITHIN, Combination.whole(1));
    return withAbilities(fits.plainFit(WITHIN), Combination.whole(1)).build();
  }

  /** The share of the outcome's variation, net of the effects, that given slopes explain. */
  public double withinRSquared(double[] slopes) {
    return fits.withinRSquared(slopes);
  }

  /**
   * Starts the fit of a combination; messages blame the named estimator.
   *
   * @param rule is called again in each draw, like {@link BlockEstimator#combine}
   */
  public Fit.Builder fit(String estimator, Function<Lengths, Combination> rule) {
    Combination combination = checked(estimator, rule.apply(lengths()));
    return withAbilities(fits.fit(estimator, rule), combination);
  }

  private Fit.Builder withAbilities(Fit.Builder fit, Combination combination) {
    return fit.ability(Within.class, () -> new Within(within(), true))
        .ability(Blocks.class, () -> new Blocks(this, combination));
  }

  private CombinedFit resolve(Combination combination) {
    checked(BlockFits.ANYONE, combination);
    return new CombinedFit(fits, BlockFits.ANYONE, lengths -> combination);
  }

  private static ShortPanelException tooShort(String estimator, String why) {
    String remedy = ". It needs more periods, or fewer lags.";
    return new ShortPanelException("The panel is too short for " + estimator + ": " + why + remedy);
  }

  private Combination checked(String estimator, Combination combination) {

    for (Block block : combination.blocks()) {
      if (Arrays.stream(fits.lengths.distinct()).allMatch(rows -> block.length(rows) < 2)) {
        String most = Words.count(lengths().longest(), "usable row");
        throw tooShort(
            estimator,
            "no unit has more than " + most + ", which leaves under two in the " + block.name());
      }
    }
    return combination;
  }
}
