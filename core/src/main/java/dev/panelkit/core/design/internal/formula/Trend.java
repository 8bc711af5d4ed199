package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.data.Cells;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The time column as a number that grows evenly with time. A code such as 200112 does not, as it
 * jumps by 89 at the end of a year, and a label such as 2001Q4 is no number at all.
 */
public final class Trend {
  /** Numbers that stray from a straight line by under this share of a step count as even. */
  private static final double SLIGHT = 0.1;

  private final Panel panel;
  private final String column;

  /** By period: the trend, and the number in the source, or NaN if it has none. */
  private final double[] counted;

  private final double[] written;

  public Trend(Panel panel, String column) {
    this.panel = panel;
    this.column = column;
    counted = panel.axis().trend();
    written = new double[counted.length];
    Arrays.setAll(written, p -> Cells.number(panel.axis().name(p)).orElse(Double.NaN));
    if (panel.table().isNumeric(column)) {
      double[] values = panel.arrange(panel.table().numbers(column));
      IntStream.range(0, values.length).forEach(row -> written[panel.period(row)] = values[row]);
    }
  }

  boolean isOf(Expr expr) {
    return expr instanceof Expr.Column own && Words.alike(own.name(), column);
  }

  /** By row. */
  double[] values() {
    return Matrices.vector(panel.rows(), r -> counted[panel.period(r)]);
  }

  /** Whether the numbers in the source are a trend as they stand. */
  public boolean isAsWritten() {
    int last = counted.length - 1;
    double step = last == 0 ? 0 : (written[last] - written[0]) / (counted[last] - counted[0]);
    return IntStream.rangeClosed(0, last)
        .mapToDouble(p -> written[p] - written[0] - step * (counted[p] - counted[0]))
        .allMatch(stray -> Math.abs(stray) <= SLIGHT * Math.abs(step));
  }

  /** Says how the periods are counted. */
  public String note() {
    String note =
        "As a number, %s counts periods: %s is %s, and the step is %s. For an effect of each"
            + " period, put it after the bar.";
    String first = Words.oneLine(panel.axis().name(0));
    return note.formatted(
        Words.oneLine(column), first, Words.plain(counted[0]), panel.axis().step());
  }

  /** For each row, the trend at a code such as 200106; NaN where the value is no period's code. */
  double[] at(double[] codes) {
    Map<Double, Double> places = new HashMap<>();
    IntStream.range(0, counted.length).forEach(p -> places.put(written[p], counted[p]));
    return Arrays.stream(codes)
        .map(code -> isNear(code) ? places.computeIfAbsent(code, this::place) : Double.NaN)
        .toArray();
  }

  private double place(double code) {
    return panel.axis().positionOf(Words.plain(code)) + counted[0];
  }

  /** Whether a number is of the codes' size. Any other counts periods, or stands for never. */
  boolean isNear(double value) {
    return Math.abs(value - written[0]) < Math.abs(written[0]) / 2;
  }

  /** Whether the periods are counted by the very numbers in the source. */
  boolean isPlain() {
    return Arrays.equals(written, counted);
  }
}
