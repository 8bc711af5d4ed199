package dev.panelkit.estimators.moment;

import dev.panelkit.core.InputException;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.toolkit.Words;
import java.util.List;

/** Why the moment conditions cannot be formed or solved, in the user's terms. */
final class MomentRefusals {
  private MomentRefusals() {}

  static InputException sparse(String unit, int periodsApart) {
    return new InputException(
        "The rows of %s lie over %s periods apart on average, which is too far for bc to"
            + " follow. Give a longer --time-step, or use another method.",
        Words.quote(unit), Words.number(periodsApart));
  }

  static NotIdentifiedException collinear(String term) {
    return new NotIdentifiedException(
        "The other terms and the effects explain %s. Leave it out.", Words.quote(term));
  }

  static NotIdentifiedException noInstrument(String term) {
    return new NotIdentifiedException(
        "The past of %s says nothing of its later changes, as with a treatment that is never"
            + " reversed, so bc cannot let it respond to shocks. Take it as exogenous, or use mwj.",
        Words.quote(term));
  }

  static NotIdentifiedException weakInstruments(List<String> terms) {
    return new NotIdentifiedException(
        "The past of %s says too little of later changes for bc to allow for feedback. Allow it for"
            + " fewer terms, with --predetermined, or use gmm.",
        Words.list(terms));
  }

  static NotIdentifiedException noRoot() {
    return new NotIdentifiedException(
        "The moment of bc has no root, so errors from its slope do not exist. Use bc:score, which"
            + " needs none.");
  }

  static NotIdentifiedException diverged() {
    return new NotIdentifiedException(
        "The moment conditions of bc have no solution near the within estimate. Use fewer lags or"
            + " predetermined terms, or another method.");
  }
}
