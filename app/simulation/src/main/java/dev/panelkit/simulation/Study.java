package dev.panelkit.simulation;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.Analysis;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the cells of a grid one after another, each on all threads. */
final class Study {
  private final Simulation grid;
  private final Conventions conventions;
  private final Optional<CellFolder> store;
  private final List<Cell.Arm> arms;
  private final List<SimulationRow> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Failures> failures = new LinkedHashMap<>();

  private record Failures(long count, String reason) {}

  Study(Simulation grid, Conventions conventions, Optional<CellFolder> store) {
    this.grid = grid;
    this.conventions = conventions;
    this.store = store;
    Catalog catalog =
        grid.plan.methods().equals(Analysis.DEFAULTS) ? grid.catalog.bundledFirst() : grid.catalog;
    Set<String> shortened = conventions.withoutFirstPeriod();
    arms =
        grid.plan.methods().stream()
            .map(own -> new Cell.Arm(own, Method.parse(own, catalog), shortened.contains(own)))
            .toList();
    notes.addAll(Analysis.namesakes(grid.catalog));
  }

  SimulationReport run(String command) {
    List<Cell> cells = grid.designs.stream().flatMap(design -> cells(design).stream()).toList();
    List<Optional<Cell.Outcome>> kept =
        cells.stream().map(cell -> store.flatMap(folder -> folder.find(cell))).toList();
    long work =
        IntStream.range(0, cells.size())
            .filter(c -> kept.get(c).isEmpty())
            .mapToLong(c -> cells.get(c).work())
            .sum();
    Execution.Stage stage = grid.execution.stage("simulating", work);
    for (int c = 0; c < cells.size(); c++) {
      Cell cell = cells.get(c);
      Cell.Outcome outcome = kept.get(c).orElseGet(() -> cell.run(stage));
      if (kept.get(c).isEmpty()) {
        store.ifPresent(folder -> folder.keep(cell, outcome));
      }
      rows.addAll(outcome.rows());
      for (SimulationRow row : outcome.rows()) {
        if (row.failed() > 0) {
          var own = new Failures(row.failed(), outcome.reasons().getOrDefault(row.method(), ""));
          failures.merge(
              row.method() + " in " + row.design(),
              own,
              (a, b) -> new Failures(a.count + b.count, a.reason));
        }
      }
    }
    if (rows.stream().allMatch(row -> row.failed() == row.runs())) {
      throw new InputException("Every run failed. %s", failures.values().iterator().next().reason);
    }
    List<String> warnings = new ArrayList<>();
    String warning = "%s failed in %s. The first reason: %s";
    failures.forEach(
        (who, own) ->
            warnings.add(warning.formatted(who, Words.count(own.count, "run"), own.reason)));
    return new SimulationReport(
        grid.plan.provenance("simulation", command),
        grid.level(),
        List.copyOf(rows),
        List.copyOf(notes),
        warnings);
  }

  private List<Cell> cells(String design) {
    Catalog catalog =
        conventions.equals(Conventions.EXACT) ? grid.catalog : grid.catalog.bundledFirst();
    Choice<SimulationDesign> choice = catalog.choose(SimulationDesign.class, "design", design);
    return Catalog.guard(List.of(choice.extension()), () -> cells(design, choice));
  }

  private List<Cell> cells(String design, Choice<SimulationDesign> choice) {
    Population population = choice.extension().population(choice.options());
    Population.Truth exact = population.truth();
    double truth = conventions.truths().getOrDefault(design, exact.value());
    String predicted =
        grid.periods.stream()
            .filter(t -> population.predictedBias(t).isPresent())
            .map(t -> Words.rounded(population.predictedBias(t).orElseThrow(), 3) + " at T = " + t)
            .collect(Collectors.joining(", "));
    String value = Words.plain(Math.rint(1e5 * exact.value()) / 1e5);
    String simulated =
        ", by a long simulation with standard error " + Words.rounded(exact.error(), 2);
    notes.add(
        String.format(
            "%s: fitted as %s. The pseudo-true value is %s%s%s.%s",
            design,
            population.formula(),
            value,
            exact.error() > 0 ? simulated : "",
            truth == exact.value() ? "" : "; the paper's tables use " + Words.plain(truth),
            predicted.isEmpty() ? "" : " Theory puts the bias of fe at " + predicted + "."));
    List<Cell> cells = new ArrayList<>();
    for (int n : grid.units) {
      grid.periods.forEach(
          t -> cells.add(new Cell(grid, design, choice, population, truth, n, t, arms)));
    }
    return cells;
  }
}
