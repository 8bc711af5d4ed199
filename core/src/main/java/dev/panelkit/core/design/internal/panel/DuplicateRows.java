package dev.panelkit.core.design.internal.panel;

import dev.panelkit.core.InputException;
import java.util.List;

/** Two rows with one unit and period. Whoever has the source can find what tells them apart. */
public final class DuplicateRows extends InputException {
  private static final long serialVersionUID = 1L;
  private static final String REMEDY =
      " A panel has one row for each unit and period: choose rows with --subset, remove one, or"
          + " name a finer --unit or --time.";

  /** The message without its remedy. */
  public final String finding;

  /** The id of the rows' unit. */
  public final String unit;

  public final transient List<String> places;

  /**
   * Words the refusal.
   *
   * @param what such as "firm 'a' has year '2001'"
   * @param more a further sentence after a space, or nothing
   */
  public DuplicateRows(String unit, String what, List<String> places, String source, String more) {
    super(finding(what, places, source) + REMEDY + more);
    finding = finding(what, places, source) + more;
    this.unit = unit;
    this.places = places;
  }

  private static String finding(String what, List<String> places, String source) {
    return what + " twice, at " + String.join(" and ", places) + " of " + source + ".";
  }
}
