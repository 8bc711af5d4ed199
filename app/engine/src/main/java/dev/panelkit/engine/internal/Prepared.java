package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A request whose data have been read.
 *
 * @param notes those of the reader
 * @param command gives the command line for a subcommand with the request's options
 * @param fit runs the request on this design
 */
public record Prepared(
    Catalog catalog,
    Design design,
    String source,
    List<String> notes,
    UnaryOperator<String> command,
    Supplier<FitReport> fit) {

  /** The design at one method's estimates. */
  public FittedModel fitted(String method, Randomness randomness) {
    Method parsed = Method.parse(method, catalog);
    Fit fitted = parsed.fit(design, randomness);
    if (!ResultBuilder.traits(parsed, fitted).fittedValues()) {
      throw new InputException(
          "The coefficients of %s give no linear fitted values, or lack the intercept that those"
              + " need. Choose another method, or do without them.",
          method);
    }
    return new FittedModel(
        Subject.absorbsDummies(fitted, design.terms()) ? design.absorbingPeriodDummies() : design,
        fitted);
  }

  /**
   * Linear restrictions by one method.
   *
   * @param each the combination of the coefficients in each, with the test of that one alone
   */
  public record Tested(HypothesisTest joint, List<Coefficient> each) {}

  /** Tests restrictions that are written as for {@code --test}. */
  public Tested test(String method, Randomness randomness, String hypothesis, double level) {
    Method parsed = Method.parse(method, catalog);
    Fit fitted = parsed.fit(design, randomness);
    Restriction all = new RestrictionParser(hypothesis, fitted.terms(), fitted.dropped()).parse();
    Uncertainty uncertainty = parsed.infer(fitted, randomness);
    List<Coefficient> each = new ArrayList<>();
    for (double[] contrast : all.matrix()) {
      double value = all.values()[each.size()];
      Linearised own = Linearised.of(contrast, fitted, uncertainty);
      double statistic = (own.value() - value) / own.stdError();
      double p = uncertainty.test(Restriction.of(hypothesis, contrast, value)).pValue();
      List<Interval> intervals = own.intervals(List.of(level));
      each.add(
          new Coefficient("c" + each.size(), own.value(), own.stdError(), statistic, p, intervals));
    }
    return new Tested(uncertainty.test(all), each);
  }
}
