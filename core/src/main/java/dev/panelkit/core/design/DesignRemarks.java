package dev.panelkit.core.design;

import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What building a design had to say, in a form that the parts of a panel can add up.
 *
 * @param readings how a column of text or of periods is taken
 * @param notes on factors
 * @param undefined for each way in which a value came out undefined, the number of rows
 * @param unmatched a warning and a hint for each text that a column never holds
 * @param gaps the rows that lost a lag to a gap, with advice on the time step
 * @param excluded the rows that lags read although the filter excludes them, with an example
 */
@Internal
public record DesignRemarks(
    List<String> readings,
    List<String> notes,
    Map<String, Long> undefined,
    Map<String, String> unmatched,
    Tally gaps,
    Tally excluded) {
  /** A number of rows, and a text that goes with them. */
  public record Tally(long rows, String text) implements Serializable {
    public static final Tally NONE = new Tally(0, "");
  }

  public List<String> warnings(Sample sample) {
    List<String> warnings = new ArrayList<>();
    unmatched.forEach((warning, hint) -> warnings.add((warning + " " + hint).strip()));
    undefined.forEach(
        (what, rows) ->
            warnings.add(
                what + " in " + Words.count(rows, "row") + ", where it counts as missing."));
    gapWarning(gaps, sample).ifPresent(warnings::add);
    if (excluded.rows > 0) {
      warnings.add(
          ExcludedRows.account("Lags or differences in the formula", excluded.rows, excluded.text)
              + " If those values must not be used, repeat the condition for each lag, as in x > 0"
              + " & l(x) > 0.");
    }
    return warnings;
  }

  /** The time step is called into question when gaps cost over a tenth of the rows. */
  static boolean areMany(long lost, Sample sample) {
    return 10 * lost > lost + sample.observations();
  }

  public static Optional<String> gapWarning(Tally gaps, Sample sample) {
    String lost = Words.count(gaps.rows, "row") + " lost a lag to a gap in time, at a step of ";
    String warning = (lost + sample.timeStep() + ". " + gaps.text).strip();
    return Optional.of(warning).filter(any -> areMany(gaps.rows, sample));
  }
}
