package dev.panelkit.core.design;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.internal.formula.Expr;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One regressor: its name, and how it relates to the outcome's past. */
public final class Term implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Facts facts;

  /** How many of the outcome's columns a term reads in earlier periods. */
  enum Past {
    NONE,
    SOME,
    ALL
  }

  record Facts(
      String name,
      String series,
      List<Expr> parts,
      Role role,
      ColumnSigns.Nature nature,
      boolean nuisance,
      int lag,
      int outcomeLag,
      Past past,
      boolean declaredPredetermined,
      boolean declaredEndogenous,
      @Nullable Integer behindOutcome)
      implements Serializable {}

  Term(Facts facts) {
    this.facts = facts;
  }

  /** The expressions whose product it is. */
  @Internal
  public List<Expr> parts() {
    return facts.parts;
  }

  @Internal
  public Role role() {
    return facts.role;
  }

  /**
   * Whether it is a dummy that is unlikely to be of interest in itself: one of three or more from
   * the same i(), or one for a single period. Diagnostics speak of the other terms.
   */
  public boolean isNuisance() {
    return facts.nuisance;
  }

  /** Whether it is 1 in one period and 0 in all others. */
  public boolean isPeriodDummy() {
    return period() >= 0;
  }

  int period() {
    return facts.nature.period();
  }

  /** Whether it reads earlier values of some of the outcome's columns, but not of all. */
  public boolean readsPartOfPastOutcome() {
    return facts.past == Past.SOME;
  }

  public String name() {
    return facts.name;
  }

  /** A key that the lags of one series share, such as x, l(x) and l(x, 2). */
  public String series() {
    return facts.series;
  }

  /** The most recent lag that the term reads. */
  public int lag() {
    return facts.lag;
  }

  /** Which lag of the outcome this is, or 0 if it is none. */
  public int outcomeLag() {
    return facts.outcomeLag;
  }

  /**
   * If it reads all the outcome's columns in any way, by how many steps its latest reading lies
   * behind the outcome's: 2 for d(l(y, 2)), and −1 for f(y).
   */
  public OptionalInt behindOutcome() {
    return facts.behindOutcome == null ? OptionalInt.empty() : OptionalInt.of(facts.behindOutcome);
  }

  /** Whether it is built from earlier outcomes: a plain lag, or something like l(y):x. */
  public boolean readsPastOutcome() {
    return facts.past == Past.ALL;
  }

  /** If its values, but not its form, show it to be a lag of the outcome, a clause that says so. */
  public Optional<String> likenessToOutcome() {
    return Optional.of(facts.nature.likeness()).filter(clause -> !clause.isEmpty());
  }

  /** Whether it is built from earlier outcomes, in the formula or beforehand. */
  public boolean holdsPastOutcome() {
    return readsPastOutcome() || !facts.nature.likeness().isEmpty();
  }

  /** Whether it may respond to past shocks, by its form or by the user's word. */
  public boolean isPredetermined() {
    return readsPastOutcome() || facts.declaredPredetermined;
  }

  /** Whether it reads a column that {@code --endogenous} names. */
  public boolean isEndogenous() {
    return facts.declaredEndogenous;
  }
}
