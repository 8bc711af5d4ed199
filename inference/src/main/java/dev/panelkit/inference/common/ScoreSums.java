package dev.panelkit.inference.common;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.GroupSums;
import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.function.Consumer;

/**
 * The rows' influences, summed by cluster, by period and by cell, which is one cluster in one
 * period. They add up over the parts of a panel.
 *
 * @param byTime keyed by the time in steps
 * @param ofClusters the cross-product of the clusters' sums
 */
@Internal
public record ScoreSums(GroupSums byTime, double[][] ofClusters, long clusters)
    implements Serializable {
  /** Sums scores of some size, and hands each cluster's cells, by time, to an observer. */
  public static ScoreSums of(RowScores scores, int size, Consumer<GroupSums> observer) {
    var summer = new Summer(size, observer);
    scores.forEach(summer);
    summer.endCluster();
    return new ScoreSums(summer.byTime, summer.ofClusters, summer.clusters);
  }

  /** Those of a fit, for errors that group rows by time. */
  public static ScoreSums of(Fit fit, Consumer<GroupSums> observer) {
    ScoreSums sums = of(fit.ability(RowScores.class), fit.terms().size(), observer);
    if (sums.periods() < 3) {
      throw new InputException(
          "Errors that group rows by time need at least 3 periods, and many to be reliable; there"
              + " are %s. Use the cluster inference.",
          sums.periods());
    }
    return sums;
  }

  public static ScoreSums of(Fit fit) {
    return of(fit, cells -> {});
  }

  public ScoreSums plus(ScoreSums other) {
    var both = new GroupSums(ofClusters.length);
    both.addAll(byTime);
    both.addAll(other.byTime);
    return new ScoreSums(
        both, Matrices.plus(ofClusters, other.ofClusters), clusters + other.clusters);
  }

  public int periods() {
    return byTime.keys().length;
  }

  /** The cross-product of the periods' sums, with Bartlett's weights up to a lag. */
  public double[][] ofPeriods(int lags) {
    return byTime.crossProduct(byTime, lags);
  }

  private static final class Summer implements RowScores.Visitor {
    final GroupSums byTime;
    final double[][] ofClusters;
    long clusters;
    private final Consumer<GroupSums> observer;
    private final GroupSums cells;
    private int cluster = -1;

    Summer(int size, Consumer<GroupSums> observer) {
      this.observer = observer;
      byTime = new GroupSums(size);
      cells = new GroupSums(size);
      ofClusters = Matrices.zeros(size, size);
    }

    @Override
    public void row(int rowCluster, long time, double[] influence) {
      if (rowCluster != cluster) {
        endCluster();
      }
      cluster = rowCluster;
      cells.add(time, influence);
    }

    void endCluster() {
      if (cluster >= 0) {
        observer.accept(cells);
        double[] total = cells.total();
        Matrices.addOuter(ofClusters, 1, total, total);
        byTime.addAll(cells);
        clusters++;
        cells.clear();
      }
    }
  }
}
