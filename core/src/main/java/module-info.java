// Panels, formulas, regressions, results and the plugin SPI.
@SuppressWarnings("module") // The modules that may see the internal packages are built later.
open module dev.panelkit.core {
  requires transitive jakarta.inject;
  requires transitive org.apache.commons.rng.api;
  requires transitive org.jspecify;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.rng.sampling;

  exports dev.panelkit.core;
  exports dev.panelkit.core.blocks;
  exports dev.panelkit.core.check;
  exports dev.panelkit.core.data;
  exports dev.panelkit.core.design;
  exports dev.panelkit.core.linear;
  exports dev.panelkit.core.method;
  exports dev.panelkit.core.plugin;
  exports dev.panelkit.core.result;
  exports dev.panelkit.core.toolkit;
  exports dev.panelkit.core.design.internal.formula to
      dev.panelkit.engine;
  exports dev.panelkit.core.linear.internal.solve to
      dev.panelkit.engine;
  exports dev.panelkit.core.linear.internal.transform to
      dev.panelkit.engine;
  exports dev.panelkit.core.design.internal.panel to
      dev.panelkit.engine,
      dev.panelkit.simulation,
      dev.panelkit.spark;
  exports dev.panelkit.core.design.internal.time to
      dev.panelkit.engine,
      dev.panelkit.spark;
  exports dev.panelkit.core.method.internal to
      dev.panelkit.simulation;

  uses dev.panelkit.core.plugin.Plugin;
}
