package dev.panelkit.io.report;

import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.result.Response;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of a paper. */
final class JournalPage {
  private static final int DECIMALS = 3;

  private static final Map<Topic.Kind, String> STRENGTHS =
      Map.of(
          Topic.Kind.FIRST_STAGE,
          "First-stage F",
          Topic.Kind.CONDITIONAL_FIRST_STAGE,
          "Conditional F",
          Topic.Kind.EFFECTIVE_FIRST_STAGE,
          "Effective F");

  private final Journal journal;
  private final JournalNotes notes;
  private final Journal.Style style;

  /** An estimate of any kind. The p-value is NaN where there is none. */
  private record Figure(double estimate, double stdError, double pValue, List<Interval> intervals) {
    static Figure of(Coefficient c) {
      return new Figure(c.estimate(), c.stdError(), c.pValue(), c.intervals());
    }

    static Figure of(Quantity q) {
      return new Figure(q.estimate(), q.stdError(), Double.NaN, q.intervals());
    }
  }

  JournalPage(Journal journal) {
    this.journal = journal;
    style = journal.style();
    notes = new JournalNotes(journal);
  }

  Page page() {
    return journal.report() instanceof ProjectionReport projection
        ? ofPaths(projection)
        : ofColumns(Column.of(journal.fits()));
  }

  private Page ofColumns(List<Column> columns) {
    ResultRows found = Column.rows(columns, true);
    List<String> all = ResultRows.terms(columns.stream().map(Column::result).toList());
    Predicate<String> isSlope =
        term -> columns.stream().noneMatch(c -> ResultRows.isTimeEffect(c.result(), term));
    List<String> shown =
        style.terms().isEmpty() ? all.stream().filter(isSlope).toList() : style.terms();
    List<Page.Row> coefficients = new ArrayList<>();
    for (String term : shown) {
      coefficients.addAll(rows(journal.labelOf(term), found.coefficients(term), Figure::of));
    }
    List<Page.Row> dynamics = new ArrayList<>();
    for (ResultRows.Figures figures : found.quantities()) {
      dynamicLabel(figures.first(), shown, columns)
          .ifPresent(label -> dynamics.addAll(rows(label, figures.all(), Figure::of)));
    }
    List<Page.Row> facts = new ArrayList<>(found.effects(notes::effectLabel));
    List<String> methods =
        columns.stream()
            .map(column -> style.labels().getOrDefault(column.result().method(), column.method()))
            .toList();
    boolean oneMethod = Set.copyOf(methods).size() == 1;
    if (!oneMethod) {
      facts.add(0, Page.Row.of("Method", methods.stream()));
    }
    facts.addAll(found.totals());
    facts.addAll(tests(columns));

    List<String> outcomes = columns.stream().map(column -> column.outcome(journal)).toList();
    boolean oneOutcome = Set.copyOf(outcomes).size() == 1;
    var grid =
        new Page.Grid(
            oneOutcome ? "Outcome: " + outcomes.get(0) : "",
            numbers(columns.size()),
            1,
            Stream.of(coefficients, dynamics, facts).filter(part -> !part.isEmpty()).toList(),
            oneOutcome ? List.of() : List.of(Page.Row.of("", outcomes.stream()).cells()));
    return page(grid, notes.ofColumns(columns, shown, oneMethod ? methods.get(0) : ""));
  }

  /** The tests that the user asked for, and those that readers expect of instruments. */
  private static List<Page.Row> tests(List<Column> columns) {
    Map<Object, Page.Row> rows = new LinkedHashMap<>();
    List<HypothesisTest> all =
        columns.stream()
            .flatMap(column -> column.result().tests().stream())
            .filter(test -> test.topic().weight() == Topic.Weight.ESSENTIAL)
            .sorted(Comparator.comparing(test -> test.topic().kind()))
            .toList();
    for (HypothesisTest test : all) {
      rows.computeIfAbsent(
          key(test),
          key -> Page.Row.of(label(test), columns.stream().map(column -> cell(column, key))));
    }
    return List.copyOf(rows.values());
  }

  private static Object key(HypothesisTest test) {
    Topic topic = test.topic();
    return STRENGTHS.containsKey(topic.kind())
        ? List.of(topic.kind(), ResultRows.key(topic.subject()))
        : label(test);
  }

  private static String label(HypothesisTest test) {
    Topic topic = test.topic();
    return STRENGTHS.containsKey(topic.kind())
        ? STRENGTHS.get(topic.kind()) + ": " + topic.subject()
        : (topic.subject().isEmpty() ? test.name() : topic.subject()) + ", p-value";
  }

  private static String cell(Column column, Object key) {
    for (HypothesisTest test : column.result().tests()) {
      if (key(test).equals(key)) {
        boolean isStrength = STRENGTHS.containsKey(test.topic().kind());
        return isStrength ? Digits.fixed(test.statistic(), 1) : Digits.probability(test.pValue());
      }
    }
    return "";
  }

  private Page ofPaths(ProjectionReport report) {
    List<Response> paths = PathCharts.chosen(report.responses(), journal);
    List<Page.Row> rows = new ArrayList<>();
    for (ProjectionReport.Step step : report.horizons()) {
      List<Optional<Response.Point>> points =
          paths.stream().map(path -> path.at(step.horizon())).toList();
      List<Page.Row> own =
          rows(
              "h = " + step.horizon(),
              points,
              p -> new Figure(p.estimate(), p.stdError(), p.pValue(), p.intervals()));
      String count =
          paths.stream()
              .flatMap(path -> step.result(path.method()).stream())
              .map(result -> Words.number(result.observations()))
              .distinct()
              .collect(Collectors.joining(" / "));
      String absent = report.isBase(step.horizon()) ? "0" : Digits.NONE;
      List<String> cells =
          own.get(0).cells().stream().map(cell -> cell.isEmpty() ? absent : cell).toList();
      rows.addAll(List.of(new Page.Row(cells).and(count), own.get(1).and("")));
    }
    Stream<String> pValues = paths.stream().map(path -> Digits.probability(path.test().pValue()));
    Page.Row test = Page.Row.of("All zero, p-value", pValues).and("");
    List<String> shocks = paths.stream().map(path -> journal.labelOf(path.term())).toList();
    boolean oneShock = Set.copyOf(shocks).size() == 1;
    Stream<String> names =
        paths.stream().map(path -> PathCharts.nameOf(path.method(), journal.fits(), journal));
    List<String> methods = Page.Row.of("Horizon", names).and("N").cells();
    // A shock's name heads the first of its columns only.
    Stream<String> heads =
        IntStream.range(0, shocks.size())
            .mapToObj(c -> c > 0 && shocks.get(c).equals(shocks.get(c - 1)) ? "" : shocks.get(c));
    var grid =
        new Page.Grid(
            (report.cumulative() ? "Cumulative response of " : "Response of ")
                + journal.labelOf(Journal.outcome(report.formula()))
                + (oneShock ? " to " + shocks.get(0) : ""),
            oneShock ? methods : Page.Row.of("", heads).and("").cells(),
            1,
            List.of(rows, List.of(test)),
            oneShock ? List.of() : List.of(methods));
    return page(grid, notes.ofPaths(report, paths));
  }

  private Page page(Page.Grid grid, String paragraph) {
    var below = new Page.Section("Notes", List.of(paragraph));
    return new Page(style.title(), List.of(), List.of(grid), List.of(below), true);
  }

  private static List<String> numbers(int columns) {
    return Page.Row.of("", IntStream.rangeClosed(1, columns).mapToObj(c -> "(" + c + ")")).cells();
  }

  /** A row of estimates, and one of their errors or intervals. */
  private <T> List<Page.Row> rows(String label, List<Optional<T>> items, Function<T, Figure> read) {
    List<Optional<Figure>> figures = items.stream().map(item -> item.map(read)).toList();
    Digits digits = digits(figures);
    Function<Figure, String> starred = own -> digits.format(own.estimate) + stars(own.pValue);
    return List.of(
        Page.Row.of(label, ResultRows.cells(figures, starred)),
        Page.Row.detail("", ResultRows.cells(figures, figure -> spread(figure, digits))));
  }

  /** Unless they are fixed, a row takes more decimals if an error would show under two digits. */
  private Digits digits(List<Optional<Figure>> figures) {
    if (style.digits().isPresent()) {
      return new Digits(style.digits().getAsInt(), false);
    }
    var fine = ResultRows.digits(figures, Figure::estimate, Figure::stdError);
    return new Digits(Math.max(DECIMALS, fine.decimals() - 2), fine.scientific());
  }

  private String spread(Figure figure, Digits digits) {
    if (style.intervals()) {
      return figure.intervals.isEmpty() ? "" : digits.format(figure.intervals.get(0));
    }
    return Double.isNaN(figure.stdError) ? "" : "(" + digits.format(figure.stdError) + ")";
  }

  /** A bootstrap's p-value may equal the level, and its interval then leaves zero out. */
  private String stars(double pValue) {
    long passed = style.stars().stream().filter(level -> pValue <= level * (1 + 1e-12)).count();
    return "*".repeat((int) passed);
  }

  /** Empty for a quantity that the table leaves out. */
  private Optional<String> dynamicLabel(
      Quantity quantity, List<String> shown, List<Column> columns) {
    String term = quantity.topic().subject();
    List<MethodResult> results = columns.stream().map(Column::result).toList();
    boolean isLeftOut =
        shown.stream().noneMatch(own -> ResultRows.areAlike(own, term))
            && results.stream()
                .anyMatch(result -> ResultRows.terms(List.of(result)).contains(term));
    if (quantity.topic().kind() == Topic.Kind.PERSISTENCE) {
      boolean repeats =
          results.stream().allMatch(result -> ResultRows.showsPersistence(result, shown));
      return repeats ? Optional.empty() : Optional.of("Persistence");
    }
    Optional<String> effect =
        switch (quantity.topic().kind()) {
          case LONG_RUN -> Optional.of("Long-run effect");
          case EFFECT_AFTER ->
              Optional.of("Effect after " + Words.count(quantity.period(), "period"));
          default -> Optional.empty();
        };
    return effect.filter(any -> !isLeftOut).map(what -> what + ": " + journal.labelOf(term));
  }
}
