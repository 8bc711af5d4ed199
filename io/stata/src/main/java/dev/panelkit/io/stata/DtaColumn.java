package dev.panelkit.io.stata;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnFiller;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Moves one variable from the records to a table. As a label, a number takes its date or value
 * label.
 */
final class DtaColumn {
  private static final Pattern DATED = Pattern.compile("(18|19|20)\\d\\d([qQmM/-]?\\d[\\d/-]*)?");
  private static final LocalDate EPOCH = LocalDate.of(1960, 1, 1);

  private final DtaInput in;
  private final DtaLabels labels;
  private final DtaVariable variable;
  private final ColumnRequest.Selected selected;
  private final ColumnFiller filler;
  private final Map<Double, String> valueLabels;
  private final Set<String> labelTexts;
  private final boolean labelsAreNumbers;
  private final boolean isTime;
  private final boolean ignoresLabels;
  private final Map<Double, String> spellings = new HashMap<>();

  /** The letter of the date format, or 0. */
  private final char calendar;

  DtaColumn(
      DtaInput in,
      DtaLayout layout,
      DtaLabels labels,
      ColumnRequest.Selected selected,
      boolean isTime,
      Execution execution)
      throws IOException {
    this.in = in;
    this.labels = labels;
    this.selected = selected;
    variable = layout.variables.get(selected.index());
    filler = new ColumnFiller(selected, row -> "observation " + (row + 1) + " of " + in.source);
    Map<Double, String> named = labels.of(variable);
    valueLabels = !isTime || nameAllPeriods(named, variable, layout, execution) ? named : Map.of();
    ignoresLabels = valueLabels.size() < named.size();
    labelsAreNumbers =
        !valueLabels.isEmpty()
            && valueLabels.values().stream().allMatch(label -> Cells.number(label).isPresent());
    this.isTime = isTime;
    labelTexts = new HashSet<>(valueLabels.values());
    calendar = variable.calendar();
  }

  /**
   * Periods keep their codes, which are in order, unless every one of them has a label that starts
   * with its year. Those show the gaps.
   */
  private static boolean nameAllPeriods(
      Map<Double, String> labels, DtaVariable variable, DtaLayout layout, Execution execution)
      throws IOException {
    if (labels.isEmpty()
        || variable.type().compareTo(DtaVariable.Type.TEXT) >= 0
        || !labels.values().stream().allMatch(label -> DATED.matcher(label).matches())) {
      return false;
    }
    Set<Double> codes = new HashSet<>();
    layout.forEachRecord(execution, record -> codes.add(variable.number(record)));
    codes.remove(Double.NaN);
    return labels.keySet().containsAll(codes);
  }

  void add(ByteBuffer record) {
    switch (variable.type()) {
      case TEXT -> filler.text(in.text(record, variable.offset(), variable.width()));
      case LONG_TEXT -> filler.text(labels.longText(record, variable.offset()));
      default -> {
        double value = variable.number(record);
        if ((selected.kind() == ColumnRequest.Kind.LABELS || (isTime && labelsAreNumbers))
            && Double.isFinite(value)) {
          filler.text(spellings.computeIfAbsent(value, this::spell));
        } else {
          filler.number(value);
        }
      }
    }
  }

  void addTo(Table.Builder table) {
    filler.addTo(table);
    if (ignoresLabels && calendar == 0) {
      String note =
          "The periods are the codes of %s, since not every one has a label that names its year.";
      table.note(note.formatted(variable.name()));
    }
    if (labelsAreNumbers && (isTime || selected.kind() == ColumnRequest.Kind.NUMBERS)) {
      String use =
          isTime
              ? "The labels are taken as the periods."
              : "As in Stata its codes are used, not the labels.";
      table.note(variable.name() + " has numbers as value labels. " + use);
    }
    if (calendar != 0 && selected.kind() == ColumnRequest.Kind.NUMBERS) {
      String note =
          "As a number, %s counts %s periods from 1960, as in Stata. To compare it with a date, put"
              + " the date in quotes.";
      table.note(note.formatted(variable.name(), variable.format()));
    }
  }

  private String spell(double value) {
    long count = (long) Math.floor(value);
    if (calendar == 'c' || calendar == 'C') {
      long seconds = Math.round(Math.max(-1e11, Math.min(1e11, value / 1000)));
      return EPOCH.atStartOfDay().plusSeconds(seconds).toString();
    }
    if (calendar != 0 && Math.abs(value) < 3e6) {
      int parts = calendar == 'w' ? 52 : calendar == 'm' ? 12 : calendar == 'q' ? 4 : 2;
      return calendar == 'd'
          ? EPOCH.plusDays(count).toString()
          : String.valueOf(1960 + Math.floorDiv(count, parts))
              + calendar
              + (Math.floorMod(count, parts) + 1);
    }
    String code =
        variable.type() == DtaVariable.Type.FLOAT && value != count
            ? Float.toString((float) value)
            : Words.plain(value);
    return valueLabels.getOrDefault(value, labelTexts.contains(code) ? code + " (no label)" : code);
  }
}
