package dev.panelkit.engine.internal;

import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds ids that differ so little that they are more often one id typed twice than two ids. */
final class CaseTwins {

  private CaseTwins() {}

  /** For each column of labels that has any. */
  static List<String> warnings(Table table) {
    List<String> warnings = new ArrayList<>();
    for (String name : table.names()) {
      if (table.isLabelled(name) && !table.labels(name).areNumbered()) {
        List<String> levels = table.labels(name).levels();
        List<String> pairs = pairs(levels);
        if (!pairs.isEmpty()) {
          String twins =
              "In %s, %s differ only in case%s. They are kept apart; if they are the same, spell"
                  + " them alike.";
          String more =
              pairs.size() > 1 ? ", as do " + Words.count(pairs.size() - 1, "further pair") : "";
          warnings.add(twins.formatted(Words.quote(name), pairs.get(0), more));
        }
        // Programs that convert a workbook may leave its spelling of a line break in the text.
        String escaped =
            "In %s, %s holds _x000D_, which is Excel's line break. Remove it, or read the workbook"
                + " itself; otherwise one id may count as two.";
        levels.stream()
            .filter(level -> level.contains("_x000D_"))
            .limit(1)
            .forEach(id -> warnings.add(escaped.formatted(Words.quote(name), Words.quote(id))));
      }
    }
    return warnings;
  }

  private static List<String> pairs(List<String> levels) {
    Map<String, String> byLowerCase = new HashMap<>();
    List<String> pairs = new ArrayList<>();

    for (String level : levels) {
      String lower = level.toLowerCase(Locale.ROOT);
      // Of two twins, one at least has a capital.
      String twin = lower.equals(level) ? null : byLowerCase.putIfAbsent(lower, level);
      if (twin != null) {
        pairs.add(Words.quote(twin) + " and " + Words.quote(level));
      }
    }
    for (String level : levels) {
      if (byLowerCase.containsKey(level)) {
        pairs.add(Words.quote(byLowerCase.get(level)) + " and " + Words.quote(level));
      }
    }
    return pairs;
  }
}
