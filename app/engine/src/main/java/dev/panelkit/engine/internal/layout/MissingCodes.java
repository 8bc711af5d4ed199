package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The codes of {@code --missing}. Numbers match by value, and the index is left alone. */
final class MissingCodes {
  private final List<String> codes;
  private final Set<String> met = new HashSet<>();

  MissingCodes(List<String> codes) {
    this.codes = codes;
  }

  /** For codes that the user has not named, of which nothing is said unless a cell holds one. */
  Table applyIfMet(Table table, Names index) {
    blanked(table, index);
    return new MissingCodes(codes.stream().filter(met::contains).toList())
        .applyTo(table, index, Set.of());
  }

  /** The reader has taken some of the codes as missing already. */
  Table applyTo(Table table, Names index, Set<String> metAsText) {
    if (codes.isEmpty()) {
      return table;
    }
    met.addAll(metAsText);
    Table.Builder changed = blanked(table, index);
    Map<Boolean, List<String>> byUse =
        codes.stream()
            .collect(
                Collectors.groupingBy(
                    met::contains, Collectors.mapping(Words::quote, Collectors.toList())));
    byUse.forEach(
        (used, own) ->
            changed.note(
                used
                    ? "Took " + Words.list(own) + " as missing."
                    : "No cell that was read holds the missing code " + Words.list(own) + "."));
    return changed.build();
  }

  private Table.Builder blanked(Table table, Names index) {
    Table.Builder changed = table.toBuilder();
    for (String name : table.names().stream().filter(name -> !index.has(name)).toList()) {
      if (table.isNumeric(name)) {
        changed.numbers(name, blank(table.numbers(name)));
      }
      if (table.isLabelled(name)) {
        Labels labels = table.labels(name);
        boolean[] isCode = new boolean[labels.levels().size()];
        for (int level = 0; level < isCode.length; level++) {
          isCode[level] = matches(labels.levels().get(level));
        }
        changed.labels(
            name,
            labels.pick(
                IntStream.range(0, labels.size())
                    .map(row -> labels.code(row) >= 0 && isCode[labels.code(row)] ? -1 : row)
                    .toArray()));
      }
    }
    return changed;
  }

  private double[] blank(double[] values) {
    double[] blanked = values.clone();
    for (String code : codes) {
      double wanted = Cells.number(code).orElse(Double.NaN);
      // A code such as -99.99 may have been stored in single precision.
      double single = (float) wanted;
      for (int row = 0; row < values.length; row++) {
        if (values[row] == wanted || (values[row] == single && wanted != Math.rint(wanted))) {
          blanked[row] = Double.NaN;
          met.add(code);
        }
      }
    }
    return blanked;
  }

  private boolean matches(String label) {
    double value = Cells.number(label).orElse(Double.NaN);
    List<String> found =
        codes.stream()
            .filter(code -> code.equals(label) || Cells.number(code).orElse(Double.NaN) == value)
            .toList();
    met.addAll(found);
    return !found.isEmpty();
  }
}
