package dev.panelkit.core.method;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Words;

/**
 * An ability: the counts of parameters that {@link Counts} does not hold.
 *
 * @param all the coefficients and every absorbed effect
 * @param exact whether that is their rank; if not, it is an upper bound
 * @param besidePeriods the K of errors that are also clustered by period
 */
public record Parameters(long all, boolean exact, int besidePeriods) {
  /** The rows less all parameters, which must leave some. */
  public long residualDf(long observations) {
    if (observations <= all) {
      throw new InputException(
          "%s leave no degrees of freedom for %s. Use fewer terms or effects.",
          Words.count(observations, "usable row"), Words.count(all, "parameter"));
    }
    return observations - all;
  }

  /** Words to end the description of an inference that rests on {@link #all}. */
  public String caveat() {
    return exact
        ? ""
        : ", counting " + Words.count(all, "parameter") + " as an upper bound on their rank";
  }
}
