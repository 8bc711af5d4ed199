package dev.panelkit.io.report;

import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.result.ProjectionRemarks;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.result.Response;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paragraph under a journal's table, which says all that a reader needs to know of its figures.
 */
final class JournalNotes {

  private final Journal journal;
  private final Journal.Style style;

  JournalNotes(Journal journal) {
    this.journal = journal;
    style = journal.style();
  }

  /** The method is empty if the table has a row for it. */
  String ofColumns(List<Column> columns, List<String> shown, String method) {
    List<String> notes = legend(columns.get(0).result().coefficients().get(0).intervals());
    if (!method.isEmpty()) {
      notes.add("The method is " + method + ".");
    }
    if (journal.report() instanceof ModelsReport models && models.commonSample()) {
      notes.add("Each model uses only the rows that all can use.");
    }
    notes.addAll(sharedFirst(columns.stream().map(column -> ofColumn(column, shown)).toList()));

    return String.join(" ", notes);
  }

  /** In one paragraph, what all columns share would seem to belong to a heading before it. */
  private static List<String> sharedFirst(List<List<String>> byColumn) {
    List<String> shared =
        byColumn.get(0).stream()
            .filter(note -> byColumn.stream().allMatch(own -> own.contains(note)))
            .toList();
    List<String> others =
        Remarks.headed(
            IntStream.range(0, byColumn.size()).boxed().toList(),
            c -> byColumn.get(c).stream().filter(note -> !shared.contains(note)).toList(),
            makers -> Remarks.numbers(makers, byColumn.size()));
    return Page.join(shared, others);
  }

  private List<String> ofColumn(Column column, List<String> shown) {
    MethodResult result = column.result();
    List<Phrase.Piece> pieces = result.meaning().inference().pieces();
    var inference = new Phrase(pieces.stream().filter(piece -> !piece.isDetail()).toList());
    List<String> notes = new ArrayList<>();
    notes.add("Estimator: " + result.meaning().estimator().cited() + ".");
    notes.add("Inference: " + inference + ".");
    result.decision().filter(own -> !own.trusted()).ifPresent(own -> notes.add(own.reason()));
    return Page.join(notes, ofModel(column.model(), result, shown));
  }

  String ofPaths(ProjectionReport report, List<Response> paths) {
    List<String> notes = legend(paths.get(0).points().get(0).intervals());
    notes.addAll(ProjectionPage.inferences(report));
    FitReport first = report.fits().get(0);
    MethodResult result = first.results().get(0);
    notes.addAll(ofModel(first, result, paths.stream().map(Response::term).toList()));
    if (!result.absorbed().isEmpty()) {
      List<String> effects = result.absorbed().stream().map(this::effectLabel).toList();
      notes.add("Effects: " + String.join(", ", effects) + ".");
    }
    if (report.commonSample()) {
      notes.add("All horizons use the same rows.");
    }
    for (String method : report.recommended().stream().toList()) {
      List<Integer> doubted = ProjectionPage.doubted(report, method);
      if (!doubted.isEmpty()) {
        notes.add(ProjectionRemarks.spans(doubted) + ": " + method + " is in doubt.");
      }
    }
    notes.addAll(ProjectionRemarks.refusals(report));
    return String.join(" ", notes);
  }

  private List<String> ofModel(FitReport model, MethodResult result, List<String> shown) {
    Map<String, String> settings = model.settings();
    List<String> others =
        result.coefficients().stream()
            .map(Coefficient::term)
            .filter(term -> shown.stream().noneMatch(own -> ResultRows.areAlike(own, term)))
            .filter(term -> !ResultRows.isTimeEffect(result, term))
            .map(journal::labelOf)
            .toList();
    List<String> notes = new ArrayList<>();
    result.meaning().remarks().stream()
        .filter(remark -> remark.topic().weight() == Topic.Weight.ESSENTIAL)
        .forEach(remark -> notes.add(remark.text()));
    Function<String, Optional<String>> setting = key -> Optional.ofNullable(settings.get(key));
    setting.apply("instruments").ifPresent(list -> notes.add("Listed instruments: " + list + "."));
    setting.apply("cluster").ifPresent(cluster -> notes.add("The clusters are " + cluster + "."));
    setting.apply("weights").ifPresent(by -> notes.add("Weighted by " + journal.labelOf(by) + "."));
    setting.apply("where").ifPresent(where -> notes.add("Rows where " + where + "."));
    if (!others.isEmpty()) {
      notes.add("Not shown: " + Words.list(others) + ".");
    }
    return notes;
  }

  private List<String> legend(List<Interval> intervals) {
    List<String> notes = new ArrayList<>();
    notes.add(
        style.intervals()
            ? Digits.percent(intervals.get(0).level()) + " intervals are in brackets."
            : "Standard errors are in parentheses.");
    if (!style.stars().isEmpty()) {
      String sign = hasDraws() ? " p≤" : " p<";
      notes.add(
          IntStream.range(0, style.stars().size())
              .mapToObj(s -> "*".repeat(s + 1) + sign + Words.plain(style.stars().get(s)))
              .collect(Collectors.joining(", ", "Coefficients are marked ", ".")));
    }
    return notes;
  }

  /** Only a p-value from draws can equal a level. */
  private boolean hasDraws() {
    return journal.fits().stream()
        .flatMap(fit -> fit.results().stream())
        .flatMap(result -> result.tests().stream())
        .anyMatch(test -> test.distribution().equals("bootstrap"));
  }

  /** Spells region^year and id[t] out. */
  String effectLabel(String effect) {
    int slopes = effect.indexOf('[');
    String spelt =
        Stream.of(effect.split("\\^", -1)).map(journal::labelOf).collect(Collectors.joining(" × "));
    if (slopes >= 0) {
      String variables = effect.substring(slopes + 1, effect.length() - 1);
      spelt = journal.labelOf(effect.substring(0, slopes)) + ", with slopes on " + variables;
    }
    return style.labels().getOrDefault(effect, spelt);
  }
}
