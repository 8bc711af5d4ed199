// Designs and the Monte Carlo runner.
open module dev.panelkit.simulation {
  requires transitive dev.panelkit.engine;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;

  exports dev.panelkit.simulation;
  exports dev.panelkit.simulation.designs;

  provides dev.panelkit.core.plugin.Plugin with
      dev.panelkit.simulation.designs.DesignsPlugin;
}
