package dev.panelkit.estimators;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Choice;

/** Fits estimators by name, with neither Guice nor an inference on the class path. */
final class Fits {
  private static final Catalog CATALOG = Catalog.load();

  private Fits() {}

  static Fit of(String estimator, Design design) {
    Choice<Estimator> choice = CATALOG.choose(Estimator.class, "estimator", estimator);
    return choice.extension().fit(design, choice.options());
  }
}
