package dev.panelkit.core.result;

/** A confidence interval at a level such as 0.95. */
public record Interval(double level, double lower, double upper) {
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  public double length() {
    return upper - lower;
  }
}
