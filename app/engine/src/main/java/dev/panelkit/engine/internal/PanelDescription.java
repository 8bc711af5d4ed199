package dev.panelkit.engine.internal;

import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.DesignRemarks;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.design.internal.panel.StepAdvice;
import dev.panelkit.core.design.internal.time.TimeOptions;
import dev.panelkit.core.result.PanelSummary;
import dev.panelkit.core.result.Provenance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;

/** Summarises a table as a panel. */
public final class PanelDescription {
  private PanelDescription() {}

  public static PanelSummary of(
      Table table,
      String unit,
      TimeOptions time,
      Map<String, String> layout,
      Provenance provenance) {
    Map<String, String> settings = new TreeMap<>(layout);
    settings.putAll(Map.of("unit", unit, "time", time.column()));
    var panel = new Panel(table, unit, time);
    Sample sample = Sample.of(panel);
    long gaps = 0;
    long units = 0;
    long skipped = 0;
    for (int i = 0; i < panel.units(); i++) {
      units += panel.isUnbroken(i) ? 0 : 1;
      for (int row = panel.start(i) + 1; row < panel.start(i + 1); row++) {
        long missed = panel.position(row) - panel.position(row - 1) - 1;
        gaps += missed > 0 ? 1 : 0;
        skipped += missed;
      }
    }
    List<String> notes = new ArrayList<>(table.notes());
    notes.addAll(CaseTwins.warnings(table));
    Labels ids = table.labels(unit);
    Aggregates.warning(ids, () -> Set.copyOf(ids.levels())).ifPresent(notes::add);
    var lost = new DesignRemarks.Tally(gaps, gaps == 0 ? "" : StepAdvice.of(panel));
    DesignRemarks.gapWarning(lost, sample).ifPresent(text -> notes.add("With one lag: " + text));
    List<PanelSummary.Column> columns =
        table.names().stream()
            .filter(name -> !name.equals(unit) && !name.equals(time.column()))
            .map(name -> column(panel, name))
            .toList();
    return new PanelSummary(
        provenance, settings, sample, gaps, units, skipped, columns, List.copyOf(notes));
  }

  private static PanelSummary.Column column(Panel panel, String name) {
    double none = Double.NaN;
    if (!panel.table().isNumeric(name)) {
      int[] codes = panel.arrange(panel.table().labels(name).codes());
      long missing = Arrays.stream(codes).filter(code -> code < 0).count();
      return new PanelSummary.Column(name, false, missing, none, none, none, none, none, none);
    }
    double[] values = panel.arrange(panel.table().numbers(name));
    double[] means = new double[panel.units()];
    double within = 0;
    for (int unit = 0; unit < means.length; unit++) {
      double[] own = present(values, panel.start(unit), panel.start(unit + 1));
      means[unit] = StatUtils.mean(own);
      within += own.length == 0 ? 0 : StatUtils.variance(own) * (own.length - 1);
    }
    double[] all = present(values, 0, values.length);
    return new PanelSummary.Column(
        name,
        true,
        (long) values.length - all.length,
        StatUtils.mean(all),
        Math.sqrt(StatUtils.variance(all)),
        Math.sqrt(StatUtils.variance(present(means, 0, means.length))),
        all.length < 2 ? none : Math.sqrt(within / (all.length - 1)),
        StatUtils.min(all),
        StatUtils.max(all));
  }

  private static double[] present(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).filter(value -> !Double.isNaN(value)).toArray();
  }
}
