package dev.panelkit.io.report;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.design.Sample;
import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.Description;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.ProjectionRemarks;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Provenance;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sample, the estimator, the inference and the checks, in the order that a referee expects. */
final class MethodsParagraph {
  private final List<String> sentences = new ArrayList<>();

  private long observations;

  private MethodsParagraph() {}

  static String of(FitReport fit) {
    var paragraph = new MethodsParagraph();
    paragraph.model("We estimate the model " + fit.formula(), fit, "The");
    List<MethodResult> results = MethodsFormat.reported(fit);
    for (MethodResult result : results) {
      paragraph.method(result.equals(results.get(0)) ? "We use " : "We also use ", result);
    }
    return paragraph.finish(fit.provenance());
  }

  static String of(ProjectionReport report) {
    var paragraph = new MethodsParagraph();
    List<ProjectionReport.Step> steps =
        report.horizons().stream().filter(step -> step.fit().isPresent()).toList();
    String opening =
        String.format(
            "We estimate %slocal projections of the model %s at %s",
            report.cumulative() ? "cumulative " : "",
            report.formula(),
            spans(steps.stream().map(ProjectionReport.Step::horizon).toList()));
    paragraph.model(opening, report.fits().get(0), "At the first horizon, the");
    Map<List<Object>, List<Integer>> horizons = new LinkedHashMap<>();
    Map<List<Object>, MethodResult> first = new HashMap<>();
    for (ProjectionReport.Step step : steps) {
      for (MethodResult result : MethodsFormat.reported(step.fit().orElseThrow())) {
        List<Object> key =
            List.of(
                result.method(),
                result.meaning().estimator(),
                result.decision().map(Decision::trusted));
        horizons.computeIfAbsent(key, any -> new ArrayList<>()).add(step.horizon());
        first.putIfAbsent(key, result);
      }
    }
    horizons.forEach(
        (key, own) ->
            paragraph.method("At " + spans(own) + " we use ", requireNonNull(first.get(key))));
    paragraph.sentences.add(
        "Figures in that description are those of the first such horizon. Bands are simultaneous"
            + " over the horizons (sup-t).");
    return paragraph.finish(report.provenance());
  }

  private static String spans(List<Integer> horizons) {
    return ProjectionRemarks.spans(horizons).toLowerCase(Locale.ROOT);
  }

  /** Adds a sentence with the values in its places. */
  @SuppressWarnings("AnnotateFormatMethod") // MessagesTest checks the formats.
  private void say(String format, Object... values) {
    sentences.add(format.formatted(values));
  }

  private void model(String opening, FitReport fit, String article) {
    Sample sample = fit.sample();
    observations = sample.observations();
    Map<String, String> settings = fit.settings();

    String notation =
        Stream.of("l() is a lag", "f() is a lead", "d() is a first difference")
            .filter(meaning -> fit.formula().matches("(?s).*\\b" + meaning.charAt(0) + "\\(.*"))
            .collect(Collectors.joining(" and "));
    sentences.add(opening + (notation.isEmpty() ? "" : ", where " + notation) + ".");
    say(
        "%s sample is %s panel of %s (%s) from %s, with %s.",
        article,
        sample.isBalanced() ? "a balanced" : "an unbalanced",
        Words.count(sample.units(), "unit"),
        String.valueOf(settings.get("unit")),
        FitPage.span(sample),
        Words.count(sample.observations(), "observation"));
    List<String> dropped = Remarks.dropped(fit);
    if (!dropped.isEmpty()) {
      sentences.add("It leaves out " + String.join("; ", dropped) + ".");
    }
    Stream.of(
            List.of("where", "It is restricted to %s."),
            List.of("absorbed", "The fixed effects are %s."),
            List.of("weights", "Observations are weighted by %s."),
            List.of("predetermined", "We take %s as predetermined."),
            List.of("endogenous", "We take %s as endogenous."),
            List.of("instruments", "The instruments are %s."))
        .filter(setting -> settings.containsKey(setting.get(0)))
        .forEach(setting -> say(setting.get(1), requireNonNull(settings.get(setting.get(0)))));
    String clusters = settings.getOrDefault("cluster", settings.get("unit"));
    sentences.add("Clustering is by " + clusters + ", unless stated otherwise.");
  }

  private void method(String opening, MethodResult result) {
    List<Description> sources = result.meaning().sources();
    sentences.add(opening + sources.get(0).cited() + ".");
    sentences.add(sources.get(0).account());
    if (result.observations() != observations) {
      say(
          "It uses %s of %s.",
          Words.count(result.observations(), "observation"), Words.count(result.units(), "unit"));
    }
    Stream.ofNullable(result.statistics().get("instruments"))
        .forEach(count -> say("There are %s.", Words.count(count.longValue(), "instrument")));
    say("Inference rests on %s. In detail: %s.", sources.get(1).cited(), result.inference());
    sources.stream().skip(1).map(Description::account).forEach(sentences::add);
    String own =
        sources.stream()
            .map(Description::own)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    if (!own.isEmpty()) {
      sentences.add(
          "These parts are the software's own constructions, which rest on the simulations in its"
              + " manual and on no published theorem: "
              + own
              + ".");
    }
    List<String> checks =
        sources.stream()
            .skip(2)
            .filter(check -> !check.sources().isEmpty())
            .map(Description::cited)
            .toList();
    if (!checks.isEmpty()) {
      sentences.add("The checks include " + String.join(" and ", checks) + ".");
    }
    tests(result, true, "At the 5% level we reject these hypotheses: ");
    tests(result, false, "We do not reject these: ");
    if (FitPage.isInDoubt(result)) {
      sentences.add(
          "No method that the rule considers passes its checks, so these estimates are in doubt.");
    }
    if (!result.warnings().isEmpty()) {
      sentences.add("[Address these warnings here: " + String.join(" ", result.warnings()) + "]");
    }
  }

  private void tests(MethodResult result, boolean rejected, String opening) {
    var tests = new StringJoiner("; ", opening, ".").setEmptyValue("");
    for (HypothesisTest test : result.tests()) {
      if (test.topic().kind() != Topic.Kind.ALL_SLOPES
          && (rejected ? test.pValue() <= 0.05 : test.pValue() > 0.05)) {
        String action = test.action().isEmpty() ? "" : "; " + clause(test.action());
        tests.add(test.name() + " (" + TestLines.pValue(test) + action + ")");
      }
    }
    sentences.add(tests.toString());
  }

  private static String clause(String sentence) {
    return Character.toLowerCase(sentence.charAt(0))
        + sentence.substring(1).replaceFirst("\\.$", "");
  }

  private String finish(Provenance provenance) {

    say("We computed this with panelkit %s (seed %s).", provenance.version(), provenance.seed());
    sentences.removeIf(String::isEmpty);
    return String.join(" ", sentences);
  }
}
