package dev.panelkit.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.internal.formula.AutoLags;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.design.internal.time.TimeAxis;
import dev.panelkit.core.design.internal.time.TimeOptions;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds terms that are a code for the period, as yyyymm is beside a column of dates. */
final class TimeCodes {
  /** Every code starts with a year after this one. */
  private static final int LEAST = 1500;

  private TimeCodes() {}

  static Stream<String> warnings(Design design) {
    Panel panel = design.panel();
    String time = Words.fold(requireNonNull(design.model().settings().get("time")));
    List<String> warnings = new ArrayList<>();
    for (String column : panel.table().names()) {
      // Most columns are ruled out by their first value, before the formula is read again.
      if (panel.table().isNumeric(column)
          && !(panel.table().numbers(column)[0] <= LEAST)
          && !Words.fold(column).equals(time)
          && isAmount(design, column)) {
        warning(panel, column).ifPresent(warnings::add);
      }
    }
    return warnings.stream();
  }

  private static boolean isAmount(Design design, String column) {
    return AutoLags.parse(design.model().formula())
        .parts()
        .flatMap(Exprs::amounts)
        .anyMatch(column::equals);
  }

  private static Optional<String> warning(Panel panel, String column) {
    double[] values = panel.arrange(panel.table().numbers(column));
    double[] codes = new double[panel.axis().periods()];
    for (int row = 0; row < values.length; row++) {
      double seen = codes[panel.period(row)];
      if (!(values[row] > LEAST) || (seen > 0 && seen != values[row])) {
        return Optional.empty();
      }
      codes[panel.period(row)] = values[row];
    }
    List<String> labels =
        Arrays.stream(codes).filter(code -> code > 0).distinct().mapToObj(Words::plain).toList();
    try {
      return labels.size() < 3
              || new TimeAxis(labels, new TimeOptions(column, null, null)).countsEvenly()
          ? Optional.empty()
          : Optional.of(
              Words.quote(column)
                  + " looks like a code for the period, which does not grow evenly, and it enters"
                  + " as it is written. For a trend, use the column that --time names.");
    } catch (InputException noCode) {
      return Optional.empty();
    }
  }
}
