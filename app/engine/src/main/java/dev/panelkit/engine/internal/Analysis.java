package dev.panelkit.engine.internal;

import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.FitReport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the methods, refuses what they cannot honour, and sets their results side by side. */
public final class Analysis {
  /** The first is the baseline, without which there is no table. The others may give way. */
  public static final List<String> DEFAULTS =
      List.of("fe:cluster", "hpj:bootstrap-t", "mwj:cluster", "auto");

  /** Clusters that cut across units cannot be resampled. */
  private static final List<String> WITHOUT_DRAWS =
      List.of("fe:cluster", "hpj:cluster", "mwj:cluster", "auto");

  private final Catalog catalog;
  private final List<String> displaced;
  private final Plan plan;
  private final UnaryOperator<Method> adapt;

  private final Checks checks;
  private final List<Method> methods;

  /** Resolves and checks the methods, before any data are read. */
  public Analysis(Catalog catalog, Plan plan, Model model) {
    this(catalog, plan, model, method -> method);
  }

  /** The same where the rows lie elsewhere, and each method must be adapted to that. */
  public Analysis(Catalog catalog, Plan plan, Model model, UnaryOperator<Method> adapt) {
    this.catalog = plan.methods().isEmpty() ? catalog.bundledFirst() : catalog;
    displaced = namesakes(catalog);
    this.plan = plan;
    this.adapt = adapt;
    checks = new Checks(catalog, plan.checks());
    methods = methods(model.features());
  }

  /** A note for each name that a plugin has taken over. */
  public static List<String> namesakes(Catalog catalog) {
    String note =
        "The %s %s is the one in %s. panelkit has another of that name, which only its defaults and"
            + " rules use.";
    return catalog.namesakes().stream()
        .map(own -> note.formatted(own.kind(), own.name(), Catalog.origin(own.getClass())))
        .toList();
  }

  /** That in which the methods have their names. */
  public Catalog catalog() {
    return catalog;
  }

  public List<Method> methods() {
    return methods;
  }

  /** The model's columns, and any further ones that the methods and checks need. */
  public ColumnRequest columns(Model model) {
    return Stream.concat(methods.stream().map(Method::columns), checks.columns())
        .reduce(model.columns(), ColumnRequest::and);
  }

  private List<Method> methods(Set<Feature> features) {
    List<String> defaults = features.contains(Feature.CROSSED_CLUSTERS) ? WITHOUT_DRAWS : DEFAULTS;
    Map<String, Method> distinct = new LinkedHashMap<>();
    for (String text : plan.methods().isEmpty() ? defaults : plan.methods()) {
      Method method = adapt.apply(Method.parse(text, catalog));
      distinct.putIfAbsent(method.toString(), method);
    }
    Set<Feature> demanded = new HashSet<>(features);
    demanded.removeIf(
        feature ->
            feature.isAboutInstruments()
                && distinct.values().stream().anyMatch(method -> uses(method, feature)));
    // A rule that ignored an option would still say what to report.
    for (Method method : distinct.values()) {
      boolean isRule = method.estimator().extension().abilities().contains(Verdict.class);
      method.check(isRule ? features : demanded);
    }
    return List.copyOf(distinct.values());
  }

  private static boolean uses(Method method, Feature feature) {
    return method.unsupported(Set.of(feature)).isEmpty();
  }

  /**
   * A report, and what lies behind it.
   *
   * @param fits by the names of the results
   * @param refusals why each of the other methods has none
   */
  record Outcome(FitReport report, Map<String, MethodFit> fits, Map<String, String> refusals) {}

  /** Only a default method after the first may give way. */
  public FitReport run(Subject subject, String command, Function<Method, Fit> fitter) {
    return run(subject, command, fitter, null);
  }

  /** The same beside other models, which may answer the questions that this one cannot. */
  public FitReport run(
      Subject subject, String command, Function<Method, Fit> fitter, @Nullable Questions shared) {
    // The data may show features that the model alone did not.
    List<Method> chosen = methods(subject.features());
    var leftOut =
        new LeftOut(plan.methods().isEmpty() ? chosen.subList(1, chosen.size()) : List.of());
    return run(subject, command, fitter, chosen, leftOut, shared).report();
  }

  /** Any method may give way, and the caller says so. */
  Outcome attempt(Subject subject, String command, Function<Method, Fit> fitter) {
    List<Method> chosen = methods(subject.features());
    return run(subject, command, fitter, chosen, new LeftOut(chosen), null);
  }

  private Outcome run(
      Subject subject,
      String command,
      Function<Method, Fit> fitter,
      List<Method> chosen,
      LeftOut leftOut,
      @Nullable Questions shared) {
    Questions questions = shared == null ? new Questions(plan) : shared;
    Runnable requireAnswers = shared == null ? questions::requireAnswered : () -> {};
    questions.askPaths(subject.terms(), chosen);
    requireAnswers.run();
    // All fits come before any inference, so that a fault shows before the long work.
    Map<Method, Fit> fits = new LinkedHashMap<>();
    chosen.forEach(
        method ->
            leftOut.attempt(
                method, LeftOut.Stage.ESTIMATION, () -> fits.put(method, fitter.apply(method))));

    fits.values().forEach(questions::askTests);
    requireAnswers.run();
    List<Diagnostic> found = new ArrayList<>();
    List<ResultBuilder> results = new ArrayList<>();
    for (var own : fits.entrySet()) {
      Method method = own.getKey();
      Supplier<ResultBuilder> result =
          () -> new ResultBuilder(subject, plan, questions, method, own.getValue(), found::add);
      leftOut.attempt(method, LeftOut.Stage.INFERENCE, () -> results.add(method.guard(result)));
    }
    List<String> notes = notes(subject, fits.keySet());
    notes.addAll(displaced);
    Map<String, MethodFit> fitted = new LinkedHashMap<>();
    results.forEach(result -> fitted.put(result.name(), result.forChecks()));
    if (!fitted.isEmpty()) {
      notes.addAll(checks.run(subject, plan, results, found::add));
    }
    Map<String, Diagnostic> diagnostics = new LinkedHashMap<>();
    Stream.concat(
            plan.methods().isEmpty() ? leftOut.diagnostics().stream() : Stream.empty(),
            found.stream())
        .forEach(diagnostic -> diagnostics.putIfAbsent(diagnostic.code(), diagnostic));
    var report =
        new FitReport(
            subject.model().formula(),
            plan.provenance(subject.source(), command),
            settings(subject.model(), results),
            subject.sample(),
            results.stream().map(ResultBuilder::build).toList(),
            List.copyOf(diagnostics.values()),
            List.copyOf(notes),
            subject.warnings(),
            subject.labels());
    return new Outcome(report, fitted, leftOut.refusals());
  }

  private static List<String> notes(Subject subject, Set<Method> fitted) {
    List<String> notes = new ArrayList<>(subject.notes());
    notes.addAll(subject.remarks().readings());
    for (Feature feature : subject.features()) {
      List<String> unmoved =
          fitted.stream()
              .filter(method -> feature.isAboutInstruments() && !uses(method, feature))
              .map(Method::toString)
              .toList();
      if (!unmoved.isEmpty()) {
        notes.add(
            String.join(" and ", unmoved)
                + (unmoved.size() == 1 ? " does" : " do")
                + " not use "
                + feature.label()
                + ", which bears on the other columns only.");
      }
    }
    return notes;
  }

  /**
   * The model's options, and what is absorbed. The unit is, if some method allows for its effects.
   */
  private static Map<String, String> settings(Model model, List<ResultBuilder> fitted) {
    List<String> absorbed =
        fitted.stream()
            .map(result -> result.absorbed(model))
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    Map<String, String> settings = new TreeMap<>(model.settings());
    if (!absorbed.isEmpty()) {
      settings.put("absorbed", String.join(" + ", absorbed));
    }
    return Collections.unmodifiableMap(settings);
  }
}
