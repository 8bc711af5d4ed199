package dev.panelkit.core.design;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.StringJoiner;

/**
 * Which rows were used, and what became of the rest.
 *
 * @param rowsRead the rows of the source
 * @param observations the usable rows, N
 * @param units the units with usable rows, n
 * @param shortest the fewest usable rows of a unit
 * @param longest the most usable rows of a unit
 * @param timeStep the step in words
 * @param periods each period with usable rows, in time order
 * @param droppedRows the rows left out, each under the first reason that applies
 * @param droppedUnits how many units have no usable row
 * @param droppedUnitIds the first few of those
 */
public record Sample(
    long rowsRead,
    long observations,
    long units,
    int shortest,
    int longest,
    String timeStep,
    List<Period> periods,
    List<Drop> droppedRows,
    long droppedUnits,
    List<String> droppedUnitIds) {

  @Internal
  public static final String UNINDEXED = "without a unit or a period (empty, NA or the like)";

  @Internal public static final int NAMED_UNITS = 5;

  /** A period, and how many units are used in it. */
  public record Period(String label, long units) {}

  /** Rows left out for one reason. */
  public record Drop(String reason, long rows) {}

  /** That of all the rows that have a unit and a period. */
  @Internal
  public static Sample of(Panel panel) {
    return new Layout(panel, new RowChoice(panel, Expr::text), null, null).sample;
  }

  /** Whether every unit is used in every period. */
  public boolean isBalanced() {
    return observations == units * periods.size();
  }

  /** Refuses a sample that no method can use, with any advice on the time step. */
  @Internal
  public void requireUsable(String stepAdvice) {
    if (units >= 2) {
      return;
    }
    String opening = " Of " + Words.count(rowsRead, "row") + ", dropped: ";
    var account = new StringJoiner("; ", opening, ". The time step is " + timeStep + ".");
    droppedRows.forEach(drop -> account.add(Words.number(drop.rows) + " " + drop.reason));
    String lone =
        "Only one unit has usable rows"
            + (stepAdvice.isEmpty() ? ", and a panel needs at least two." : ".");
    String finding = (units == 0 ? "There are no usable rows." : lone) + account.setEmptyValue("");
    throw new InputException(finding + " " + (stepAdvice.isEmpty() ? remedy() : stepAdvice));
  }

  private String remedy() {
    if (units > 0) {
      return "Check that --unit names the column of ids.";
    }
    return droppedRows.stream()
            .anyMatch(drop -> drop.reason.equals(UNINDEXED) && 2 * drop.rows >= rowsRead)
        ? "Fill in the unit and the period in every row; merged cells leave all but their first row"
            + " empty."
        : "Check the formula's lags and --where.";
  }
}
