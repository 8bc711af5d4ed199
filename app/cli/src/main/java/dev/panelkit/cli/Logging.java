package dev.panelkit.cli;

/** Starts Logback only on request, since starting it takes longer than a small fit. */
final class Logging {
  private Logging() {}

  static void configure(boolean verbose) {
    System.setProperty("slf4j.internal.verbosity", "WARN");
    if (!verbose) {
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    }
  }
}
