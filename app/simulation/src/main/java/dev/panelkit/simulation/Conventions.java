package dev.panelkit.simulation;

import java.util.Map;
import java.util.Set;

/**
 * Where a study departs from the exact truth and the whole sample, to follow a published one.
 *
 * @param truths the value to measure against, by design
 * @param withoutFirstPeriod the methods that do not see period 0
 */
record Conventions(Map<String, Double> truths, Set<String> withoutFirstPeriod) {
  static final Conventions EXACT = new Conventions(Map.of(), Set.of());
}
