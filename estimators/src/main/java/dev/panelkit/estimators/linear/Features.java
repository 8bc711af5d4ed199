package dev.panelkit.estimators.linear;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The features that the bundled estimators honour. */
@Internal
public final class Features {
  private Features() {}

  /** Time effects, weights and clusters in which the units nest, and some more. */
  public static Set<Feature> usualAnd(Feature... more) {
    Set<Feature> all = EnumSet.of(Feature.TIME_EFFECTS, Feature.WEIGHTS, Feature.CLUSTERS);
    all.addAll(List.of(more));
    return Collections.unmodifiableSet(all);
  }
}
