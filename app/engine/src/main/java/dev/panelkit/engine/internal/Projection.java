package dev.panelkit.engine.internal;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Horizon;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.internal.formula.AutoLags;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.LagFilter;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Provenance;
import dev.panelkit.core.result.Response;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a local projection on a table, one horizon at a time. */
public final class Projection {
  private final Catalog catalog;
  private final Plan plan;
  private final Model model;
  private final Horizons asked;
  private final Execution execution;

  /** Each method's path for each shock, as far as it has come. */
  private final Map<List<String>, Trail> trails = new HashMap<>();

  private final List<String> cautions = new ArrayList<>();

  private static final class Trail {
    final List<Integer> horizons = new ArrayList<>();
    final List<Linearised> estimates = new ArrayList<>();
    final AcrossHorizons joint = new AcrossHorizons();

    Response response(String method, String shock, List<Double> levels) {
      return Band.around(method, shock, horizons, estimates, joint.covariance(), levels);
    }
  }

  public Projection(Catalog catalog, Plan plan, Model model, Horizons asked, Execution execution) {
    if (!plan.after().isEmpty() || plan.path() > 0) {
      throw new InputException(
          "--after gives the path that a dynamic model implies, and a projection estimates each"
              + " horizon by itself. Leave it out.");
    }
    this.catalog = catalog;
    this.plan = plan;
    this.model = model;
    this.asked = asked;
    this.execution = execution;
  }

  /** Checks the methods, and gives the columns to read. */
  public ColumnRequest columns() {
    return analysis(false).columns(model);
  }

  /** By default fe shows the bias, with errors that suit the shock, and auto removes it. */
  private Analysis analysis(boolean commonShock) {
    String within =
        commonShock && !model.features().contains(Feature.CLUSTERS)
            ? "fe:driscoll-kraay"
            : "fe:cluster";
    return new Analysis(
        plan.methods().isEmpty() ? catalog.bundledFirst() : catalog,
        plan.methods().isEmpty() ? plan.withMethods(within, "auto") : plan,
        model);
  }

  /**
   * Fits every horizon.
   *
   * @param command spells the line of a subcommand for a model whose index is filled in
   */
  public ProjectionReport run(
      Table table, Settled settled, BiFunction<String, Model, CommandText> command) {
    // A fault of the model itself shows here, in the user's own words, and at no one horizon.
    Design plain = model.design(table, execution);
    List<String> shocks = ProjectionShocks.named(asked.shocks(), plain);
    boolean common = ProjectionShocks.areCommon(shocks, plain);
    String spelled = asked.spell(command.apply("project", plain.model())).toString();
    Analysis analysis = analysis(common);
    BitSet allowed = asked.commonSample() ? commonSample(table) : null;
    if (asked.cumulative()
        && LagFilter.of(AutoLags.parse(model.formula()).outcome()).differences() > 0) {
      cautions.add(
          "The outcome is a change already, and --cumulative gives the change in that, not its sum."
              + " For the sum, make the level the outcome.");
    }
    if (allowed != null && 2L * allowed.cardinality() < plain.rows()) {
      cautions.add(
          String.format(
              "The common sample keeps only %s of %s. Ask for fewer horizons.",
              Words.number(allowed.cardinality()), Words.count(plain.rows(), "usable row")));
    }
    Optional<Design> pilot = ifUsable(1, table);
    Optional<Design> impact = ifUsable(0, table);
    List<ProjectionReport.Step> steps = new ArrayList<>();
    var cures = new ProjectionCures(plain, asked, steps, command, plan.randomness());
    Execution.Stage stage = execution.stage("projecting", asked.steps().size());
    for (int horizon : asked.steps()) {
      try {
        Design design =
            design(horizon, table, allowed)
                .asHorizon(new Horizon(horizon, shocks, common, pilot, impact));
        steps.add(fit(horizon, analysis, Subject.of(design, table).with(settled, cures), spelled));
      } catch (InputException e) {
        Map<String, String> refusals = new LinkedHashMap<>();
        analysis
            .methods()
            .forEach(method -> refusals.put(method.toString(), e.commandLineMessage()));
        steps.add(
            new ProjectionReport.Step(
                horizon, Optional.empty(), Collections.unmodifiableMap(refusals)));
      }
      stage.advance(1);
    }
    requireResults(analysis.methods(), steps);
    Provenance provenance = plan.provenance(table.source(), spelled);
    return new ProjectionReport(
        model.formula(),
        provenance,
        asked.cumulative(),
        asked.commonSample(),
        List.copyOf(steps),
        responses(shocks, analysis.methods()));
  }

  private Design design(int horizon, Table table, @Nullable BitSet allowed) {
    if (asked.cumulative() && horizon == -1) {
      throw new InputException(
          "The changes are measured from this period, so its response is zero by definition.");
    }
    Model shifted = model.atHorizon(horizon, asked.cumulative());
    Formula formula = AutoLags.parse(shifted.formula());
    if (formula.terms().contains(List.of(formula.outcome()))) {
      throw new InputException(
          "The outcome of this horizon, %s, is among the controls, so its response is zero by"
              + " construction.",
          formula.outcome().text());
    }
    return shifted.design(table, execution, allowed);
  }

  private Optional<Design> ifUsable(int horizon, Table table) {
    try {
      return Optional.of(design(horizon, table, null));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** A horizon that has no rows of its own is marked, and takes none from the others. */
  private @Nullable BitSet commonSample(Table table) {
    List<Function<@Nullable BitSet, Design>> designs = new ArrayList<>();
    for (int horizon : asked.steps()) {
      if (ifUsable(horizon, table).isPresent()) {
        designs.add(allowed -> design(horizon, table, allowed));
      }
    }
    return designs.isEmpty() ? null : CommonSample.of(designs);
  }

  private ProjectionReport.Step fit(
      int horizon, Analysis analysis, Subject subject, String command) {
    Design design = subject.design().orElseThrow();
    List<String> shocks = design.horizon().orElseThrow().shocks();
    Analysis.Outcome outcome =
        analysis.attempt(
            subject.warning(cautions),
            command,
            method -> ProjectionShocks.requireIn(method.fit(design, plan.randomness()), shocks));
    outcome
        .fits()
        .forEach((name, fitted) -> shocks.forEach(shock -> extend(shock, name, horizon, fitted)));
    return new ProjectionReport.Step(
        horizon,
        Optional.of(outcome.report()).filter(report -> !report.results().isEmpty()),
        outcome.refusals());
  }

  private void extend(String shock, String method, int horizon, MethodFit fitted) {
    int term = fitted.fit().terms().indexOf(shock);
    Trail trail = trails.computeIfAbsent(List.of(shock, method), key -> new Trail());
    trail.horizons.add(horizon);
    trail.estimates.add(Linearised.ofTerm(term, fitted.fit(), fitted.uncertainty()));
    trail.joint.add(fitted, term);
  }

  /** The first default, and any method that the user named, must run at some horizon. */
  private void requireResults(List<Method> methods, List<ProjectionReport.Step> steps) {
    for (Method method : plan.methods().isEmpty() ? methods.subList(0, 1) : methods) {
      if (steps.stream().allMatch(step -> step.result(method.toString()).isEmpty())) {
        ProjectionReport.Step nearest =
            Collections.min(steps, Comparator.comparingInt(step -> Math.abs(step.horizon())));
        throw new InputException(
            "%s has no result at any horizon. At horizon %s: %s",
            method, nearest.horizon(), nearest.refusals().get(method.toString()));
      }
    }
  }

  private List<Response> responses(List<String> shocks, List<Method> methods) {
    List<Response> responses = new ArrayList<>();
    for (String shock : shocks) {
      for (Method method : methods) {
        Trail trail = trails.get(List.of(shock, method.toString()));
        if (trail != null) {
          responses.add(
              method.guard(() -> trail.response(method.toString(), shock, plan.levels())));
        }
      }
    }
    return List.copyOf(responses);
  }
}
