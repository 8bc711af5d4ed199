package dev.panelkit.estimators.linear;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.Regression;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Traits;
import java.util.Set;

/** Least squares on the units' means, each unit counting once, or with its mean weight. */
@Internal
public final class Between extends Named implements Estimator {
  public Between() {
    super("between", "Least squares on the units' means");
  }

  @Override
  public Set<Feature> features() {
    return Features.usualAnd();
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(ModelVariance.class, LeastSquares.class);
  }

  @Override
  public Traits traits() {
    return Traits.linear(Traits.UnitEffects.NOT_ABSORBED);
  }

  @Override
  public Fit fit(Design design, Options options) {
    return Regression.of(design, Transform.unitMeans())
        .fit(name())
        .findings(Cautions.ofUnitEffects(name(), design, "it compares the units' means"))
        .findings(
            Cautions.ofHorizon(
                design, "between is inconsistent, since a unit's means mix all horizons"))
        .build();
  }
}
