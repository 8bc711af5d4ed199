package dev.panelkit.core.linear.internal.transform;

import java.util.function.DoubleUnaryOperator;

/**
 * What is done to each unit's rows, before the effects that units share are taken out.
 *
 * @param share of its mean that a row loses under {@link Kind#LESS_MEANS}, given the unit's total
 *     weight
 */
public record UnitStep(Kind kind, DoubleUnaryOperator share) {
  public static final UnitStep WITHIN = new UnitStep(Kind.WITHIN);

  /** The kinds of step. */
  public enum Kind {
    /** The unit's mean and trends are taken out. */
    WITHIN,
    LEVELS,
    DIFFERENCES,
    /** The unit's means are its one row. */
    MEANS,
    LESS_MEANS
  }

  public UnitStep(Kind kind) {
    this(kind, weight -> 0);
  }

  /** Whether a constant survives it. */
  boolean keepsConstant() {
    return kind != Kind.WITHIN && kind != Kind.DIFFERENCES;
  }

  /** Whether it mixes a unit's periods, so that time effects must go through it as dummies. */
  boolean blursPeriods() {
    return kind == Kind.MEANS || kind == Kind.LESS_MEANS;
  }
}
