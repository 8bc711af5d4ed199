package dev.panelkit.simulation;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.toolkit.Matrices;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Draws balanced panels of periods 0 to T, and takes them through the same stages as a file. */
final class Panels {
  private final Population population;
  private final int units;
  private final int length;
  private final Model model;
  private final Labels ids;
  private final Labels times;

  Panels(Population population, int units, int periods) {
    this.population = population;
    this.units = units;
    length = periods + 1;
    model = Model.of(population.formula()).unit("id").time("t");
    ids = labels(units, row -> row / length);
    times = labels(length, row -> row % length);
  }

  private Labels labels(int count, IntUnaryOperator code) {
    return Labels.adopt(
        IntStream.range(0, units * length).map(code).toArray(),
        IntStream.range(0, count).mapToObj(Integer::toString).toList());
  }

  double[][] draw(long key) {
    Consumer<double[][]> sampler = population.sampler(Run.stream(key));
    double[][] own = Matrices.zeros(population.columns().size(), length);
    double[][] columns = Matrices.zeros(own.length, units * length);
    for (int unit = 0; unit < units; unit++) {
      sampler.accept(own);
      for (int c = 0; c < own.length; c++) {
        System.arraycopy(own[c], 0, columns[c], unit * length, length);
      }
    }
    return columns;
  }

  /** Period 0 only supplies lags. {@code withoutFirstPeriod} hides it, which costs a usable row. */
  Design design(double[][] columns, boolean withoutFirstPeriod) {
    Table.Builder table = Table.builder("the simulated panel").labels("id", ids).labels("t", times);
    for (int c = 0; c < columns.length; c++) {
      double[] values = withoutFirstPeriod ? columns[c].clone() : columns[c];
      for (int unit = 0; withoutFirstPeriod && unit < units; unit++) {
        values[unit * length] = Double.NaN;
      }
      table.numbers(population.columns().get(c), values);
    }
    return model.design(table.build(), Execution.sequential());
  }
}
