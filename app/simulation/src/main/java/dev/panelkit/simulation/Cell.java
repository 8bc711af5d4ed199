package dev.panelkit.simulation;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.internal.SplitMix;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.toolkit.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** One design at one n and T. Every method sees the same panels, and the same draws in each. */
record Cell(
    Simulation grid,
    String design,
    Choice<SimulationDesign> choice,
    Population population,
    double truth,
    int units,
    int periods,
    List<Arm> arms) {
  /** A method, under the name that the user gave it. */
  record Arm(String label, Method method, boolean withoutFirstPeriod) {}

  /** A cell's rows, and for each method that failed, the first reason. */
  record Outcome(List<SimulationRow> rows, Map<String, String> reasons) {}

  Cell {
    Limits.requireMemory(
        64.0 * units * (periods + 1) * grid.execution.threads() + 100.0 * grid.runs * arms.size(),
        "Simulating n = " + units + " and T = " + periods,
        "Lower --units, --periods, --runs or --threads.");
  }

  /** A rough measure of its cost, for the estimate of the time left. */
  long work() {
    return grid.runs * workOfRun();
  }

  private long workOfRun() {
    return units * (periods + 40L);
  }

  Outcome run(Execution.Stage stage) {
    Randomness given = grid.plan.randomness();
    long ofDesign = SplitMix.key(given.seed(), choice.options().toString());
    long key = SplitMix.key(SplitMix.key(ofDesign, units), periods);
    var panels = new Panels(population, units, periods);
    Run[][] runs = new Run[arms.size()][grid.runs];
    IntConsumer task =
        run -> {
          long own = SplitMix.key(key, run);
          double[][] columns = Catalog.guard(List.of(choice.extension()), () -> panels.draw(own));
          runOnce(panels, columns, new Randomness(own, given.draws()), runs, run);
          stage.advance(workOfRun());
        };
    grid.execution.forEach(grid.runs, task);
    List<SimulationRow> rows = new ArrayList<>();
    Map<String, String> reasons = new HashMap<>();
    for (int a = 0; a < arms.size(); a++) {
      String label = arms.get(a).label;
      Run.firstFailure(runs[a]).ifPresent(reason -> reasons.put(label, reason));
      rows.add(Run.summarise(design, units, periods, label, truth, runs[a]));
    }
    return new Outcome(rows, reasons);
  }

  private void runOnce(
      Panels panels, double[][] columns, Randomness randomness, Run[][] runs, int run) {
    Map<Boolean, Design> designs = new HashMap<>();

    // Methods are usually listed from plain to elaborate, and the plain can reuse the others'
    // draws.
    for (int a = arms.size() - 1; a >= 0; a--) {
      Arm arm = arms.get(a);
      try {
        Design data =
            designs.computeIfAbsent(
                arm.withoutFirstPeriod, shortened -> panels.design(columns, shortened));
        Fit fit = arm.method.fit(data, randomness);
        String term = data.terms().get(0).name();
        Uncertainty uncertainty = arm.method.infer(fit, randomness);
        runs[a][run] = arm.method.guard(() -> Run.ofTerm(term, fit, uncertainty, grid.level()));
      } catch (InputException e) {
        runs[a][run] = Run.refused(e);
      }
    }
  }
}
