package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Asks whether units share shocks in a way that matters: whether the variance of an estimate is
 * larger when its influences are summed by period. Unlike Pesaran's CD, this still works after time
 * effects.
 */
@Internal
public final class DependenceCheck extends AssumptionCheck {
  static final String NAME = "units are independent";

  public DependenceCheck() {
    super(
        "dependence",
        "Shocks shared by units that make clustered errors too small",
        Assumptions::dependence);
  }

  /**
   * The test on the changes in each unit's influences from one period to the next. In a projection
   * the influences have a bias that drifts slowly over the periods, and would pass for dependence.
   */
  public static Finding ofChanges(Design design, Fit fit, List<String> terms) {
    int size = fit.terms().size();
    Map<String, double[]> contrasts = new LinkedHashMap<>();
    terms.stream()
        .filter(fit.terms()::contains)
        .forEach(term -> contrasts.put(term, Matrices.unitVector(size, fit.terms().indexOf(term))));
    RowScores levels = fit.ability(RowScores.class);
    RowScores changes = visitor -> levels.forEach(new Changes(visitor));
    var whole = DistributedDesign.of(design);
    return test(whole, new PeriodSums(whole, Parts.of(changes), size, contrasts));
  }

  /** Passes on each row's influence less that of the row one period before it. */
  private static final class Changes implements RowScores.Visitor {
    private final RowScores.Visitor target;
    private int lastCluster = -1;
    private long lastTime;
    private double[] last = {};

    Changes(RowScores.Visitor target) {
      this.target = target;
    }

    @Override
    public void row(int cluster, long time, double[] influence) {
      if (cluster == lastCluster && time == lastTime + 1) {
        target.row(cluster, time, Matrices.minus(influence, last));
      }
      lastCluster = cluster;
      lastTime = time;
      last = influence.clone();
    }
  }

  static Finding test(DistributedDesign design, PeriodSums sums) {
    if (design.periods() < 3) {
      return Finding.unavailable(NAME, "there are under 3 periods");
    }
    if (design.features().contains(Feature.CROSSED_CLUSTERS)) {
      return Finding.unavailable(NAME, "the clusters cut across units");
    }
    List<Finding> findings = new ArrayList<>();
    for (PeriodSums.Ratio ratio : sums.ratios()) {
      if (ratio.df() > 0 && Double.isFinite(ratio.df())) {
        findings.add(Finding.chiSquare(NAME, ratio.value() * ratio.df(), ratio.df(), ratio.name()));
      }
    }
    return Finding.strongest(findings)
        .orElse(Finding.unavailable(NAME, "no two clusters share a period"));
  }
}
