package dev.panelkit.estimators.units;

import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.ClusterSums;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Residuals;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Regresses each unit's outcome on its terms, its effects and any averages of the periods. */
final class UnitRegressions {
  /** A unit with less than this share of an average unit's variation in a term has none. */
  private static final double NONE = 1e-18;

  private static final double COLLINEAR = 1e-11;

  final Rows rows;

  /** Those of the units with a row to spare for the terms, in the design's order. */
  final List<UnitRegression> all;

  private final Design design;
  private final Averages.Table averages;
  private final double[][] columns;
  private final double[] least;

  /** The design's columns that a unit could lack variation in unnoticed. */
  private final int[] terms;

  /**
   * Some of a unit's rows, without their weights, and with a basis taken out.
   *
   * @param places of the rows in the design
   */
  private record Net(int[] places, UnitBasis basis, double[][] columns) {}

  UnitRegressions(Rows rows, Averages.Table averages) {
    this.rows = rows;
    this.averages = averages;
    design = rows.design();
    terms =
        design.sharedEffects().isEmpty()
            ? new int[0]
            : BlockSample.of(design).terms().stream().mapToInt(design.terms()::indexOf).toArray();
    double[][] x = rows.regressors();
    columns = Matrices.rows(x.length + 1, j -> j < x.length ? x[j] : rows.outcome());
    least = Matrices.vector(x.length, j -> NONE * Matrices.dot(x[j], x[j]) / design.units());
    all =
        ClusterSums.inChunks(design, Chunk::new, Chunk::add).stream()
            .flatMap(chunk -> chunk.found.stream())
            .toList();
  }

  List<UnitRegression> identified() {
    return all.stream().filter(UnitRegression::isIdentified).toList();
  }

  /** The mean of the units' values, in which a unit counts with its mean weight. */
  Optional<Estimate> mean(
      List<UnitRegression> units, double[] weights, Function<UnitRegression, double[]> values) {
    double total = units.stream().mapToDouble(own -> weights[own.cluster()] * own.weight()).sum();
    if (total == 0) {
      return Optional.empty();
    }
    double[] mean = new double[values.apply(units.get(0)).length];
    units.forEach(
        own ->
            Matrices.add(mean, weights[own.cluster()] * own.weight() / total, values.apply(own)));
    Function<UnitRegression, double[]> influence =
        own -> Matrices.scaled(own.weight() / total, Matrices.minus(values.apply(own), mean));
    return Optional.of(Estimate.of(mean, () -> byCluster(units, mean.length, influence)));
  }

  /** The sums of the units' values. */
  double[][] byCluster(
      List<UnitRegression> units, int width, Function<UnitRegression, double[]> values) {
    double[][] sums = Matrices.zeros(design.clusters(), width);
    units.forEach(own -> Matrices.add(sums[own.cluster()], 1, values.apply(own)));
    return sums;
  }

  /** Those of some units, each at the given slopes. */
  Residuals residuals(List<UnitRegression> units, Function<UnitRegression, double[]> slopes) {
    double[] residuals = new double[design.rows()];
    Arrays.fill(residuals, Double.NaN);
    var chunk = new Chunk();
    for (UnitRegression own : units) {
      Net net = chunk.net(own.unit());
      double[] at = slopes.apply(own);
      double[] left = net.columns[at.length];
      IntStream.range(0, at.length).forEach(j -> Matrices.add(left, -at[j], net.columns[j]));
      IntStream.range(0, left.length).forEach(r -> residuals[net.places[r]] = left[r]);
    }
    String note = averages.columns().isEmpty() ? "" : "the averages bias it, mostly below zero";
    return new Residuals(design, residuals, note);
  }

  /** Fits one unit after another. A unit like the one before it takes over its basis. */
  private final class Chunk {
    final List<UnitRegression> found = new ArrayList<>();
    private final boolean shares =
        design.trends() == 0 && !design.features().contains(Feature.WEIGHTS);
    private int[] periods = {};
    private UnitBasis basis = UnitBasis.of(new double[0], List.of());

    void add(int cluster) {
      for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
        Net net = net(unit);
        if (net.places.length > net.basis.rank()) {
          found.add(regress(unit, cluster, net));
        }
      }
    }

    Net net(int unit) {
      int from = design.firstRow(unit);
      int[] places = averages.usableRows(design, unit);
      int[] own = new int[places.length];
      Arrays.setAll(own, r -> design.period(places[r]));
      if (places.length > 0 && !(shares && Arrays.equals(own, periods))) {
        periods = own;
        List<double[]> controls = new ArrayList<>();
        for (double[] trend : design.trendsOf(unit)) {
          controls.add(Matrices.vector(places.length, r -> trend[places[r] - from]));
        }
        averages.columns().forEach(mean -> controls.add(Matrices.select(mean, own)));
        basis = UnitBasis.of(Arrays.stream(places).mapToDouble(design::weight).toArray(), controls);
      }
      double[][] net = Matrices.zeros(columns.length, places.length);
      for (int j = 0; j < net.length && places.length > 0; j++) {
        for (int r = 0; r < places.length; r++) {
          net[j][r] = columns[j][rows.firstRow(unit) + places[r] - from] / basis.roots()[r];
        }
        basis.remove(net[j]);
      }
      return new Net(places, basis, net);
    }

    private UnitRegression regress(int unit, int cluster, Net net) {
      double[][] moments = net.basis.products(net.columns);
      double[] floors =
          Matrices.vector(least.length, j -> Math.max(least[j], COLLINEAR * moments[j][j]));
      Ldl normal = Ldl.of(Arrays.copyOf(moments, least.length), floors);
      double[] slopes = normal.solve(moments[least.length]);
      int length = net.places.length;
      return new UnitRegression(
          unit,
          cluster,
          length,
          length - net.basis.rank(),
          net.basis.totalWeight() / length,
          moments,
          normal,
          slopes,
          rows.toCoefficients(slopes),
          varies(net.places));
    }

    /** A term that is constant in a unit would move there once shared effects are taken out. */
    private boolean varies(int[] places) {
      IntPredicate moves =
          term ->
              IntStream.of(places)
                  .anyMatch(row -> design.value(term, row) != design.value(term, places[0]));
      return IntStream.of(terms).allMatch(moves);
    }
  }
}
