package dev.panelkit.core.result;

/** Anything that a report writer can write. Later releases may add kinds. */
public interface Report {
  Provenance provenance();
}
