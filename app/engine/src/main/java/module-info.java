// The fluent API.

// The modules that may see the internal package are built later, and Guice is an automatic module.
@SuppressWarnings({"module", "requires-transitive-automatic"})
open module dev.panelkit.engine {
  requires transitive dev.panelkit.core;
  requires transitive java.sql;
  requires transitive com.google.guice;
  requires commons.math3;
  requires org.slf4j;

  // Guice has no descriptor in which to ask for this.
  requires com.google.common;

  exports dev.panelkit.engine;
  exports dev.panelkit.engine.internal to
      dev.panelkit.options,
      dev.panelkit.simulation,
      dev.panelkit.spark;
}
