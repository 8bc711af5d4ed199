package dev.panelkit.core.result;

import java.util.List;

/**
 * Several models of one source, side by side.
 *
 * @param models in the order given
 * @param commonSample whether each uses only the rows that all can use
 */
public record ModelsReport(Provenance provenance, List<FitReport> models, boolean commonSample)
    implements Report {}
