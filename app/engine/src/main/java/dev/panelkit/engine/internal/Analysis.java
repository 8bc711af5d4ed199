package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.ShortPanelException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Provenance;
import dev.panelkit.engine.Panelkit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Chooses the methods, refuses what they cannot honour, and sets their results side by side. */
public final class Analysis {
  public static final List<String> DEFAULTS =
      List.of("fe:cluster", "hpj:bootstrap-t", "mwj:cluster");

  private final Plan plan;
  private final List<Method> methods;

  /** What is being fitted, with the reader's notes. */
  public record Subject(
      Model model,
      List<Term> terms,
      Sample sample,
      String source,
      List<String> notes,
      Design.Remarks remarks) {
    List<String> warnings() {
      return List.copyOf(remarks.warnings(sample));
    }
  }

  /** Resolves, adapts and checks the methods, before any data are read. */
  public Analysis(Catalog catalog, Plan plan, Model model, UnaryOperator<Method> adapt) {
    this.plan = plan;
    Map<String, Method> distinct = new LinkedHashMap<>();
    for (String text : plan.methods().isEmpty() ? DEFAULTS : plan.methods()) {
      Method method = adapt.apply(Method.parse(text, catalog));
      distinct.putIfAbsent(method.toString(), method);
    }
    methods = List.copyOf(distinct.values());
    check(model);
  }

  public List<Method> methods() {
    return methods;
  }

  private void check(Model model) {
    Set<Feature> features = model.features();
    if (features.contains(Feature.PREDETERMINED)
        && methods.stream().anyMatch(m -> m.unsupported(Set.of(Feature.PREDETERMINED)).isEmpty())) {
      features.remove(Feature.PREDETERMINED);
    }
    methods.forEach(method -> method.check(features));
  }

  public FitReport run(Subject subject, String command, Function<Method, Fit> fitter) {
    check(subject.model);
    List<String> notes = new ArrayList<>(subject.notes);
    Map<String, Diagnostic> diagnostics = new LinkedHashMap<>();
    Map<Method, Fit> fits = fitAll(fitter, diagnostics);
    if (subject.model.features().contains(Feature.PREDETERMINED)) {
      fits.keySet().stream()
          .filter(m -> !m.unsupported(Set.of(Feature.PREDETERMINED)).isEmpty())
          .forEach(
              method ->
                  notes.add(
                      method + " uses no instruments, so --predetermined does not bear on it."));
    }
    List<MethodResult> results = new ArrayList<>();
    fits.forEach(
        (method, fit) -> {
          try {
            results.add(
                method.guard(
                    () -> new ResultBuilder(subject, plan, method, fit, diagnostics).build()));
          } catch (InputException e) {
            throw new InputException(method + ": " + e.getMessage(), e);
          }
        });
    var provenance =
        new Provenance(Panelkit.version(), plan.randomness().seed(), subject.source, command);
    return new FitReport(
        subject.model.formula(),
        provenance,
        subject.model.settings(),
        subject.sample,
        List.copyOf(results),
        List.copyOf(diagnostics.values()),
        List.copyOf(notes),
        subject.warnings());
  }

  /** All fits come before any inference, so that a fault shows before the long work. */
  private Map<Method, Fit> fitAll(
      Function<Method, Fit> fitter, Map<String, Diagnostic> diagnostics) {
    Map<Method, Fit> fits = new LinkedHashMap<>();
    for (Method method : methods) {
      try {
        fits.put(method, fitter.apply(method));
      } catch (InputException e) {
        // The jackknife gives way only to a short panel; the third column, to anything.
        if (!plan.methods().isEmpty() || fits.size() < (e instanceof ShortPanelException ? 1 : 2)) {
          throw e;
        }
        diagnostics.put(
            "default-left-out",
            new Diagnostic(
                "default-left-out",
                "The default column " + method + " is left out. " + e.getMessage()));
        break;
      }
    }
    return fits;
  }
}
