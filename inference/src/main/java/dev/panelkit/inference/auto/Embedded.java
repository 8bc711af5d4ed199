package dev.panelkit.inference.auto;

import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.common.Covariances;
import java.util.Arrays;

/**
 * The uncertainty of a fit that lacks some terms, such as the dummies for periods, set among those
 * of one that has them.
 *
 * @param outer answers for whatever involves the other terms
 * @param places of the inner fit's terms among the outer's
 */
record Embedded(Uncertainty inner, Uncertainty outer, int[] places) implements Uncertainty {
  @Override
  public double[][] covariance() {
    return Covariances.withBlock(outer.covariance(), places, inner.covariance());
  }

  @Override
  public Interval interval(double[] contrast, double level) {
    return isInner(contrast)
        ? inner.interval(select(contrast), level)
        : outer.interval(contrast, level);
  }

  @Override
  public HypothesisTest test(Restriction restriction) {
    double[][] own = Matrices.map(restriction.matrix(), this::select);
    return Arrays.stream(restriction.matrix()).allMatch(this::isInner)
        ? inner.test(new Restriction(restriction.name(), own, restriction.values()))
        : outer.test(restriction);
  }

  @Override
  public String description() {
    return inner.description();
  }

  private double[] select(double[] contrast) {
    return Matrices.select(contrast, places);
  }

  private boolean isInner(double[] contrast) {
    return Arrays.stream(select(contrast)).filter(weight -> weight != 0).count()
        == Arrays.stream(contrast).filter(weight -> weight != 0).count();
  }
}
