package dev.panelkit.inference.sandwich;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.common.BundledInference;
import java.util.Set;

/**
 * G/(G−1) · (N−1)/(N−K) · Σψψ′ from the estimator's own influence, with t(G−1). For a jackknife
 * this holds the variance that the correction adds.
 */
@Internal
public final class Cluster extends BundledInference {
  public Cluster() {
    super(
        "cluster",
        "Clustered errors from the estimator's own influence, with Stata's factor and t(G-1)");
  }

  @Override
  public Set<Feature> features() {
    return anyModelAnd(Feature.CLUSTERS, Feature.CROSSED_CLUSTERS);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    Counts counts = fit.counts();
    double[][] covariance = Matrices.scaled(counts.clusterFactor(), fit.influenceCovariance());
    return TwoWayRepair.ifNeeded(fit, covariance, counts.clusters() - 1.0, "clustered errors");
  }
}
