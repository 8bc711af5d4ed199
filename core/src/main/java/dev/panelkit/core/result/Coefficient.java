package dev.panelkit.core.result;

import java.util.List;

/** One estimate, with its test against zero and an interval for each level asked for. */
public record Coefficient(
    String term,
    double estimate,
    double stdError,
    double statistic,
    double pValue,
    List<Interval> intervals) {}
