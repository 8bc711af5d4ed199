package dev.panelkit.inference.common;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** An inference that honours every feature of the model itself. */
@Internal
public abstract class BundledInference extends Named implements Inference {
  protected BundledInference(String name, String summary, Option<?>... options) {
    super(name, summary, options);
  }

  /** Unless an inference says otherwise, it takes clusters in which the units nest. */
  @Override
  public Set<Feature> features() {
    return anyModelAnd(Feature.CLUSTERS);
  }

  /** The features of the model, and the given ones about clusters. */
  protected static Set<Feature> anyModelAnd(Feature... ofClusters) {
    Set<Feature> features =
        EnumSet.of(Feature.TIME_EFFECTS, Feature.FURTHER_EFFECTS, Feature.UNIT_TRENDS);
    features.addAll(List.of(Feature.INSTRUMENTS, Feature.WEIGHTS, Feature.PREDETERMINED));
    features.addAll(List.of(ofClusters));
    return features;
  }
}
