package dev.panelkit.core.method;

import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Phrase;
import java.util.List;

/** An uncertainty that also says which dependence it allows. */
record Assuming(Uncertainty plain, Dependence dependence) implements Uncertainty.Phrased {
  @Override
  public double[][] covariance() {
    return plain.covariance();
  }

  @Override
  public Interval interval(double[] contrast, double level) {
    return plain.interval(contrast, level);
  }

  @Override
  public HypothesisTest test(Restriction restriction) {
    return plain.test(restriction);
  }

  @Override
  public Phrase phrase() {
    return plain.phrase();
  }

  @Override
  public List<String> warnings() {
    return plain.warnings();
  }

  @Override
  public double[] draws(double[] contrast) {
    return plain.draws(contrast);
  }
}
