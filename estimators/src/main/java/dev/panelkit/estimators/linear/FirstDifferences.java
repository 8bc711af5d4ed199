package dev.panelkit.estimators.linear;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.Regression;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import java.util.Set;

/**
 * Least squares in first differences, with no intercept. A difference has its later row's weight.
 */
@Internal
public final class FirstDifferences extends Named implements Estimator {
  public FirstDifferences() {
    super("fd", "Least squares in first differences; inconsistent with a lagged outcome");
  }

  @Override
  public Set<Feature> features() {
    return Features.usualAnd(Feature.INSTRUMENTS, Feature.CROSSED_CLUSTERS);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(
        ModelVariance.class, LeastSquares.class, RowScores.class, Parameters.class, Within.class);
  }

  @Override
  public Fit fit(Design design, Options options) {
    return Regression.of(design, Transform.differences())
        .fit(name())
        .ability(Within.class, () -> new Within(BlockSample.of(design).within(), false))
        .findings(Cautions.ofLaggedOutcome(design))
        .findings(
            Cautions.ofHorizon(
                design,
                "fd is inconsistent, since a change in the shock is correlated with the change in"
                    + " the error"))
        .build();
  }
}
