package dev.panelkit.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.engine.Data;
import dev.panelkit.engine.Panelkit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private static final Panelkit PANELKIT = Panelkit.create();

  private static Population population(String design) {
    Choice<SimulationDesign> choice =
        PANELKIT.catalog().choose(SimulationDesign.class, "design", design);
    return choice.extension().population(choice.options());
  }

  @Test
  void pseudoTrueValuesAreTheKnownOnes() {
    assertEquals(0.8, population("ar1").truth().value(), 1e-12);
    assertEquals(2.0 / 3, population("ar2-pos").truth().value(), 1e-12);
    assertEquals(-2.0 / 7, population("ar2-neg").truth().value(), 1e-12);
    assertEquals(
        -Math.log(1 - 0.81) / Math.log(1.9 / 0.1), population("rc-ar1").truth().value(), 1e-12);
    assertEquals(2 / 1.09, population("mismeasured(phi=2,noise=0.3)").truth().value(), 1e-12);
    // From the Lyapunov equation, and from the stationary density on a grid, both solved in NumPy.
    assertEquals(0.7220339, population("ar2x").truth().value(), 1e-7);
    assertEquals(
        0.6318456, population("expar").truth().value(), 4 * population("expar").truth().error());
    assertEquals(0.6, population("expar(rho1=0.6,rho2=0)").truth().value(), 1e-9);
  }

  /** Nickell (1981), equation 17. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 30})
  void propositionOneGivesNickellsBias(int periods) {
    double share = 1 - (1 - Math.pow(0.8, periods)) / (periods * 0.2);
    assertEquals(
        -1.8 / (periods - 1) * share / (1 - 1.6 / (0.2 * (periods - 1)) * share),
        population("ar1").predictedBias(periods).orElseThrow(),
        1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ar1",
        "ar2-pos",
        "ar2-neg",
        "ar2x",
        "rc-ar1",
        "mismeasured",
        "ar(phi1=0.2,phi2=0.6,rho1=1,errors=chi2,df=4)"
      })
  void simulationAgreesWithPropositionOne(String design) {
    SimulationRow row =
        Simulation.of(PANELKIT, design)
            .units(1000)
            .periods(8)
            .methods("fe:ccm")
            .runs(40)
            .run()
            .rows()
            .get(0);
    assertEquals(
        population(design).predictedBias(8).orElseThrow(), row.bias(), 4 * row.biasError());
  }

  @Test
  void fixedEffectsOnALongPanelFindsTheSimulatedTruth() {
    SimulationRow row =
        Simulation.of(PANELKIT, "expar")
            .units(20)
            .periods(2000)
            .methods("hpj:ccm")
            .runs(20)
            .run()
            .rows()
            .get(0);
    assertEquals(0, row.bias(), 4 * row.biasError());
  }

  @Test
  void aCellHasTheSameNumbersAloneAndInAGrid() {
    Simulation alone =
        Simulation.of(PANELKIT, "rc-ar1")
            .units(20)
            .periods(9)
            .methods("hpj:bootstrap")
            .runs(10)
            .reps(39)
            .execution(Execution.sequential());
    Simulation grid =
        Simulation.of(PANELKIT, "ar1", "rc-ar1")
            .units(10, 20)
            .periods(8, 9)
            .methods("gmm", "hpj:bootstrap", "hpj:bootstrap-t")
            .runs(10)
            .reps(39);
    assertTrue(grid.run().rows().contains(alone.run().rows().get(0)));
  }

  @Test
  void failedRunsAreCounted() {
    SimulationReport report =
        Simulation.of(PANELKIT, "ar1").periods(4).methods("fe", "mwj").runs(5).run();
    assertEquals(List.of(0, 5), report.rows().stream().map(SimulationRow::failed).toList());
    assertTrue(report.warnings().get(0).contains("too short for mwj"));
  }

  @Test
  void theMultiWindowJackknifeCoversWhereTheHalfPanelOneFails() {
    List<SimulationRow> rows =
        Simulation.of(PANELKIT, "ar2-pos")
            .units(200)
            .periods(12)
            .methods("hpj:cluster", "mwj:cluster")
            .runs(500)
            .run()
            .rows();
    assertTrue(rows.get(0).coverage() < 0.55 && rows.get(1).coverage() >= 0.9, rows.toString());
  }

  @ParameterizedTest
  @CsvSource({"ar2-pos, 13", "rc-ar1, 12"})
  void theHalvesTestHasItsSize(String design, int periods) {
    var panels = new Panels(population(design), 200, periods);
    long rejected =
        IntStream.range(0, 1000)
            .parallel()
            .filter(
                run -> {
                  double[] y = panels.draw(run)[0];
                  Table table =
                      Table.builder("")
                          .numbers("y", y)
                          .numbers(
                              "id",
                              IntStream.range(0, y.length)
                                  .map(row -> row / (periods + 1))
                                  .asDoubleStream()
                                  .toArray())
                          .numbers(
                              "t",
                              IntStream.range(0, y.length)
                                  .map(row -> row % (periods + 1))
                                  .asDoubleStream()
                                  .toArray())
                          .build();
                  return PANELKIT
                      .fit(Data.table(table), Model.of("y ~ l(y)").unit("id").time("t"))
                      .methods("hpj:ccm")
                      .execution(Execution.sequential())
                      .run()
                      .diagnostics()
                      .stream()
                      .anyMatch(diagnostic -> diagnostic.code().equals("halves-differ"));
                })
            .count();
    assertTrue(rejected >= 30 && rejected <= 80, rejected + " of 1000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ar(phi1=1)",
        "ar(phi1=0.6,phi2=0.5)",
        "rc-ar1(high=1)",
        "ar(phi3=0)",
        "ar(errors=normal,df=5)",
        "ar3"
      })
  void refusesADesignWithoutAPseudoTrueValue(String design) {
    assertThrows(InputException.class, () -> Simulation.of(PANELKIT, design).run());
  }
}
