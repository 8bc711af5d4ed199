package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.result.Diagnostic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The checks of a report: those that run by default, and those that the user named. */
final class Checks {
  private final Catalog catalog;
  private final Map<String, Choice<Check>> chosen = new LinkedHashMap<>();

  private final Set<String> requested = new HashSet<>();

  /** One report, as the checks see it. */
  private record Seen(
      Catalog catalog,
      Subject subject,
      Plan plan,
      List<MethodFit> fits,
      Consumer<Diagnostic> diagnostics,
      boolean isRequested)
      implements Evidence {
    @Override
    public Fit fit(String method) {
      return Method.parse(method, catalog).fit(distributedDesign(), randomness());
    }

    @Override
    public DistributedDesign distributedDesign() {
      return subject.whole();
    }

    @Override
    public Model model() {
      return subject.model();
    }

    @Override
    public List<Term> terms() {
      return subject.terms();
    }

    @Override
    public Sample sample() {
      return subject.sample();
    }

    @Override
    public Optional<Design> design() {
      return subject.design();
    }

    @Override
    public List<Double> levels() {
      return plan.levels();
    }

    @Override
    public Randomness randomness() {
      return plan.randomness();
    }

    @Override
    public void advise(Diagnostic diagnostic) {
      diagnostics.accept(diagnostic);
    }
  }

  Checks(Catalog catalog, List<String> named) {
    this.catalog = catalog;
    catalog.all(Check.class).stream()
        .filter(Check::runsByDefault)
        .forEach(check -> add(check.name()));
    named.forEach(text -> requested.add(add(text)));
  }

  /** Gives the check's name. */
  private String add(String text) {
    Choice<Check> choice = catalog.choose(Check.class, "check", text);
    chosen.put(choice.extension().name(), choice);
    return choice.extension().name();
  }

  Stream<ColumnRequest> columns() {
    return chosen.values().stream()
        .map(
            check ->
                Catalog.guard(
                    List.of(check.extension()), () -> check.extension().columns(check.options())));
  }

  /** Runs them, and gives a note for each that could not run. */
  List<String> run(
      Subject subject, Plan plan, List<ResultBuilder> results, Consumer<Diagnostic> diagnostics) {
    List<MethodFit> fits = results.stream().map(ResultBuilder::forChecks).toList();
    List<String> notes = new ArrayList<>();
    for (Choice<Check> check : chosen.values()) {
      List<Consumer<Choice<Check>>> credits =
          results.stream().map(ResultBuilder::crediting).toList();
      Catalog own = catalog.seenBy(check.extension());
      boolean isRequested = requested.contains(check.extension().name());
      var evidence = new Seen(own, subject, plan, fits, diagnostics, isRequested);
      Catalog.guard(List.of(check.extension()), () -> run(check, evidence)).ifPresent(notes::add);
      credits.forEach(credit -> credit.accept(check));
    }
    return notes;
  }

  private static Optional<String> run(Choice<Check> check, Evidence evidence) {
    try {
      check.extension().run(evidence, check.options());
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(
          "The check " + check.options() + " did not run. " + e.commandLineMessage());
    }
  }
}
