package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Publishers;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds ids that name a sum of other units, as downloads and spreadsheets often hold. */
public final class Aggregates {
  /** It joins the parts of an id that is made of several columns. */
  public static final String SEPARATOR = " / ";

  private static final int MOST_NAMED = 100;

  /**
   * No publisher lists more places. Among more ids only the first rule is tried, which finds a
   * total.
   */
  private static final int MOST_PLACES = 10_000;

  private static final List<Rule> RULES =
      Publishers.facts("aggregate").stream()
          .map(fact -> new Rule(Pattern.compile(fact.text()), fact.detail()))
          .toList();

  /**
   * An id that matches is an aggregate, if there is no pattern {@code beside} or another id matches
   * that.
   */
  private record Rule(Pattern own, String beside) {}

  private Aggregates() {}

  /** Those among the ids. Of an id such as "WLD / steel", any part may be one. */
  private static List<String> among(Labels ids) {
    // In a numbered series the first id speaks for all: EU15 is an aggregate beside EU27, but not
    // beside EU1. Only in codes of a fixed width, such as 01000, can the number itself tell.
    String first = ids.levels().stream().findFirst().orElse("");
    if (ids.areNumbered()
        && !first.startsWith("0")
        && (!first.matches("\\D{2}.*") || found(List.of(first)).isEmpty())) {
      return List.of();
    }
    Set<String> found = found(ids.levels().stream().flatMap(Aggregates::parts).distinct().toList());
    return ids.levels().stream().filter(id -> parts(id).anyMatch(found::contains)).toList();
  }

  private static Stream<String> parts(String id) {
    return id.contains(SEPARATOR) ? Stream.of(id.split(SEPARATOR, -1)) : Stream.of(id);
  }

  private static Set<String> found(List<String> ids) {
    Set<String> found = new HashSet<>();
    for (Rule rule : RULES.subList(0, ids.size() > MOST_PLACES ? 1 : RULES.size())) {
      Matcher own = rule.own.matcher("");
      Set<String> matching =
          ids.stream().filter(id -> own.reset(id).matches()).collect(Collectors.toSet());
      if (!matching.isEmpty()
          && (rule.beside.isEmpty()
              || ids.stream()
                  .filter(id -> !matching.contains(id))
                  .anyMatch(Pattern.compile(rule.beside).asMatchPredicate()))) {
        found.addAll(matching);
      }
    }
    return found;
  }

  /** Of those among the ids that pass a test of being in use. */
  static Optional<String> warning(Labels ids, Supplier<Set<String>> inUse) {
    List<String> found = new ArrayList<>(among(ids));
    if (!found.isEmpty()) {
      found.retainAll(inUse.get());
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The units include "
                + all(found)
                + ", which may be made of other units. If so, leave every such aggregate out with"
                + " --drop-aggregates.");
  }

  /** The table without their rows. */
  public static Table dropFrom(Table table, String unit) {
    Labels ids = table.labels(unit);
    List<String> found = among(ids);
    if (found.isEmpty()) {
      return table.toBuilder()
          .note(
              "--drop-aggregates knows none of the units as an aggregate. Leave any other out with"
                  + " --subset.")
          .build();
    }
    if (found.size() == ids.levels().size()) {
      throw new InputException(
          "Every unit of %s is an aggregate, so --drop-aggregates leaves none. Leave it out.",
          table.source());
    }
    Set<String> dropped = Set.copyOf(found);
    int[] kept =
        IntStream.range(0, table.rows())
            .filter(row -> ids.code(row) < 0 || !dropped.contains(ids.levels().get(ids.code(row))))
            .toArray();
    return table.pick(kept).toBuilder()
        .note(
            String.format(
                "Left out %s: %s. Leave any other out with --subset.",
                Words.count(found.size(), "aggregate"), all(found)))
        .build();
  }

  /** Every one that a publisher has is named, so that the user can see whether it is one. */
  private static String all(List<String> ids) {
    return ids.stream()
        .limit(MOST_NAMED)
        .map(Words::oneLine)
        .collect(Collectors.joining("; ", "", ids.size() > MOST_NAMED ? " and more" : ""));
  }
}
