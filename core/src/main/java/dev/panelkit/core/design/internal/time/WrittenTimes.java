package dev.panelkit.core.design.internal.time;

import dev.panelkit.core.toolkit.Words;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads periods written with a year and a part of it: 2001Q1, 2001m3, Mar 2001, 2001-W05. */
public final class WrittenTimes {
  private static final Pattern YEAR =
      Pattern.compile(
          "(?:fy|yr|year|y|cy) ?(\\d{4})|(\\d{4})(?: \\[yr\\d{4}]| ?(?:年度?|년|г\\.?|год))");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[ ./:_-]{0,3}([qmhsw])(\\d{1,2})");
  private static final Pattern YEAR_LAST =
      Pattern.compile("([qmhsw])(\\d{1,2})[ ./:_'-]{1,3}(\\d{4}|\\d{2})");

  /** Chinese, Japanese and Korean months and quarters. */
  private static final Pattern EAST_ASIAN =
      Pattern.compile("(\\d{4})[年년] ?第?(\\d{1,2})(?:([月월])|季度?|四半期|분기)");

  /** The quarter is a trimestre in French, Spanish and Italian. */
  private static final Pattern TRIMESTER = Pattern.compile("(?<![a-z])t(?=[1-4](?!\\d))");

  private static final Pattern JOINED = Pattern.compile("([qh])(\\d)(\\d{4})");
  private static final Pattern NUMBER_FIRST = Pattern.compile("(\\d)([qh])[ ./'-]?(\\d{4}|\\d{2})");
  private static final Pattern ROMAN = Pattern.compile("(\\d{4})[ .:/-]{1,2}(i{1,3}|iv)");
  private static final Pattern SHORT_SPAN = Pattern.compile("(\\d\\d)/(\\d\\d)");
  private static final Pattern YEAR_PART =
      Pattern.compile("(\\d{4})(?:[/:_ ]| ?[/\\u2013\\u2014-] ?| to )(\\d{1,2}|\\d{4})");
  private static final Pattern PART_YEAR = Pattern.compile("(\\d{1,2})[./-](\\d{4})");
  private static final Pattern MONTH_YEAR =
      Pattern.compile("([a-z]{3,9})\\.?[ ,/-]{0,2}(\\d{4}|\\d{2})");
  private static final Pattern YEAR_MONTH = Pattern.compile("(\\d{4})[ /-]?([a-z]{3,9})");

  private WrittenTimes() {}

  /** A year and a part; the letter is y for a whole year and ? for a bare number. */
  private record Period(int year, char letter, int part) {}

  public static boolean isPeriod(String label) {
    return parse(label).isPresent();
  }

  static Ticks read(List<String> labels, TimeOptions options) {
    List<Period> periods = labels.stream().map(label -> parse(label).orElseThrow()).toList();
    char letter = periods.get(0).letter;
    if (areYears(periods)) {
      return Ticks.of(Scale.YEAR, periods, Period::year);
    }
    int parts =
        switch (letter) {
          case 'q' -> 4;
          case 'h', 's' -> 2;
          case 'w' -> 53;
          default -> 12;
        };
    for (int i = 0; i < periods.size(); i++) {
      Period period = periods.get(i);
      if (period.letter != letter
          && !("m?".indexOf(letter) >= 0 && "m?".indexOf(period.letter) >= 0)) {
        throw options.mixed(labels.get(0), labels.get(i));
      }
      if (period.part < 1 || period.part > parts) {
        throw options.fault(
            "holds %s, but a year has parts 1 to %s. Correct the value.",
            Words.quote(labels.get(i)), parts);
      }
    }
    long[] packed = periods.stream().mapToLong(p -> p.year * 100L + p.part).toArray();
    if (letter == 'w') {
      return weeks(packed, labels.get(0).contains("W"), options);
    }
    if (letter == '?' && periods.stream().allMatch(p -> p.year >= 1500 && p.year < 2200)) {
      return NumericTimes.yearAndPart(packed, options);
    }
    Scale scale = parts == 4 ? Scale.QUARTER : parts == 2 ? Scale.HALF : Scale.MONTH;
    return Ticks.of(scale, periods, p -> (long) p.year * parts + p.part - 1);
  }

  /** Whether all are years, or spans of equally many years such as 2001/02 and 1960-1964. */
  private static boolean areYears(List<Period> periods) {
    int[] spans =
        periods.stream()
            .filter(p -> p.letter == '?')
            .mapToInt(p -> Math.floorMod(p.part - p.year, 100))
            .distinct()
            .toArray();
    return periods.stream().allMatch(p -> p.letter == 'y' || p.letter == '?')
        && (spans.length == 0 || (spans.length == 1 && spans[0] >= 1 && spans[0] <= 25));
  }

  /** Weeks from yyyyww: ISO weeks, or Stata's 52 to the year where no week 53 says otherwise. */
  static Ticks weeks(long[] packed, boolean iso, TimeOptions options) {
    if (!iso && Arrays.stream(packed).allMatch(v -> v % 100 <= 52)) {
      return Ticks.of(Scale.WEEK, packed, v -> v / 100 * 52 + v % 100);
    }
    long[] weeks = new long[packed.length];
    for (int i = 0; i < weeks.length; i++) {
      LocalDate first = LocalDate.of((int) (packed[i] / 100), 1, 4);
      if (options.isConsecutive()) {
        weeks[i] = packed[i];
      } else if (first.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(packed[i] % 100)) {
        weeks[i] = Math.floorDiv(first.toEpochDay() + 3, 7) + packed[i] % 100 - 1;
      } else {
        throw options.fault(
            "has a week 53 in %s, which has 52 ISO weeks. Give --time-step consecutive to take the"
                + " weeks in order.",
            first.getYear());
      }
    }
    return new Ticks(Scale.WEEK, weeks);
  }

  private static Optional<Period> parse(String label) {
    String text = TRIMESTER.matcher(label.toLowerCase(Locale.ROOT)).replaceFirst("q");
    Matcher m = YEAR.matcher(text);
    if (m.matches()) {
      return period(m.group(1) != null ? m.group(1) : m.group(2), "y", 0);
    }
    if (m.usePattern(YEAR_FIRST).matches()) {
      return period(m.group(1), m.group(2), Integer.parseInt(m.group(3)));
    }
    if (m.usePattern(EAST_ASIAN).matches()) {
      return period(m.group(1), m.group(3) == null ? "q" : "m", Integer.parseInt(m.group(2)));
    }
    if (m.usePattern(ROMAN).matches()) {
      return period(m.group(1), "q", m.group(2).equals("iv") ? 4 : m.group(2).length());
    }
    if (m.usePattern(SHORT_SPAN).matches()
        && (Integer.parseInt(m.group(1)) + 1) % 100 == Integer.parseInt(m.group(2))) {
      return period(m.group(1), "y", 0);
    }
    if (m.usePattern(YEAR_LAST).matches() || m.usePattern(JOINED).matches()) {
      return period(m.group(3), m.group(1), Integer.parseInt(m.group(2)));
    }
    if (m.usePattern(NUMBER_FIRST).matches()) {
      return period(m.group(3), m.group(2), Integer.parseInt(m.group(1)));
    }
    if (m.usePattern(YEAR_PART).matches()) {
      return period(m.group(1), "?", Integer.parseInt(m.group(2)));
    }
    if (m.usePattern(PART_YEAR).matches()) {
      return period(m.group(2), "?", Integer.parseInt(m.group(1)));
    }
    if (m.usePattern(MONTH_YEAR).matches() && Dates.month(m.group(1)) > 0) {
      return period(m.group(2), "m", Dates.month(m.group(1)));
    }
    if (m.usePattern(YEAR_MONTH).matches() && Dates.month(m.group(2)) > 0) {
      return period(m.group(1), "m", Dates.month(m.group(2)));
    }
    return Optional.empty();
  }

  private static Optional<Period> period(String year, String letter, int part) {
    return Optional.of(new Period(Dates.year(year), letter.charAt(0), part));
  }
}
