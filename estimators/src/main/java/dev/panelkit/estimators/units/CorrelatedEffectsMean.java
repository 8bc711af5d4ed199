package dev.panelkit.estimators.units;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Residuals;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.UnitSlopes;
import java.util.Set;

/** The mean group of {@link CorrelatedEffects}: the mean of b_i = (X_i′MX_i)⁻¹X_i′My_i. */
@Internal
public final class CorrelatedEffectsMean extends CorrelatedEffects {
  public CorrelatedEffectsMean() {
    super(
        "ccemg",
        "Mean group with common correlated effects: period averages stand in for factors",
        Averages.LAGS,
        Averages.MEANS,
        MeanGroup.LONG_RUN);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(ModelVariance.class, Within.class, UnitSlopes.class, Residuals.class);
  }

  @Override
  public Fit fit(Design design, Options options) {
    return MeanGroup.mean(panel(design, options, UnitRegression::isIdentified), options)
        .findings(bias(design, options))
        .build();
  }
}
