package dev.panelkit.io.report;

import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.Traits;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a table that has a column for each result, with the terms aligned. */
final class ResultRows {
  private static final Map<String, String> STATISTICS =
      Map.of(
          "withinRSquared",
          "Within R-squared",
          "rSquared",
          "R-squared",
          "instruments",
          "Instruments",
          "factors",
          "Common factors",
          "firstStageF",
          "Weakest first-stage F",
          "sigmaUnit",
          "SD of unit effects",
          "sigmaError",
          "SD of errors",
          "bandwidth",
          "Bandwidth");

  private static final String CUT = "†";
  private static final String OTHER_P = "‡";

  private final List<MethodResult> results;
  private final boolean clustered;
  private final boolean details;

  /** The clusters are counted if the user named any. */
  ResultRows(List<MethodResult> results, boolean clustered, boolean details) {
    this.details = details;
    this.results = results;
    this.clustered = clustered;
  }

  /** The coefficients, the dynamics, and any further parts. */
  @SafeVarargs
  final List<List<Page.Row>> parts(List<Page.Row>... further) {
    List<List<Page.Row>> parts = new ArrayList<>(List.of(coefficients(), dynamics()));
    for (List<Page.Row> part : further) {
      parts.add(part);
    }
    parts.removeIf(List::isEmpty);
    return parts;
  }

  /** What the marks in a table mean. */
  static List<String> footnotes(Page.Grid grid) {
    List<String> cells =
        grid.rows().stream().filter(Page.Row::detail).flatMap(row -> row.cells().stream()).toList();
    String notes =
        Stream.of(
                CUT + " Capped at a unit root.",
                OTHER_P + " From the test behind the interval, not from estimate / std. error.")
            .filter(note -> cells.stream().anyMatch(cell -> cell.endsWith(note.substring(0, 1))))
            .collect(Collectors.joining(" "));
    return notes.isEmpty() ? List.of() : List.of(notes);
  }

  /** A row for each effect that some column absorbs. Others may have dummies for it. */
  List<Page.Row> effects(UnaryOperator<String> label) {
    return results.stream()
        .flatMap(result -> result.absorbed().stream())
        .distinct()
        .map(effect -> Page.Row.of("Effects: " + label.apply(effect), absorbs(effect)))
        .toList();
  }

  private Stream<String> absorbs(String effect) {
    return results.stream()
        .map(own -> allowsFor(own, effect) ? "Yes" : isUnknown(own, effect) ? "Unknown" : "No");
  }

  /** Whether the effect is the units', of which a result's estimator has declared nothing. */
  private boolean isUnknown(MethodResult result, String effect) {
    return result.meaning().traits().unitEffects() == Traits.UnitEffects.UNDECLARED
        && results.stream()
            .filter(other -> other.meaning().traits().unitEffects() == Traits.UnitEffects.ABSORBED)
            .anyMatch(other -> other.absorbed().indexOf(effect) == 0);
  }

  private static boolean allowsFor(MethodResult result, String effect) {
    return result.absorbed().stream()
            .anyMatch(own -> own.equals(effect) || own.startsWith(effect + "["))
        || result.coefficients().stream().anyMatch(c -> isDummyOf(effect, c.term()));
  }

  /** Whether a term is one of the dummies that stand for a result's time effects. */
  static boolean isTimeEffect(MethodResult result, String term) {
    return result.absorbed().stream().anyMatch(effect -> isDummyOf(effect, term));
  }

  /** Whether a term is the plain dummy of one level of a column. */
  private static boolean isDummyOf(String column, String term) {
    return term.startsWith(column + "::") && Journal.factorsOf(term).size() == 1;
  }

  /** Whether two names differ at most in the order of a product, as a:b and b:a do. */
  static boolean areAlike(String one, String other) {
    return one.equals(other) || (one.length() == other.length() && key(one).equals(key(other)));
  }

  /** A term's factors, in one order. */
  static List<String> key(String term) {
    return Journal.factorsOf(term).stream().sorted().toList();
  }

  private static boolean areAlike(Quantity one, Quantity other) {
    Topic topic = one.topic();
    return topic.kind() == Topic.Kind.OTHER
        ? one.name().equals(other.name())
        : topic.kind() == other.topic().kind()
            && one.period() == other.period()
            && areAlike(topic.subject(), other.topic().subject());
  }

  /** Each result's coefficient of a term, where it has one. */
  List<Optional<Coefficient>> coefficients(String term) {
    return results.stream()
        .map(r -> r.coefficients().stream().filter(c -> areAlike(c.term(), term)).findFirst())
        .toList();
  }

  /** One of the dynamics: as the first result that has it does, and then as each result does. */
  record Figures(Quantity first, List<Optional<Quantity>> all) {}

  List<Figures> quantities() {
    List<List<Quantity>> lists = results.stream().map(MethodResult::dynamics).toList();
    List<Figures> all = new ArrayList<>();
    for (Quantity first : aligned(lists, ResultRows::areAlike)) {
      var found =
          lists.stream().map(own -> own.stream().filter(q -> areAlike(q, first)).findFirst());
      all.add(new Figures(first, found.toList()));
    }
    return all;
  }

  /** Every method's terms. */
  static List<String> terms(List<MethodResult> results) {
    var lists =
        results.stream().map(r -> r.coefficients().stream().map(Coefficient::term).toList());
    return aligned(lists.toList(), ResultRows::areAlike);
  }

  /** The names of all lists, each placed after the name that it follows in its own list. */
  private static <T> List<T> aligned(List<List<T>> lists, BiPredicate<T, T> alike) {
    List<T> names = new ArrayList<>();
    ToIntFunction<T> placeOf =
        name ->
            IntStream.range(0, names.size())
                .filter(place -> alike.test(names.get(place), name))
                .findFirst()
                .orElse(-1);
    for (List<T> own : lists) {
      // Those that follow nothing come before the first that is known, or else last.
      IntStream known = own.stream().mapToInt(placeOf).filter(place -> place >= 0);
      int next = known.findFirst().orElse(names.size());
      for (T name : own) {
        int place = placeOf.applyAsInt(name);
        if (place < 0) {
          names.add(next, name);
        }
        next = (place < 0 ? next : place) + 1;
      }
    }
    return names;
  }

  private List<Page.Row> coefficients() {
    List<Page.Row> rows = new ArrayList<>();
    for (String term : terms(results)) {
      List<Optional<Coefficient>> found = coefficients(term);
      var digits = digits(found, Coefficient::estimate, Coefficient::stdError);
      rows.add(Page.Row.of(term, cells(found, c -> digits.format(c.estimate()))));
      rows.add(Page.Row.detail("std. error", cells(found, c -> digits.format(c.stdError()))));
      rows.addAll(intervals(found, Coefficient::intervals, digits));
      rows.add(Page.Row.detail("p-value", cells(found, ResultRows::pValue)));
    }
    return rows;
  }

  private static String pValue(MethodResult result, Coefficient coefficient) {
    boolean isOther = result.meaning().otherPValues().contains(coefficient.term());
    return Digits.probability(coefficient.pValue()) + (isOther ? OTHER_P : "");
  }

  private List<Page.Row> dynamics() {
    List<Page.Row> rows = new ArrayList<>();
    for (Figures quantity :
        quantities().stream().filter(figures -> details || isNews(figures.first)).toList()) {
      List<Optional<Quantity>> found = quantity.all;
      var digits = digits(found, Quantity::estimate, Quantity::stdError);
      BiFunction<MethodResult, Quantity, String> estimate =
          (result, q) -> Double.isNaN(q.estimate()) ? lacking(result) : digits.format(q.estimate());
      rows.add(Page.Row.of(quantity.first.name(), cells(found, estimate)));
      Function<Quantity, List<Interval>> shown =
          q -> Double.isNaN(q.estimate()) && !details ? List.of() : q.intervals();
      rows.addAll(intervals(found, shown, digits));
    }
    return rows;
  }

  private boolean isNews(Quantity quantity) {
    return quantity.topic().weight() != Topic.Weight.DETAIL
        && !(quantity.topic().kind() == Topic.Kind.PERSISTENCE
            && results.stream().allMatch(result -> showsPersistence(result, terms(results))));
  }

  /** With one lag, the persistence is a coefficient already. */
  static boolean showsPersistence(MethodResult result, List<String> shown) {
    return persistence(result)
        .allMatch(
            sum ->
                result.coefficients().stream()
                    .anyMatch(c -> shown.contains(c.term()) && c.estimate() == sum.estimate()));
  }

  private static Stream<Quantity> persistence(MethodResult result) {
    return result.dynamics().stream()
        .filter(quantity -> quantity.topic().kind() == Topic.Kind.PERSISTENCE);
  }

  /** What stands in place of an estimate that does not exist. */
  private static String lacking(MethodResult result) {
    return persistence(result).anyMatch(sum -> sum.estimate() >= 1) ? "explosive" : "none";
  }

  /** Whether an interval is that of the persistence, but for a constant, and ends at 1. */
  private static boolean isCut(MethodResult result, Interval interval) {
    return persistence(result)
        .flatMap(sum -> sum.intervals().stream())
        .anyMatch(
            own ->
                Math.abs(own.upper() - 1) < 1e-9
                    && Math.abs(own.length() - interval.length()) < 1e-9);
  }

  private <T> List<Page.Row> intervals(
      List<Optional<T>> found, Function<T, List<Interval>> of, Digits digits) {
    Stream<Interval> all = found.stream().flatMap(Optional::stream).map(of).flatMap(List::stream);
    List<Page.Row> rows = new ArrayList<>();
    for (double level : all.map(Interval::level).distinct().toList()) {
      Stream<String> cells =
          cells(found, (result, item) -> interval(result, of.apply(item), level, digits));
      rows.add(Page.Row.detail(Digits.percent(level) + " interval", cells));
    }
    return rows;
  }

  private static String interval(
      MethodResult result, List<Interval> own, double level, Digits digits) {
    Optional<Interval> found = own.stream().filter(one -> one.level() == level).findFirst();
    return found.map(one -> digits.format(one) + (isCut(result, one) ? CUT : "")).orElse("");
  }

  List<Page.Row> totals() {
    List<Page.Row> rows = new ArrayList<>();
    rows.add(
        Page.Row.of("Observations", results.stream().map(r -> Words.number(r.observations()))));
    rows.add(Page.Row.of("Units", results.stream().map(r -> Words.number(r.units()))));
    if (clustered) {
      rows.add(Page.Row.of("Clusters", results.stream().map(r -> Words.number(r.clusters()))));
    }
    Stream<String> keys = results.stream().flatMap(r -> r.statistics().keySet().stream());
    for (String key : keys.distinct().toList()) {
      Stream<String> cells = results.stream().map(r -> statistic(r.statistics().get(key)));
      rows.add(Page.Row.of(STATISTICS.getOrDefault(key, key), cells));
    }
    return rows;
  }

  private static String statistic(@Nullable Double value) {
    if (value == null) {
      return "";
    }
    return value == Math.rint(value) ? Words.number(value.longValue()) : Digits.significant(value);
  }

  static <T> Digits digits(
      List<Optional<T>> found, ToDoubleFunction<T> estimate, ToDoubleFunction<T> error) {
    return Digits.of(found.stream().flatMap(Optional::stream).toList(), estimate, error);
  }

  static <T> Stream<String> cells(List<Optional<T>> found, Function<T, String> text) {
    return found.stream().map(item -> item.map(text).orElse(""));
  }

  private <T> Stream<String> cells(
      List<Optional<T>> found, BiFunction<MethodResult, T, String> text) {
    return IntStream.range(0, found.size())
        .mapToObj(c -> found.get(c).map(item -> text.apply(results.get(c), item)).orElse(""));
  }
}
