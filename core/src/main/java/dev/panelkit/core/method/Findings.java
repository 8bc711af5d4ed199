package dev.panelkit.core.method;

import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.HypothesisTest;

/** Collects what an estimator has to report beyond its coefficients. */
public interface Findings {
  void test(HypothesisTest test);

  void statistic(String name, double value);

  void note(String text);

  void warning(String text);

  void diagnostic(Diagnostic diagnostic);
}
