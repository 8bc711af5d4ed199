package dev.panelkit.core.result;

import dev.panelkit.core.design.Sample;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report's statements, each said once however many methods share it. */
public final class Remarks {

  private Remarks() {}

  /**
   * What a reader is told about the choice of method: each rule's reason, and the diagnostics that
   * it leaves open.
   */
  public static List<String> advice(FitReport report) {
    return advice(report, report.recommended().isEmpty(), Diagnostic::message);
  }

  static List<String> advice(
      FitReport report, boolean compares, Function<Diagnostic, String> words) {
    Stream<Decision> decisions =
        report.results().stream().flatMap(result -> result.decision().stream());
    return Stream.concat(decisions.map(Decision::reason), open(report, compares).map(words))
        .toList();
  }

  private static Stream<Diagnostic> open(FitReport report, boolean compares) {
    return report.diagnostics().stream()
        .filter(own -> compares || own.topic().kind() != Topic.Kind.COMPARISON);
  }

  /** The methods' statements; one that not all make is headed by the methods that do. */
  public static List<String> byMethod(
      List<MethodResult> results, Function<MethodResult, List<String>> statements) {
    Function<List<MethodResult>, String> names =
        makers -> String.join(", ", makers.stream().map(MethodResult::method).toList());
    return headed(results, statements, own -> own.size() == results.size() ? "" : names.apply(own));
  }

  /** The same for models side by side, which are known by their numbers. */
  public static List<String> byModel(
      ModelsReport report, Function<FitReport, List<String>> statements) {
    return numbered(report.models(), statements);
  }

  /** The same for a table that numbers its columns, of which a model has one for each method. */
  public static List<String> byColumn(
      ModelsReport report, Function<FitReport, List<String>> statements) {
    List<FitReport> columns = new ArrayList<>();
    for (FitReport model : report.models()) {
      List<Diagnostic> open = open(model, model.recommended().isEmpty()).toList();
      model.results().forEach(result -> columns.add(model.with(List.of(result), open)));
    }
    return numbered(columns, statements);
  }

  private static List<String> numbered(
      List<FitReport> models, Function<FitReport, List<String>> statements) {
    return headed(
        IntStream.range(0, models.size()).boxed().toList(),
        m -> statements.apply(models.get(m)),
        makers -> numbers(makers, models.size()));
  }

  /** Such as "(1), (3)" for the places 0 and 2; empty if they are all there are. */
  public static String numbers(List<Integer> places, int all) {
    return places.size() == all
        ? ""
        : places.stream().map(place -> "(" + (place + 1) + ")").collect(Collectors.joining(", "));
  }

  /** Each statement once, under the heading of those that make it unless that is empty. */
  public static <T> List<String> headed(
      List<T> speakers, Function<T, List<String>> statements, Function<List<T>, String> heading) {
    Map<String, List<T>> makers = new LinkedHashMap<>();
    for (T speaker : speakers) {
      statements.apply(speaker).stream()
          .distinct()
          .forEach(text -> makers.computeIfAbsent(text, key -> new ArrayList<>()).add(speaker));
    }
    List<String> headed = new ArrayList<>();
    for (var said : makers.entrySet()) {
      String head = heading.apply(said.getValue());
      headed.add(head.isEmpty() ? said.getKey() : head + ": " + said.getKey());
    }
    return List.copyOf(headed);
  }

  public static List<String> warnings(FitReport report) {
    return byMethod(report.results(), MethodResult::warnings);
  }

  /** The rows, units and terms that were left out. */
  public static List<String> dropped(FitReport report) {
    List<String> dropped = dropped(report.sample());
    Function<DroppedTerm, String> words =
        own -> "the term " + own.term() + ", which is " + own.reason();
    dropped.addAll(byMethod(report.results(), own -> own.dropped().stream().map(words).toList()));
    return dropped;
  }

  /** The rows and units that were left out. */
  public static List<String> dropped(Sample sample) {
    List<String> dropped = new ArrayList<>();
    for (Sample.Drop drop : sample.droppedRows()) {
      dropped.add(Words.count(drop.rows(), "row") + " " + drop.reason());
    }
    if (sample.droppedUnits() > 0) {
      long unnamed = sample.droppedUnits() - sample.droppedUnitIds().size();
      String ids =
          Words.list(sample.droppedUnitIds())
              + (unnamed > 0 ? " and " + Words.number(unnamed) + " more" : "");
      dropped.add(Words.count(sample.droppedUnits(), "unit") + " with no row left: " + ids);
    }
    return dropped;
  }
}
