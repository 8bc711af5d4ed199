package dev.panelkit.core.result;

import dev.panelkit.core.Internal;
import java.util.List;

/**
 * A function of the coefficients, such as a long-run effect.
 *
 * @param estimate NaN where it is undefined
 * @param stdError by the delta method
 * @param intervals one for each level; an end may be infinite
 * @param note why it is undefined or doubtful, or else empty
 * @param topic its kind, and the regressor whose effect it is
 * @param period of a lasting change in which that effect is reached; otherwise 0
 */
public record Quantity(
    String name,
    double estimate,
    double stdError,
    List<Interval> intervals,
    String note,
    Topic topic,
    int period) {
  public Quantity(
      String name, double estimate, double stdError, List<Interval> intervals, String note) {
    this(name, estimate, stdError, intervals, note, Topic.OTHER, 0);
  }

  @Internal
  public Quantity about(Topic other, int inPeriod) {
    return new Quantity(name, estimate, stdError, intervals, note, other, inPeriod);
  }
}
