package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.InputException;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.solve.Conditioning;
import dev.panelkit.core.linear.internal.solve.SlopeSolver;
import dev.panelkit.core.linear.internal.transform.Frame;
import dev.panelkit.core.linear.internal.transform.ParameterCount;
import dev.panelkit.core.linear.internal.transform.Snapshot;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import dev.panelkit.core.toolkit.Parts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Fits a regression on any blocks of its rows, and remembers the fits. */
public final class BlockFits {
  /** Whom a message blames if no estimator is named. */
  public static final String ANYONE = "This estimator";

  public final Shards shards;
  public final Basis basis;
  final double[] noise;
  public final Lengths lengths;
  public final Conditioning conditioning;
  final BlockResampler.DrawCache drawCache = new BlockResampler.DrawCache();

  final Influences influences = new Influences(this);
  private final List<Block> named = new ArrayList<>(List.of(Block.WHOLE));
  private final Map<Block, BlockFit> known = new LinkedHashMap<>();
  private final Map<Block, Supplier<List<Support.Holder>>> supports = new HashMap<>();
  private final Map<Block, Supplier<double[]>> referenceSums = new HashMap<>();
  private final Lazy<Counts> counts = new Lazy<>(this::countAll);

  public BlockFits(Shards shards) {
    this(shards, new Conditioning(shards.columns(), basis -> shards.totals(basis, Block.WHOLE)));
    Refusals.requireEstimable(shards.columns(), conditioning);
  }

  private BlockFits(Shards shards, Conditioning conditioning) {
    this.shards = shards;
    this.conditioning = conditioning;
    basis = conditioning.basis();
    noise = conditioning.noise();
    lengths = shards.lengths();
  }

  /** Those of the within transformation, which all the methods on a design share. */
  public static BlockFits within(DistributedDesign design) {
    return design.shared(
        BlockFits.class,
        () -> new BlockFits(new Shards(design.parts().map(part -> new Shard(Frame.within(part))))));
  }

  /** The same terms, with each cluster counting as often as its weight says. */
  BlockFits weighted(double[] weights) {
    return new BlockFits(Shards.of(new Shard(local().frame.weighted(weights))), conditioning);
  }

  /** The ids of the terms that are identified, in the order reported. */
  public int[] termIds() {
    return Arrays.stream(basis.reported()).map(basis::id).toArray();
  }

  public Counts counts() {
    return counts.get();
  }

  private Counts countAll() {
    int absorbed =
        count()
            .map(ParameterCount::clusteredParameters)
            .orElseGet(() -> shards.hasEffects() ? shards.periodsInUse() : 1);
    return new Counts(
        lengths.totalRows(), lengths.totalUnits(), shards.clusters(), basis.terms() + absorbed);
  }

  private Parameters parameters() {
    int k = basis.terms();
    ParameterCount count = count().orElse(null);
    if (count != null) {
      return new Parameters(
          k + count.rank(), count.knowsRank(), k + count.parametersBesidePeriods());
    }
    int periods = shards.hasEffects() ? shards.system(Block.WHOLE).rank() : 0;
    return new Parameters(k + lengths.totalUnits() + periods, true, k + 1);
  }

  /** Empty for a panel in parts, whose only effects are those of units and periods. */
  private Optional<ParameterCount> count() {
    return shards.local().map(shard -> new ParameterCount(shard.frame));
  }

  /**
   * Starts the fit of a combination, which the rule makes from the units' lengths; messages blame
   * the named estimator.
   */
  public Fit.Builder fit(String estimator, Function<Lengths, Combination> rule) {
    var combined = new CombinedFit(this, estimator, rule);
    if (squaredResiduals(whole().slopes()) <= conditioning.outcomeNoise()) {
      throw Refusals.exactFit();
    }
    List<String> names = Arrays.stream(basis.reported()).mapToObj(conditioning::name).toList();
    Fit.Builder fit =
        Fit.builder(names, combined, counts(), shards.execution())
            .dropped(conditioning.dropped())
            .ability(RowScores.class, () -> combined.scores().byRow(local()))
            .ability(Parameters.class, this::parameters);
    return basis.exogenous() == basis.terms()
        ? fit
        : fit.findings(findings -> InstrumentRemarks.report(this, findings));
  }

  /** Starts the plain fit on all rows, which also has the abilities of least squares. */
  public Fit.Builder plainFit(String estimator) {
    return fit(estimator, unused -> Combination.whole(1))
        .ability(ModelVariance.class, this::modelVariance)
        .ability(LeastSquares.class, () -> new RowRegression(snapshot(), whole()));
  }

  /** The first block to be named of those that hold the same rows. */
  synchronized Block first(Block block) {
    Optional<Block> earlier = named.stream().filter(other -> sameRows(other, block)).findFirst();
    if (earlier.isEmpty()) {
      named.add(block);
    }
    return earlier.orElse(block);
  }

  synchronized List<BlockFit> known() {
    return List.copyOf(known.values());
  }

  BlockFit whole() {
    return fit(Block.WHOLE);
  }

  BlockFit fit(Block block) {
    return fit(ANYONE, block);
  }

  synchronized BlockFit fit(String estimator, Block given) {
    Block block = first(given);
    if (known.containsKey(block)) {
      return known.get(block);
    }
    double[] moments = shards.totals(basis, block).moments();
    var solver = new SlopeSolver(basis, noise);
    double[] slopes = solver.solve(moments, j -> moments[Packed.index(j, j)]);
    if (slopes == null) {
      int place = solver.firstDependent();
      throw Refusals.unidentified(
          estimator, conditioning.name(place), place >= basis.exogenous(), given);
    }
    var fit = new BlockFit(block, slopes, solver.bread(), solver.firstStage(), moments);
    known.put(block, fit);
    supports.put(block, Support.of(shards, basis, fit));
    announceReference(block);
    return fit;
  }

  private synchronized Supplier<double[]> announceReference(Block block) {
    return referenceSums.computeIfAbsent(
        block, key -> shards.parts().later(shard -> ReferenceSums.of(shard, key), Matrices::plus));
  }

  /** See {@link ReferenceSums}. The block need not identify the terms. */
  public double[] referenceSums(Block block) {
    return announceReference(first(block)).get();
  }

  private boolean sameRows(Block a, Block b) {
    return Arrays.stream(lengths.distinct())
        .allMatch(
            rows -> a.from().in(rows) == b.from().in(rows) && a.length(rows) == b.length(rows));
  }

  /** The inverse of a block's normal matrix, in the units of the data. */
  public double[][] inverseMoments(Block block) {
    return Matrices.times(fit(block).bread(), Matrices.transposed(basis.toCoefficients()));
  }

  /** The clusters with a large share of some term in a block. */
  public synchronized List<Support.Holder> support(Block block) {
    return Objects.requireNonNull(supports.get(fit(block).block())).get();
  }

  /** Gives each cluster's Z′[X y] over a block, in the units of the data. For one thread. */
  public IntFunction<double[][]> clusterMoments(Block block) {
    double[][] plain = Matrices.map(Matrices.identity(basis.width()), basis::express);
    int[] places = Arrays.copyOf(basis.reported(), basis.terms() + 1);
    places[basis.terms()] = basis.outcome();
    double[][] instruments = Matrices.select(plain, basis.instruments());
    double[][] right = Matrices.transposed(Matrices.select(plain, places));
    BlockMoments.Reader reader = local().moments(basis, fit(block).block()).reader();
    double[] own = new double[Packed.size(basis.width())];
    return cluster -> {
      reader.read(cluster, own);
      return Matrices.times(Matrices.times(instruments, Packed.unpack(own, basis.width())), right);
    };
  }

  public Snapshot snapshot() {
    return Snapshot.of(local().moments(basis, Block.WHOLE).absorption);
  }

  /** Each part's transformed rows, with every column, in the units of the data. */
  public Parts<Snapshot> plainSnapshots() {
    return shards.snapshots(shards.columns().plainBasis());
  }

  /** The paper's scores: those of the whole panel at given coefficients, times Â⁻¹. */
  Scores scores(double[] coefficients) {
    return Scores.of(basis, basis.residual(coefficients), whole().firstStage(), whole().bread());
  }

  double squaredResiduals(double[] coefficients) {
    return Math.max(
        0,
        Matrices.quadratic(
            Packed.unpack(whole().moments(), basis.width()), basis.residual(coefficients)));
  }

  public double withinRSquared(double[] coefficients) {
    return 1 - squaredResiduals(coefficients) / squaredResiduals(new double[coefficients.length]);
  }

  /** σ̂²(X̂′X̂)⁻¹, with N less all parameters as the degrees of freedom. */
  private ModelVariance modelVariance() {
    long df = parameters().residualDf(counts().observations());
    double[][] inverse =
        Matrices.sandwich(basis.toCoefficients(), Ldl.of(whole().normal()).inverse());
    return new ModelVariance(
        Matrices.scaled(squaredResiduals(whole().slopes()) / df, inverse), (double) df);
  }

  public Shard local() {
    String refusal =
        "This method needs the rows or the units on one machine, so it cannot run on Spark.";
    return shards.local().orElseThrow(() -> new InputException(refusal));
  }
}
