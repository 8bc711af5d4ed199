package dev.panelkit.core.result;

/** A term that an estimator could not identify, and why. */
public record DroppedTerm(String term, String reason) {}
