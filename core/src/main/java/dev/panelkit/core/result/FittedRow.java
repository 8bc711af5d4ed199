package dev.panelkit.core.result;

/** One usable row taken apart: outcome = linear + unitEffect + timeEffect + residual. */
public record FittedRow(
    String unit, String time, double outcome, double linear, double unitEffect, double timeEffect) {
  public double fitted() {
    return linear + unitEffect + timeEffect;
  }

  public double residual() {
    return outcome - fitted();
  }
}
