package dev.panelkit.estimators.factor;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.ShortPanelException;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.toolkit.Words;

/** Why factors cannot be estimated, in the user's terms. */
@Internal
public final class FactorRefusals {
  private FactorRefusals() {}

  static InputException tooMany(int asked, int most, Sample sample) {
    return new ShortPanelException(
        String.format(
            "%s are more than a panel of %s and up to %s can bear, since they would use up over"
                + " three quarters of what its effects leave. %s",
            asked == 1 ? "Factors" : Words.count(asked, "factor"),
            Words.count(sample.units(), "unit"),
            Words.count(sample.longest(), "period"),
            most > 0 ? "Give factors=" + most + " at most." : "Use a method without factors."));
  }

  static NotIdentifiedException absorbed(String term) {
    return new NotIdentifiedException(
        "The factors and the other terms explain %s. Leave it out, or use fewer factors.",
        Words.quote(term));
  }

  static NotIdentifiedException collinear() {
    return new NotIdentifiedException("The terms are collinear in these units. Use fewer terms.");
  }

  public static NotIdentifiedException unsettled(int factors) {
    return new NotIdentifiedException(
        "The search for %s does not converge, as happens when the data hold fewer, or when few"
            + " units share some of the periods. Use fewer factors, or leave out the thinly covered"
            + " periods with --where.",
        Words.count(factors, "factor"));
  }

  static InputException tooVariedForSpark() {
    return new InputException(
        "Factors cannot run on Spark for this panel: its units differ too much in their periods or"
            + " weights, or have too many periods and terms. Use a balanced part of it, or fit on"
            + " one machine.");
  }

  static InputException shortOnSpark(int rows) {
    return new InputException(
        "Factors cannot run on Spark while some units have under %s, which they would fit exactly."
            + " Leave those units out, or fit on one machine.",
        Words.count(rows, "row"));
  }
}
