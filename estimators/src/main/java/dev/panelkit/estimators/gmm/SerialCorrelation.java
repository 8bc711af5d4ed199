package dev.panelkit.estimators.gmm;

import dev.panelkit.core.design.InstrumentGroup;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Matrices;
import java.util.List;

/**
 * Arellano and Bond's (1991) m_j = Σ_g r_g/√(Σr_g² − 2q′Σψ_g·r_g + q′Vq), where r_g is a cluster's
 * sum of products of residuals j periods apart, and q = X′e_(−j). The residuals are always first
 * differences, whatever the fitted equations are.
 */
final class SerialCorrelation {
  private final Equations fitted;
  private final Stack differences;
  private final double[][] terms;
  private final double[] residuals;
  private final double[][] influences;
  private final double[][] covariance;

  SerialCorrelation(GmmStep step) {
    fitted = step.equations;
    Stack stack = fitted.stack;
    List<InstrumentGroup> listed =
        stack.form.forward() ? List.of() : stack.design.listedInstruments();
    differences =
        stack.form.equals(Form.DIFFERENCES)
            ? stack
            : new Stack(stack.design, Form.DIFFERENCES, listed);
    terms = fitted.terms.in(differences);
    residuals = differences.column(differences.design.outcome());
    double[] coefficients = step.coefficients();
    for (int j = 0; j < terms.length; j++) {
      Matrices.add(residuals, -coefficients[j], terms[j]);
    }
    for (int e = 0; fitted.dummies.wanted && e < residuals.length; e++) {
      int equation = e;
      double[] slopes = step.solution.slopes();
      fitted.dummies.forEach(
          differences, e, false, (place, value) -> residuals[equation] -= value * slopes[place]);
      residuals[e] = fitted.dummies.covers(differences, e) ? residuals[e] : 0;
    }
    var variance = new GmmVariance(step);
    influences = Matrices.rows(differences.design.clusters(), variance::influence);
    covariance = step.robust();
  }

  /** Order 1 is expected to reject, and readers look for order 2. */
  HypothesisTest test(int order) {
    Topic.Weight weight = order == 2 ? Topic.Weight.ESSENTIAL : Topic.Weight.USUAL;
    return statistic(order).about(new Topic(Topic.Kind.SERIAL_CORRELATION, weight, ""));
  }

  private HypothesisTest statistic(int order) {
    String name = "no AR(" + order + ") in the differenced errors";
    double[] earlier =
        Matrices.vector(residuals.length, e -> residuals[e] == 0 ? 0 : earlier(e, order));
    double[] feedback = new double[fitted.parameters()];
    double total = 0;
    double variance = 0;
    for (int g = 0; g < influences.length; g++) {
      int[] starts = differences.clusterStart;
      double product = Matrices.dot(earlier, residuals, starts[g], starts[g + 1]);
      total += product;
      variance += product * product;
      Matrices.add(feedback, product, influences[g]);
    }
    if (variance == 0) {
      return HypothesisTest.unavailable(name, "no unit has differenced residuals that far apart");
    }
    double[] slope =
        Matrices.times(Matrices.transposed(fitted.report()), Matrices.times(terms, earlier));
    for (int e = 0; fitted.dummies.wanted && e < earlier.length; e++) {
      double own = earlier[e];
      fitted.dummies.forEach(differences, e, false, (place, value) -> slope[place] += value * own);
    }
    variance += Matrices.quadratic(covariance, slope) - 2 * Matrices.dot(slope, feedback);
    return variance > 0
        ? HypothesisTest.normal(name, total / Math.sqrt(variance))
        : HypothesisTest.unavailable(name, "its estimated variance is not positive");
  }

  /** The unit's residual some periods before an equation's, or 0. */
  private double earlier(int equation, int order) {
    for (int e = Math.max(0, equation - order); e < equation; e++) {
      if (differences.unitOf[e] == differences.unitOf[equation]
          && differences.time(e) == differences.time(equation) - order) {
        return residuals[e];
      }
    }
    return 0;
  }
}
