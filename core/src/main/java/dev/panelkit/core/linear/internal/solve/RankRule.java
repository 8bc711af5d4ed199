package dev.panelkit.core.linear.internal.solve;

/** When a column counts as explained by others. Every figure is a share of a sum of squares. */
public final class RankRule {
  /** Below this share of its squares before any transformation, variation is mere rounding. */
  public static final double ROUNDING = 1e-28;

  /** In the sample, a column with less than this share of its variation left is collinear. */
  static final double COLLINEAR = 1e-13;

  /** A block or a draw with less than this share of a column's variation in the sample has none. */
  static final double ABSENT = 1e-18;

  /** Columns that were well conditioned in the sample are singular where less than this is left. */
  public static final double SINGULAR = 1e-10;

  private RankRule() {}
}
