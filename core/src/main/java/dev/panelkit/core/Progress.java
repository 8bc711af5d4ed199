package dev.panelkit.core;

/** Hears how far a long stage has come. Calls come from worker threads, one at a time a stage. */
@FunctionalInterface
public interface Progress {
  /** Reports that {@code done} of {@code total} steps of the named stage are finished. */
  void update(String stage, long done, long total);
}
