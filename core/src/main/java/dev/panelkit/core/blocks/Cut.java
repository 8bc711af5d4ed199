package dev.panelkit.core.blocks;

import java.io.Serializable;

/**
 * A place between two of a unit's T usable rows: after row ⌊(T·numerator + bias)/denominator⌋, kept
 * between 0 and T.
 */
public record Cut(int numerator, int denominator, int bias) implements Serializable {
  public static final Cut START = floor(0, 1);
  public static final Cut END = floor(1, 1);

  public Cut {
    if (denominator < 1) {
      throw new IllegalArgumentException("The denominator must be positive.");
    }
  }

  /** After a fraction of the rows, rounded down. */
  public static Cut floor(int numerator, int denominator) {
    return new Cut(numerator, denominator, 0);
  }

  /** After a fraction of the rows, rounded up. */
  public static Cut ceiling(int numerator, int denominator) {
    return new Cut(numerator, denominator, denominator - 1);
  }

  /** The number of rows before the cut. */
  public int in(int rows) {
    return (int) Math.max(0, Math.min(rows, ((long) rows * numerator + bias) / denominator));
  }
}
