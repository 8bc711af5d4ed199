package dev.panelkit.core.method;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Traits;
import java.util.Set;

/** Turns a design into a fit. To combine within fits, extend {@code BlockEstimator} instead. */
public interface Estimator extends Extension {
  @Override
  default String kind() {
    return "estimator";
  }

  @Override
  default Estimator configured(Options options) {
    return this;
  }

  /** By default it is linear, and known to absorb unit effects only if it has {@link Within}. */
  default Traits traits() {
    return Traits.linear(
        abilities().contains(Within.class)
            ? Traits.UnitEffects.ABSORBED
            : Traits.UnitEffects.UNDECLARED);
  }

  /** The rows that a unit needs to count. A jackknife drops a unit with fewer in some block. */
  default int rowsNeeded(Design design, Options options) {
    return 2 + design.trends();
  }

  /** The inference used where a method names only the estimator. */
  default String defaultInference() {
    return "cluster";
  }

  /** The features that it honours; a model with any other is refused before computing. */
  default Set<Feature> features() {
    return Set.of(Feature.CLUSTERS);
  }

  /** The optional abilities that its fits have; see {@link Fit#ability}. */
  default Set<Class<?>> abilities() {
    return Set.of();
  }

  /**
   * Whether a row that is alone in its unit or effect still tells it something, as it does in an
   * equation in levels. If so, its designs keep those rows.
   */
  default boolean usesSingletons() {
    return false;
  }

  Fit fit(Design design, Options options);

  /** For an estimator that makes random choices. They must follow from the seed alone. */
  default Fit fit(Design design, Options options, Randomness randomness) {
    return fit(design, options);
  }
}
