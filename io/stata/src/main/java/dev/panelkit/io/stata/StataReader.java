package dev.panelkit.io.stata;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.TableReader;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the description and the labels first, and then goes back for the rows. */
final class StataReader extends Named implements TableReader {
  private static final int DAY = 86_400;

  private static final Option<String> ENCODING =
      Option.text(
          "encoding",
          "The character set of files before release 118; UTF-8 or else windows-1252 if empty");

  StataReader() {
    super("stata", "Stata .dta, releases 108 to 119", ENCODING);
  }

  @Override
  public int confidence(String name, byte[] head) {
    boolean old =
        head.length > 4
            && head[0] >= 102
            && head[0] <= 115
            && (head[1] == 1 || head[1] == 2)
            && head[2] == 1;
    return old || new String(head, StandardCharsets.ISO_8859_1).startsWith("<stata_dta>")
        ? 3
        : name.endsWith(".dta") ? 2 : 0;
  }

  @Override
  public Table read(
      Path file, String source, ColumnRequest request, Options options, Execution execution)
      throws IOException {
    try (var in = new DtaInput(file, source, options.get(ENCODING))) {
      var layout = new DtaLayout(in);

      ColumnRequest wanted = request.withDeclared(layout.unit, layout.time);
      Table.Builder table =
          Table.builder(source)
              .declare(layout.unit, layout.time)
              .places(row -> "observation " + (row + 1));
      if (!wanted.names().equals(request.names())) {
        String unit = Words.quote(String.valueOf(layout.unit));
        String time = Words.quote(String.valueOf(layout.time));
        table.note(source + " declares the unit " + unit + " and the time " + time + ".");
      }
      List<ColumnRequest.Selected> selected =
          wanted.select(layout.variables.stream().map(DtaVariable::name).toList(), source);
      Limits.requireMemory(
          12.0 * (double) layout.rows * selected.size(),
          "The " + Words.count(layout.rows, "row") + " of " + source,
          "Use fewer columns.");
      var variables = selected.stream().map(column -> layout.variables.get(column.index()));
      var labels = new DtaLabels(in, layout, variables.toList(), execution);
      List<DtaColumn> columns = new ArrayList<>();
      for (ColumnRequest.Selected column : selected) {
        columns.add(
            new DtaColumn(in, layout, labels, column, wanted.isTime(column.name()), execution));
      }
      layout.forEachRecord(execution, record -> columns.forEach(column -> column.add(record)));
      declareStep(layout, table);
      columns.forEach(column -> column.addTo(table));
      for (ColumnRequest.Selected column : selected) {
        table.describe(column.name(), layout.description(column.index()));
      }
      in.encodingNote().ifPresent(table::note);
      return table.build();
    }
  }

  /** Stata sets a delta of 1 unless told otherwise, so that one is left to be detected. */
  private static void declareStep(DtaLayout layout, Table.Builder table) {
    char calendar =
        layout.variables.stream()
            .filter(variable -> variable.name().equals(layout.time))
            .map(DtaVariable::calendar)
            .findFirst()
            .orElse('\0');
    double seconds = layout.delta / 1000;
    double step =
        calendar != 'c' && calendar != 'C'
            ? layout.delta
            : seconds % DAY == 0 ? seconds / DAY : seconds;
    if (layout.time != null && layout.delta > 1 && step >= 1) {
      String note = "xtset declares a delta of %s for %s, which is its default --time-step.";
      table.declareTimeStep(Words.plain(step));
      table.note(note.formatted(Words.plain(layout.delta), layout.time));
    }
  }
}
