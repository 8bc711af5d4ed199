package dev.panelkit.core.design.internal.time;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The distinct values of a time column as whole numbers on one scale.
 *
 * @param divisor for fractional counts, how many ticks make 1
 */
record Ticks(Scale scale, long[] values, long divisor) {
  Ticks(Scale scale, long[] values) {
    this(scale, values, 1);
  }

  /** Ticks that some items stand for. */
  static <T> Ticks of(Scale scale, List<T> items, ToLongFunction<T> tick) {
    return new Ticks(scale, items.stream().mapToLong(tick).toArray());
  }

  static Ticks of(Scale scale, long[] values, LongUnaryOperator tick) {
    return new Ticks(scale, Arrays.stream(values).map(tick).toArray());
  }

  /** The greatest common divisor of the gaps; 1 where there are none. */
  long commonGap() {
    return Math.max(
        1, Arrays.stream(values).map(v -> v - values[0]).reduce(0, ArithmeticUtils::gcd));
  }
}
