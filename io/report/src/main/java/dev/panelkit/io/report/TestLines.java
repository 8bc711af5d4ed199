package dev.panelkit.io.report;

import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A report's tests in words: as questions with their answers where they have one, or by name. */
final class TestLines {
  private final FitReport report;
  private final boolean details;

  TestLines(FitReport report, boolean details) {
    this.report = report;
    this.details = details;
  }

  /** Each as its question, the answer, and what was done about it. */
  List<String> questions() {
    return lines(
        test -> !test.question().isEmpty(), HypothesisTest::question, test -> " " + answer(test));
  }

  /** The others, or with the details all, by their hypotheses. */
  List<String> others() {
    return lines(
        test -> details || test.question().isEmpty(),
        HypothesisTest::name,
        test -> ": " + outcome(test));
  }

  /**
   * Columns with the same outcome share a line, and are named unless the line holds for the page.
   */
  private List<String> lines(
      Predicate<HypothesisTest> wanted,
      Function<HypothesisTest, String> subject,
      Function<HypothesisTest, String> rest) {
    Map<String, Map<String, List<String>>> columns = new LinkedHashMap<>();
    for (MethodResult result : report.results()) {
      for (HypothesisTest test : result.tests()) {
        if (wanted.test(test) && isShown(test, result)) {
          var outcomes = columns.computeIfAbsent(subject.apply(test), key -> new LinkedHashMap<>());
          outcomes.computeIfAbsent(rest.apply(test), key -> new ArrayList<>()).add(result.method());
        }
      }
    }
    List<String> main =
        details ? List.of() : report.recommended().map(MethodResult::method).stream().toList();
    List<String> lines = new ArrayList<>();
    for (var head : columns.entrySet()) {
      for (var tail : head.getValue().entrySet()) {
        boolean isMain = tail.getValue().equals(main) && head.getValue().size() == 1;
        String names = " (" + String.join(", ", tail.getValue()) + ")";
        lines.add(
            head.getKey() + (report.results().size() > 1 && !isMain ? names : "") + tail.getKey());
      }
    }
    return lines;
  }

  /** Beside a recommended column, the others' routine tests are clutter. */
  private boolean isShown(HypothesisTest test, MethodResult result) {
    boolean recommended =
        report.recommended().map(own -> own.method().equals(result.method())).orElse(true);
    if (test.topic().kind() == Topic.Kind.ALL_SLOPES) {
      return recommended && (details || report.recommended().isEmpty());
    }
    return recommended || details || test.topic().weight() != Topic.Weight.DETAIL;
  }

  private String answer(HypothesisTest test) {
    if (Double.isNaN(test.pValue())) {
      return "Not tested, as " + test.note() + ".";
    }
    String evidence =
        report.recommended().isEmpty() || test.topic().weight() == Topic.Weight.ESSENTIAL
            ? outcome(test)
            : pValue(test);
    String answer =
        test.pValue() <= 0.01 ? "Yes" : test.pValue() <= 0.05 ? "Probably" : "No sign of it";
    return (answer + ", " + evidence + ". " + test.action()).strip();
  }

  static String pValue(HypothesisTest test) {
    String p = Digits.probability(test.pValue());
    return "p " + (p.startsWith("<") ? "< " + p.substring(1) : "= " + p);
  }

  static String outcome(HypothesisTest test) {
    if (Double.isNaN(test.pValue())) {
      return "not computed, as " + test.note();
    }
    String df =
        DoubleStream.of(test.df(), test.denominatorDf())
            .filter(Double::isFinite)
            .mapToObj(v -> Words.plain(Math.rint(10 * v) / 10))
            .collect(Collectors.joining(", "));
    boolean drawn = test.distribution().equals("bootstrap");
    return (drawn ? "Wald" : test.distribution())
        + (df.isEmpty() ? "" : "(" + df + ")")
        + " = "
        + Digits.fixed(test.statistic(), 2)
        + (drawn ? ", bootstrap " : ", ")
        + pValue(test)
        + (test.note().isEmpty() ? "" : " (" + test.note() + ")");
  }
}
