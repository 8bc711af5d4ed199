package dev.panelkit.engine.internal;

import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Grouping;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.GroupSums;
import dev.panelkit.core.toolkit.Matrices;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The covariance of one coefficient across the horizons of a projection, as if their regressions
 * were stacked. It keeps each horizon's influence by the groups that the inference sums over, so
 * that the fit itself can be let go.
 */
final class AcrossHorizons {
  /** The groups. Two ways of clustering add up, less the cells that they form. */
  private enum Way {
    CLUSTERS,
    PERIODS,
    CELLS,
    FIRST_CROSSED,
    SECOND_CROSSED,
    CROSSED_CELLS
  }

  private static final List<Way> CROSSED =
      List.of(Way.FIRST_CROSSED, Way.SECOND_CROSSED, Way.CROSSED_CELLS);
  private static final Dependence TWO_WAY = Dependence.CLUSTERS.or(Dependence.periods(0));

  private final Map<String, Long> clusterKeys = new HashMap<>();
  private final List<Map<Way, GroupSums>> horizons = new ArrayList<>();
  private Dependence dependence = Dependence.NONE;
  private int crossedWays;

  void add(MethodFit method, int term) {
    Design design = method.fit().design().orElseThrow();
    Dependence allowed = method.uncertainty().dependence();
    dependence = dependence.or(allowed);
    crossedWays = Math.max(crossedWays, design.crossedClusters().size());
    design.clusterLabels().forEach(own -> clusterKeys.putIfAbsent(own, (long) clusterKeys.size()));
    long[] keys = design.clusterLabels().stream().mapToLong(clusterKeys::get).toArray();
    var sums = new Summer(design, keys, term, allowed.equals(TWO_WAY));
    if (design.crossedClusters().isEmpty()) {
      double[][] influence = method.fit().influence();
      for (int g = 0; g < keys.length; g++) {
        sums.add(Way.CLUSTERS, keys[g], influence[g][term]);
      }
    }
    if (allowed.acrossClusters() || !design.crossedClusters().isEmpty()) {
      method.fit().findAbility(RowScores.class).ifPresent(scores -> scores.forEach(sums));
    }
    horizons.add(sums.byWay);
  }

  /**
   * Without small-sample factors, and with any negative eigenvalues set to zero. Empty if some fit
   * did not give the sums that are needed.
   */
  Optional<double[][]> covariance() {
    List<Way> ways = ways();
    if (!horizons.stream().allMatch(sums -> sums.keySet().containsAll(ways))) {
      return Optional.empty();
    }
    double[][] covariance = Matrices.zeros(horizons.size(), horizons.size());
    for (Way way : ways) {
      List<GroupSums> sums =
          horizons.stream().map(all -> Objects.requireNonNull(all.get(way))).toList();
      int sign = way == Way.CELLS || way == Way.CROSSED_CELLS ? -1 : 1;
      for (int i = 0; i < sums.size(); i++) {
        for (int j = 0; j <= i; j++) {
          covariance[i][j] +=
              sign
                  * sums.get(i)
                      .crossProduct(sums.get(j), way == Way.PERIODS ? dependence.lags() : 0)[0][0];
          covariance[j][i] = covariance[i][j];
        }
      }
    }
    boolean isDifference = ways.contains(Way.CELLS) || ways.contains(Way.CROSSED_CELLS);
    return Optional.of(
        isDifference
            ? Matrices.mapEigenvalues(covariance, value -> Math.max(0, value))
            : covariance);
  }

  private List<Way> ways() {
    if (crossedWays > 0) {
      return CROSSED.subList(0, crossedWays);
    }
    if (dependence.equals(TWO_WAY)) {
      return List.of(Way.CLUSTERS, Way.PERIODS, Way.CELLS);
    }
    if (dependence.acrossClusters()) {
      return dependence.withinClusters()
          ? List.of(Way.CLUSTERS, Way.PERIODS)
          : List.of(Way.PERIODS);
    }
    return List.of(Way.CLUSTERS);
  }

  private static final class Summer implements RowScores.Visitor {
    final Map<Way, GroupSums> byWay = new EnumMap<>(Way.class);
    private final List<Grouping> crossed;
    private final long[] clusterKeys;
    private final int term;
    private final boolean withCells;

    Summer(Design design, long[] clusterKeys, int term, boolean withCells) {
      crossed = design.crossedClusters();
      this.clusterKeys = clusterKeys;
      this.term = term;
      this.withCells = withCells;
    }

    void add(Way way, long key, double value) {
      byWay.computeIfAbsent(way, any -> new GroupSums(1)).of(key)[0] += value;
    }

    @Override
    public void row(int cluster, long time, double[] influence) {
      add(Way.PERIODS, time, influence[term]);
      if (withCells) {
        add(Way.CELLS, time * Integer.MAX_VALUE + clusterKeys[cluster], influence[term]);
      }
    }

    @Override
    public void row(int cluster, long time, double[] influence, int row) {
      row(cluster, time, influence);
      for (int way = 0; way < crossed.size(); way++) {
        add(CROSSED.get(way), crossed.get(way).code(row), influence[term]);
      }
    }
  }
}
