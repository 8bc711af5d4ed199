package dev.panelkit.core.result;

/**
 * Where a report came from.
 *
 * @param version of panelkit
 * @param seed of every random draw
 * @param source the name of the data
 * @param command a command line that gives the same numbers
 */
public record Provenance(String version, long seed, String source, String command) {}
