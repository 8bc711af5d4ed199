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
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Shrinkage;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Traits;
import java.util.Set;

/**
 * Least squares on all usable rows, with no unit effects. There is an intercept unless other
 * effects absorb it.
 */
@Internal
public final class Pooled extends Named implements Estimator {
  public Pooled() {
    super("pooled", "Pooled least squares, with no unit effects");
  }

  @Override
  public Set<Feature> features() {
    return Features.usualAnd(
        Feature.FURTHER_EFFECTS, Feature.INSTRUMENTS, Feature.CROSSED_CLUSTERS);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(
        ModelVariance.class,
        LeastSquares.class,
        RowScores.class,
        Parameters.class,
        Shrinkage.class);
  }

  @Override
  public Traits traits() {
    return Traits.linear(Traits.UnitEffects.NOT_ABSORBED);
  }

  @Override
  public Fit fit(Design design, Options options) {
    return Regression.of(design, Transform.levels())
        .fit(name())
        .ability(Shrinkage.class, () -> rows -> 0)
        .findings(Cautions.ofUnitEffects(name(), design, "the units have no levels of their own"))
        .build();
  }
}
