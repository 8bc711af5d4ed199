package dev.panelkit.spark;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Consensus;
import dev.panelkit.core.design.Consensus.PartSurvey;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Joins the surveys of a panel's parts into what all must agree on. */
final class Surveys {
  static final PartSurvey EMPTY = new PartSurvey(new long[0], Map.of(), Set.of());
  private static final int MOST_LEVELS = 100_000;

  private Surveys() {}

  /**
   * Surveys the parts until nothing changes. Once is enough unless a period has a single row or a
   * factor of words is lagged.
   */
  static Consensus agree(SparkParts<StoredRows> stored, Model model, List<String> labels) {
    boolean dropsPeriods =
        model.features().contains(Feature.TIME_EFFECTS)
            && !model.settings().containsKey("keep-singletons");
    var next = new Consensus(model, List.copyOf(labels), List.of(), EMPTY, Map.of());
    while (true) {
      Consensus known = next;
      PartSurvey found =
          stored.reduce(
              rows -> bounded(rows.table().map(known::survey).orElse(EMPTY)), Surveys::plus);
      var lone = new BitSet();
      IntStream.range(0, found.rowsByPeriod().length)
          .filter(p -> found.rowsByPeriod()[p] == 1)
          .forEach(lone::set);
      List<BitSet> rounds = new ArrayList<>(known.lonePeriods());
      if (dropsPeriods && !lone.isEmpty()) {
        rounds.add(lone);
      }
      next = new Consensus(model, known.labels(), rounds, found, Map.of());
      if (rounds.equals(known.lonePeriods()) && found.worded().equals(known.survey().worded())) {
        return next;
      }
    }
  }

  private static PartSurvey plus(PartSurvey one, PartSurvey other) {
    long[] rows = new long[Math.max(one.rowsByPeriod().length, other.rowsByPeriod().length)];
    Map<String, Map<String, Boolean>> all = new HashMap<>();
    Set<String> words = new HashSet<>();
    for (PartSurvey part : List.of(one, other)) {
      for (int period = 0; period < part.rowsByPeriod().length; period++) {
        rows[period] += part.rowsByPeriod()[period];
      }
      for (var factor : part.factors().entrySet()) {
        Map<String, Boolean> known =
            all.computeIfAbsent(factor.getKey(), unused -> new HashMap<>());
        factor.getValue().forEach((level, used) -> known.merge(level, used, Boolean::logicalOr));
      }
      words.addAll(part.worded());
    }
    return bounded(new PartSurvey(rows, all, words));
  }

  private static PartSurvey bounded(PartSurvey survey) {
    for (var factor : survey.factors().entrySet()) {
      if (factor.getValue().size() > MOST_LEVELS) {
        throw new InputException(
            "The factor %s has over %s, which is the limit on Spark. Use coarser"
                + " levels, or filter the data set first.",
            factor.getKey(), Words.count(MOST_LEVELS, "level"));
      }
    }
    return survey;
  }
}
