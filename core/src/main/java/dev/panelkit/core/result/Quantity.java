package dev.panelkit.core.result;

import java.util.List;

/**
 * A function of the coefficients, such as a long-run effect.
 *
 * @param name what it is
 * @param estimate NaN where it is undefined
 * @param stdError by the delta method
 * @param intervals one for each level; an end may be infinite
 * @param note why it is undefined or doubtful, or else empty
 */
public record Quantity(
    String name, double estimate, double stdError, List<Interval> intervals, String note) {}
