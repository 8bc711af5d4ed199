package dev.panelkit.io.report;

import dev.panelkit.core.toolkit.Words;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A linear scale from values to pixels, with round ticks. */
record Axis(double low, double high, double from, double to) {
  private static final int TICKS = 5;

  /** Spans the finite values, with a margin. */
  static Axis spanning(DoubleStream values, double from, double to) {
    var range = values.filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new Axis(0, 1, from, to);
    }
    double margin =
        range.getMax() > range.getMin()
            ? 0.05 * (range.getMax() - range.getMin())
            : Math.max(1e-9, 0.1 * Math.abs(range.getMax()));
    return new Axis(range.getMin() - margin, range.getMax() + margin, from, to);
  }

  /** The same, with room for one more value. */
  static Axis spanning(double also, DoubleStream values, double from, double to) {
    return spanning(DoubleStream.concat(DoubleStream.of(also), values), from, to);
  }

  /** A value's place; one beyond the axis goes to its end. */
  double place(double value) {
    return from + (to - from) * Math.max(0, Math.min(1, (value - low) / (high - low)));
  }

  boolean holds(double value) {
    return value >= low && value <= high;
  }

  double[] ticks() {
    double rough = (high - low) / TICKS;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    DoubleStream steps = DoubleStream.of(1, 2, 5, 10).map(multiple -> multiple * power);
    double step = steps.filter(own -> own >= 0.8 * rough).findFirst().orElse(10 * power);
    return IntStream.range(0, 2 * TICKS)
        .mapToDouble(i -> (Math.ceil(low / step) + i) * step)
        .filter(this::holds)
        .toArray();
  }

  static String label(double tick) {
    return tick != 0 && (Math.abs(tick) >= 1e7 || Math.abs(tick) < 1e-4)
        ? String.format(Locale.ROOT, "%.1e", tick)
        : Words.rounded(tick, 8);
  }
}
