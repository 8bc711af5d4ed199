package dev.panelkit.core.design;

import java.io.Serializable;

/** One regressor: its name, and how it relates to the outcome's past. */
public final class Term implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final String series;
  private final int lag;
  private final int outcomeLag;
  private final boolean readsPastOutcome;
  private final boolean declaredPredetermined;

  Term(
      String name,
      String series,
      int lag,
      int outcomeLag,
      boolean readsPastOutcome,
      boolean declaredPredetermined) {
    this.name = name;
    this.series = series;
    this.lag = lag;
    this.outcomeLag = outcomeLag;
    this.readsPastOutcome = readsPastOutcome;
    this.declaredPredetermined = declaredPredetermined;
  }

  public String name() {
    return name;
  }

  /** A key that the lags of one series share, such as x, l(x) and l(x, 2). */
  public String series() {
    return series;
  }

  /** The most recent lag that the term reads. */
  public int lag() {
    return lag;
  }

  /** Which lag of the outcome this is, or 0 if it is none. */
  public int outcomeLag() {
    return outcomeLag;
  }

  /** Whether it is built from earlier outcomes: a plain lag, or something like l(y):x. */
  public boolean readsPastOutcome() {
    return readsPastOutcome;
  }

  /** Whether it may respond to past shocks, by its form or by the user's word. */
  public boolean isPredetermined() {
    return readsPastOutcome || declaredPredetermined;
  }
}
