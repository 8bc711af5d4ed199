package dev.panelkit.core.result;

import java.util.List;

/**
 * How methods did on twins of a user's panel.
 *
 * @param formula as typed
 * @param level of the intervals
 * @param rows by kind of twin, term and method
 * @param notes what the twins assume
 * @param warnings why runs failed or methods were left out, and reasons to doubt the twins
 */
public record TwinReport(
    String formula,
    Provenance provenance,
    double level,
    List<Row> rows,
    List<String> notes,
    List<String> warnings)
    implements Report {
  /**
   * One method's figures for one quantity.
   *
   * @param term a regressor, or "persistence"
   * @param figures whose design is the kind of twin, and whose periods are the mean length of a
   *     unit
   */
  public record Row(String term, SimulationRow figures) {}
}
