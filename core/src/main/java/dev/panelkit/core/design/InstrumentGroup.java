package dev.panelkit.core.design;

import dev.panelkit.core.toolkit.Limits;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * One gmm() or iv() among GMM's instruments.
 *
 * @param byLag whether it is gmm(), with a column for each lag and period, and not iv(), with one
 *     for each series
 * @param from the nearest lag of gmm(); a lead is negative
 * @param to its farthest lag
 * @param collapse whether gmm() has one column for each lag, for all periods
 * @param passthru whether iv() enters the transformed equation in levels
 */
public record InstrumentGroup(
    boolean byLag,
    List<Member> members,
    int from,
    int to,
    boolean collapse,
    Equation equation,
    boolean passthru) {
  /** The equations that a group instruments. */
  public enum Equation {
    DIFF,
    LEVEL,
    BOTH
  }

  /**
   * One series.
   *
   * @param column where {@link Design#earlier} finds it; its values may be missing in usable rows
   * @param lag the most recent lag that it reads
   * @param behindOutcome as {@link Term#behindOutcome}
   */
  public record Member(String name, int column, int lag, OptionalInt behindOutcome) {}

  /** As a user would write it, with a long list of series cut short. */
  @Override
  public String toString() {
    String series =
        members.stream().limit(6).map(Member::name).collect(Collectors.joining(" + "))
            + (members.size() > 6 ? " + " + (members.size() - 6) + " more" : "");
    String lags = ", " + from + ":" + (to == Limits.LAG ? "all" : to);
    String flags = (collapse ? ", collapse = true" : "") + (passthru ? ", passthru = true" : "");
    String eq =
        equation == Equation.BOTH
            ? ""
            : ", eq = \"" + equation.name().toLowerCase(Locale.ROOT) + '"';
    return (byLag ? "gmm(" + series + lags : "iv(" + series) + flags + eq + ")";
  }
}
