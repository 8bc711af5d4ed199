package dev.panelkit.engine.internal;

import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds ids that differ so little that they are more often one id typed twice than two ids. */
final class CaseTwins {
  private CaseTwins() {}

  /** One for each column of labels that has any. */
  static List<String> warnings(Table table) {
    return table.names().stream()
        .filter(name -> table.isLabelled(name) && !table.labels(name).areNumbered())
        .flatMap(
            name ->
                Stream.concat(
                    warning(name, table.labels(name).levels()).stream(),
                    escaped(name, table.labels(name).levels()).stream()))
        .toList();
  }

  /** Programs that convert a workbook may leave its spelling of a line break in the text. */
  private static Optional<String> escaped(String column, List<String> levels) {
    return levels.stream()
        .filter(level -> level.contains("_x000D_"))
        .findFirst()
        .map(
            level ->
                String.format(
                    "In %s, %s holds _x000D_, which is Excel's line break. Remove it, or read the"
                        + " workbook itself; otherwise one id may count as two.",
                    Words.quote(column), Words.quote(level)));
  }

  private static Optional<String> warning(String column, List<String> levels) {
    Map<String, String> byLowerCase = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (String level : levels) {
      String lower = level.toLowerCase(Locale.ROOT);
      // Of two twins, one at least has a capital.
      if (!lower.equals(level)) {
        String twin = byLowerCase.putIfAbsent(lower, level);
        if (twin != null) {
          pairs.add(Words.quote(twin) + " and " + Words.quote(level));
        }
      }
    }

    levels.stream()
        .filter(byLowerCase::containsKey)
        .forEach(
            level ->
                pairs.add(
                    Words.quote(byLowerCase.getOrDefault(level, ""))
                        + " and "
                        + Words.quote(level)));
    return pairs.stream()
        .findFirst()
        .map(
            first ->
                "In "
                    + Words.quote(column)
                    + ", "
                    + first
                    + " differ only in case"
                    + (pairs.size() > 1
                        ? ", as do " + Words.count(pairs.size() - 1, "further pair")
                        : "")
                    + ". They are kept apart; if they are the same, spell them alike.");
  }
}
