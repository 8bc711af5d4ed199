package dev.panelkit.core.internal.moments;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.result.FittedRow;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes each usable row apart, given the slopes and the time effects. */
final class FittedRows {
  private FittedRows() {}

  static Stream<FittedRow> of(Design design, int[] columns, double[] slopes, double[] timeEffects) {
    return IntStream.range(0, design.units())
        .boxed()
        .flatMap(
            unit -> {
              int first = design.firstRow(unit);
              double[] linear = new double[design.firstRow(unit + 1) - first];
              double sum = 0;
              double total = 0;
              for (int r = 0; r < linear.length; r++) {
                for (int j = 0; j < slopes.length; j++) {
                  linear[r] += slopes[j] * design.value(columns[j], first + r);
                }
                sum +=
                    design.weight(first + r)
                        * (design.value(design.outcome(), first + r)
                            - linear[r]
                            - timeEffects[design.period(first + r)]);
                total += design.weight(first + r);
              }
              double effect = sum / total;
              return IntStream.range(first, first + linear.length)
                  .mapToObj(
                      row ->
                          new FittedRow(
                              design.unitLabel(unit),
                              design.sample().periods().get(design.period(row)).label(),
                              design.value(design.outcome(), row),
                              linear[row - first],
                              effect,
                              timeEffects[design.period(row)]));
            });
  }
}
