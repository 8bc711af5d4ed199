package dev.panelkit.core.design.internal.time;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads time written in digits alone: 2001, 200103, 20013, 20010331, 2001.25, 2001.03. */
final class NumericTimes {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?\\d{1,15}([.,]\\d{1,20})?([eE]\\+?\\d)?");

  private static final long SPREADSHEET_DAY_ZERO = -25_569;
  private static final long STATA_DAY_ZERO = -3_653;

  private static final Pattern UNPADDED_MONTH =
      Pattern.compile("(1[89]|20)\\d\\d\\.?([1-9]|1[012])");

  private NumericTimes() {}

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  static Ticks read(List<String> labels, TimeOptions options) {
    double[] values =
        labels.stream().mapToDouble(v -> Double.parseDouble(v.replace(',', '.'))).toArray();
    if (Arrays.stream(values).anyMatch(v -> Math.abs(v) > 1e15)) {
      throw options.fault("has values beyond 15 digits. Number the periods afresh.");
    }
    if (labels.stream().allMatch(label -> UNPADDED_MONTH.matcher(label).matches())
        && labels.stream().map(String::length).distinct().count() > 1
        && labels.stream().anyMatch(label -> label.endsWith("11") || label.endsWith("12"))) {
      List<String> codes = labels.stream().map(label -> label.replace(".", "")).toList();
      return Ticks.of(
          Scale.MONTH,
          codes,
          code ->
              12 * Long.parseLong(code.substring(0, 4)) + Long.parseLong(code.substring(4)) - 1);
    }
    if (Arrays.stream(values).allMatch(v -> v == Math.rint(v))) {
      return whole(Arrays.stream(values).mapToLong(v -> (long) v).toArray(), options);
    }
    return fractional(values, options);
  }

  private static Ticks whole(long[] values, TimeOptions options) {
    if (options.step() == null || options.isConsecutive()) {
      refuseShortYears(Arrays.stream(values).sorted().toArray(), options);
    }
    if (all(values, v -> isYear((double) v))) {
      return new Ticks(Scale.YEAR, values);
    }
    if (all(values, NumericTimes::isDate)) {
      return Ticks.of(Scale.DAY, values, v -> month(v).atDay((int) (v % 100)).toEpochDay());
    }
    if (packs(values, 100, 53)) {
      return yearAndPart(values, options);
    }
    if (packs(values, 10, 4)) {
      return packedQuarters(values, 10, options);
    }
    long[] turned = Arrays.stream(values).map(v -> v % 10_000 * 100 + v / 10_000).toArray();
    if (all(values, v -> v < 130_000 && v % 10_000 >= 1900 && v % 10_000 < 2100)
        && packs(turned, 100, 12)
        && Arrays.stream(values).map(v -> v / 10_000).distinct().count() > 1) {
      return yearAndPart(turned, options);
    }
    for (long origin : new long[] {SPREADSHEET_DAY_ZERO, STATA_DAY_ZERO}) {
      long[] days = Arrays.stream(values).map(v -> v + origin).toArray();
      if (areMonthEdges(days)) {
        return new Ticks(Scale.DAY, days);
      }
    }
    if (options.step() == null) {
      refuseStrayCode(values, options);
    }
    return new Ticks(Scale.COUNT, values);
  }

  /** One stray value, such as a total, would turn a code into a count that jumps every year. */
  private static void refuseStrayCode(long[] values, TimeOptions options) {
    long[] strays =
        Arrays.stream(values)
            .filter(
                v -> !isDate(v) && !packs(new long[] {v}, 100, 53) && !packs(new long[] {v}, 10, 4))
            .toArray();
    if (strays.length > 0 && 8 * strays.length < values.length) {
      throw options.fault(
          "looks like a code for the period, but also holds %s. Correct or remove that row; if"
              + " these are plain counts, give --time-step 1.",
          strays[0]);
    }
  }

  /** Years without their century cannot be told from counts, in which 99 and 00 lie far apart. */
  private static void refuseShortYears(long[] sorted, TimeOptions options) {
    long last = sorted[sorted.length - 1];
    IntPredicate leapsYears = i -> sorted[i] - sorted[i - 1] >= 35;
    IntPredicate leapsMonths = i -> sorted[i - 1] > 12 && sorted[i] - sorted[i - 1] == 89;
    boolean spansCentury = sorted[0] >= 0 && sorted[0] < 10 && last >= 90 && last < 100;
    boolean packsMonths = last < 10_000 && all(sorted, v -> v % 100 >= 1 && v % 100 <= 12);
    boolean years =
        spansCentury && sorted.length > 3 && IntStream.range(1, sorted.length).anyMatch(leapsYears);
    boolean months = packsMonths && IntStream.range(1, sorted.length).anyMatch(leapsMonths);
    if (years || months) {
      throw options.fault(
          "runs from %s to %s, and seems to hold %s without the century. Write the years with"
              + " four digits; if these are plain counts, give --time-step 1.",
          sorted[0], last, years ? "years" : "years and months");
    }
  }

  /** Unlike counts, dates that lost their format all fall on a month's first, or last, day. */
  private static boolean areMonthEdges(long[] days) {
    return Arrays.stream(days).distinct().count() > 3
        && all(days, day -> Math.abs(day) < 50_000)
        && (all(days, day -> LocalDate.ofEpochDay(day).getDayOfMonth() == 1)
            || all(days, day -> LocalDate.ofEpochDay(day + 1).getDayOfMonth() == 1));
  }

  private static Ticks packedQuarters(long[] values, int base, TimeOptions options) {
    if (packs(values, base, 2) && spansYears(values, base) && !options.asks(Scale.QUARTER)) {
      if (!options.asks(Scale.HALF) && !options.isConsecutive()) {
        throw options.fault(
            "has only parts 1 and 2 of each year, which may be half-years or quarters. Give"
                + " --time-step half-year or --time-step quarter.");
      }
      return unpack(values, base, Scale.HALF, 2);
    }
    return unpack(values, base, Scale.QUARTER, 4);
  }

  /** Reads yyyypp, where the part may be a month, a quarter or a week. */
  static Ticks yearAndPart(long[] values, TimeOptions options) {
    if (!packs(values, 100, 12) || options.asks(Scale.WEEK)) {
      if (!options.asks(Scale.WEEK)
          && !options.isConsecutive()
          && spansYears(values, 100)
          && Arrays.stream(values).noneMatch(v -> v % 100 >= 52)) {
        throw options.fault(
            "looks like a year and a month, but has parts above 12, as in %s. Correct it, or give"
                + " --time-step week if these are weeks.",
            Arrays.stream(values).filter(v -> v % 100 > 12).findFirst().orElse(0));
      }
      return WrittenTimes.weeks(values, true, options);
    }
    boolean fitsQuarters =
        packs(values, 100, 4) && Arrays.stream(values).map(v -> v % 100).distinct().count() > 1;
    if (fitsQuarters && options.asks(Scale.QUARTER)) {
      return unpack(values, 100, Scale.QUARTER, 4);
    }
    if (fitsQuarters
        && spansYears(values, 100)
        && !options.asks(Scale.MONTH)
        && !options.isConsecutive()) {
      throw options.fault(
          "has only parts 01 to 04 of each year, which may be quarters or months. Give --time-step"
              + " quarter or --time-step month.");
    }
    return unpack(values, 100, Scale.MONTH, 12);
  }

  private static Ticks fractional(double[] values, TimeOptions options) {
    if (Arrays.stream(values).allMatch(NumericTimes::isYear)) {
      // Single precision, as Stata stores it, leaves a year's fraction uncertain by 0.0001.
      long[] tenths = scaled(values, 10, 0.002);
      if (packs(tenths, 10, 4)) {
        return packedQuarters(tenths, 10, options);
      }
      long[] hundredths = scaled(values, 100, 0.02);
      if (packs(hundredths, 100, 12)) {
        return yearAndPart(hundredths, options);
      }
      // Twelfths may mark a month's start or middle, and be rounded to two decimals.
      for (double offset : new double[] {0, 1.0 / 24}) {
        long[] months = scaled(Arrays.stream(values).map(v -> v - offset).toArray(), 12, 0.065);
        if (months.length > 0) {
          return new Ticks(Scale.MONTH, months);
        }
      }
    }
    for (int divisor = 10; divisor <= 1000; divisor *= 10) {
      long[] ticks = scaled(values, divisor, 1e-6);
      if (ticks.length > 0) {
        return new Ticks(Scale.COUNT, ticks, divisor);
      }
    }
    if (options.isConsecutive()) {
      double[] sorted = Arrays.stream(values).sorted().distinct().toArray();
      return new Ticks(
          Scale.COUNT,
          Arrays.stream(values).mapToLong(v -> Arrays.binarySearch(sorted, v)).toArray());
    }
    throw options.fault(
        "has fractions that lie on no regular grid. Give --time-step consecutive to take the"
            + " periods in order.");
  }

  /** The values times a factor, or nothing if some product is not a whole number. */
  private static long[] scaled(double[] values, int factor, double tolerance) {
    return Arrays.stream(values)
            .allMatch(v -> Math.abs(v * factor - Math.rint(v * factor)) <= tolerance)
        ? Arrays.stream(values).mapToLong(v -> Math.round(v * factor)).toArray()
        : new long[0];
  }

  private static boolean all(long[] values, LongPredicate holds) {
    return Arrays.stream(values).allMatch(holds);
  }

  private static boolean packs(long[] values, int base, int parts) {
    return values.length > 0
        && all(
            values, v -> v / base >= 1500 && v / base < 2200 && v % base >= 1 && v % base <= parts);
  }

  private static boolean spansYears(long[] values, int base) {
    return Arrays.stream(values).anyMatch(v -> v / base != values[0] / base);
  }

  private static Ticks unpack(long[] values, int base, Scale scale, int parts) {
    return Ticks.of(scale, values, v -> v / base * parts + v % base - 1);
  }

  private static boolean isYear(double value) {
    return value >= 1000 && value < 3000;
  }

  private static boolean isDate(long value) {
    return packs(new long[] {value / 100}, 100, 12) && month(value).isValidDay((int) (value % 100));
  }

  private static YearMonth month(long date) {
    return YearMonth.of((int) (date / 10_000), (int) (date / 100 % 100));
  }
}
