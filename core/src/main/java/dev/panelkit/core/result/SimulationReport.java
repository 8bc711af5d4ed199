package dev.panelkit.core.result;

import java.util.List;

/**
 * The results of a simulation.
 *
 * @param level of the intervals
 * @param rows by design, n, T and method
 * @param notes each design's target, and the bias that theory predicts
 * @param warnings why runs failed
 */
public record SimulationReport(
    Provenance provenance,
    double level,
    List<SimulationRow> rows,
    List<String> notes,
    List<String> warnings)
    implements Report {}
