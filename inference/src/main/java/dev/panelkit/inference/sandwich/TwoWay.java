package dev.panelkit.inference.sandwich;

import dev.panelkit.core.Internal;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.common.BundledInference;
import dev.panelkit.inference.common.ScoreSums;
import java.util.Set;

/**
 * Clusters by unit and by time (Cameron, Gelbach and Miller 2011): V_unit + V_time − V_both, times
 * G/(G−1) · (N−1)/(N−K) with G the smaller count of clusters, and t(G−1). K leaves out time
 * effects, which nest in the time clusters.
 */
@Internal
public final class TwoWay extends BundledInference {
  public TwoWay() {
    super("twoway", "Errors clustered by unit and by time");
  }

  @Override
  public Set<Class<?>> requires() {
    return Set.of(RowScores.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    double[][] ofCells = Matrices.zeros(fit.terms().size(), fit.terms().size());
    ScoreSums sums = ScoreSums.of(fit, cells -> Matrices.add(ofCells, 1, cells.crossProduct()));
    double[][] covariance = sums.ofPeriods(0);
    Matrices.add(covariance, 1, sums.ofClusters());
    Matrices.add(covariance, -1, ofCells);
    Counts counts = fit.counts();
    long clusters = Math.min(counts.clusters(), sums.periods());
    int parameters =
        fit.findAbility(Parameters.class)
            .map(Parameters::besidePeriods)
            .orElse(Math.min(counts.parameters(), covariance.length + 1));
    double factor =
        new Counts(counts.observations(), counts.units(), clusters, parameters).clusterFactor();
    double[][] adjusted = Matrices.scaled(factor, covariance);
    Phrase description =
        Phrase.of("errors clustered both ways, with ").and(sums.periods(), "period");
    return TwoWayRepair.of(fit, adjusted, Matrices.roots(ofCells), clusters - 1.0, description)
        .allowing(Dependence.CLUSTERS.or(Dependence.periods(0)));
  }
}
