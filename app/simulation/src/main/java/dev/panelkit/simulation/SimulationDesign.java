package dev.panelkit.simulation;

import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Options;

/** A family of data-generating processes, chosen by name with {@code --design}. */
public interface SimulationDesign extends Extension {
  @Override
  default String kind() {
    return "design";
  }

  Population population(Options options);
}
