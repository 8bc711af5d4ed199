package dev.panelkit.core.design;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What some parts of a panel hold, in a form that adds up and does not grow with n.
 *
 * @param rowsByPeriod the usable rows in each period of the time axis
 * @param factors by the spelling of each factor, its levels, and whether a usable row has each
 * @param worded the lagged factors whose columns hold something other than numbers
 */
@Internal
public record PartSurvey(
    long[] rowsByPeriod, Map<String, Map<String, Boolean>> factors, Set<String> worded)
    implements Serializable {
  public static final PartSurvey EMPTY = new PartSurvey(new long[0], Map.of(), Set.of());

  private static final int MOST_LEVELS = 100_000;

  public PartSurvey {
    factors.forEach(
        (factor, levels) -> {
          if (levels.size() > MOST_LEVELS) {
            throw new InputException(
                "The factor "
                    + factor
                    + " has over "
                    + Words.count(MOST_LEVELS, "level")
                    + ", which is the limit on Spark. Use coarser levels, or filter the data set"
                    + " first.");
          }
        });
  }

  public PartSurvey plus(PartSurvey other) {
    long[] rows = new long[Math.max(rowsByPeriod.length, other.rowsByPeriod.length)];
    Map<String, Map<String, Boolean>> all = new HashMap<>();
    Set<String> words = new HashSet<>();
    for (PartSurvey part : List.of(this, other)) {
      for (int period = 0; period < part.rowsByPeriod.length; period++) {
        rows[period] += part.rowsByPeriod[period];
      }
      part.factors.forEach(
          (factor, levels) -> {
            Map<String, Boolean> known = all.computeIfAbsent(factor, unused -> new HashMap<>());
            levels.forEach((level, used) -> known.merge(level, used, Boolean::logicalOr));
          });
      words.addAll(part.worded);
    }
    return new PartSurvey(rows, all, words);
  }

  BitSet lonePeriods() {
    var lone = new BitSet();
    IntStream.range(0, rowsByPeriod.length).filter(p -> rowsByPeriod[p] == 1).forEach(lone::set);
    return lone;
  }
}
