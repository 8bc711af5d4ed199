package dev.panelkit.core.method;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Options;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;

/** Chooses a method from the data. Users name it like any method, as in {@code -m auto}. */
public interface Rule extends Extension {
  @Override
  default String kind() {
    return "rule";
  }

  /** The features that it honours; a model with any other is refused. The default never grows. */
  default Set<Feature> features() {
    return EnumSet.range(Feature.TIME_EFFECTS, Feature.CROSSED_CLUSTERS);
  }

  /**
   * Makes the choice. It declines a model by throwing {@code InputException}.
   *
   * @param methods resolves text such as {@code mwj:cluster}; their fits are shared with the
   *     report's other columns
   */
  Verdict choose(
      Design design, Function<String, Method> methods, Options options, Randomness randomness);
}
