package dev.panelkit.core.design.internal.time;

import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.toolkit.Words;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decides how a time column is written, and which calendar unit its dates stand for. */
final class TimeReader {
  /** How far a first or last working day may lie from the edge of its month. */
  private static final int EDGE_DAYS = 4;

  private static final Pattern GROUPED_YEAR =
      Pattern.compile("(?=1\\D?[89]|2\\D?0)\\d{1,3}([\\h,.']\\d{3}){1,2}");

  private TimeReader() {}

  static Ticks read(List<String> given, TimeOptions options) {
    // A spreadsheet may set off the thousands of a year, or of a code such as 200103.
    List<String> labels =
        given.stream().allMatch(label -> GROUPED_YEAR.matcher(label).matches())
            ? given.stream().map(label -> label.replaceAll("\\D", "")).toList()
            : given;
    if (labels.stream().allMatch(WrittenTimes::isPeriod)) {
      return WrittenTimes.read(labels, options);
    }
    if (labels.stream().allMatch(NumericTimes::isNumber)) {
      return NumericTimes.read(labels, options);
    }
    if (labels.stream().allMatch(Dates::isDate)) {
      return Dates.read(labels, options);
    }
    Map<String, Integer> places = new HashMap<>();
    options.order().forEach(label -> places.putIfAbsent(label, places.size()));
    if (places.keySet().containsAll(labels)) {
      return Ticks.of(Scale.COUNT, labels, label -> places.getOrDefault(label, 0));
    }
    String shape = shape(labels.get(0));
    Optional<String> other =
        labels.stream().filter(label -> !shape(label).equals(shape)).findFirst();
    if (other.isPresent()) {
      Optional<String> unread = labels.stream().filter(label -> !isTime(label)).findFirst();
      if (unread.isEmpty()) {
        throw options.mixed(labels.get(0), other.get());
      }
      throw options.fault(
          "holds %s, whose place in time is unknown. Write periods as numbers, dates or forms such"
              + " as 2001Q1.",
          Words.quote(unread.get()));
    }
    if (!options.isConsecutive()) {
      throw options.fault(
          "holds %s, which is no number, date or calendar period. Give --time-step consecutive to"
              + " take such periods in natural order.",
          Words.quote(labels.get(0)));
    }
    if (!hasNaturalOrder(labels)) {
      throw options.fault(
          "holds %s, in which several numbers change, so its natural order may not be time order."
              + " Put a four-digit year first.",
          Words.quote(labels.get(0)));
    }
    List<String> sorted = labels.stream().distinct().sorted(NaturalOrder::compare).toList();
    return Ticks.of(
        Scale.COUNT,
        labels,
        label -> Collections.binarySearch(sorted, label, NaturalOrder::compare));
  }

  /** Labels of one shape are surely in order if one number changes, or if a full year leads. */
  private static boolean hasNaturalOrder(List<String> labels) {
    List<String[]> numbers =
        labels.stream().map(label -> label.replaceFirst("^\\D+", "").split("\\D+", -1)).toList();
    int[] changing =
        IntStream.range(0, numbers.get(0).length)
            .filter(i -> numbers.stream().map(own -> own[i]).distinct().count() > 1)
            .toArray();
    return changing.length < 2
        || numbers.stream().allMatch(own -> own[changing[0]].matches("(18|19|20)\\d\\d"));
  }

  private static boolean isTime(String label) {
    return NumericTimes.isNumber(label) || WrittenTimes.isPeriod(label) || Dates.isDate(label);
  }

  private static String shape(String label) {
    return label.replaceAll("\\d+", "0");
  }

  /** Moves the ticks to the scale that the user named, or to months where dates stand for them. */
  static Ticks onCalendar(Ticks ticks, TimeOptions options) {
    if (options.isConsecutive()) {
      return ticks;
    }
    Optional<Scale> named = options.namedStep();
    if (named.isPresent()) {
      return convert(ticks, named.get(), options);
    }
    return ticks.scale() == Scale.DAY && standForMonths(ticks.values())
        ? convert(ticks, Scale.MONTH, options)
        : ticks;
  }

  /** Whether no month has two dates, and the dates keep to one part of the month. */
  static boolean standForMonths(long[] days) {
    List<LocalDate> dates = Arrays.stream(days).distinct().mapToObj(LocalDate::ofEpochDay).toList();
    if (dates.stream().map(YearMonth::from).distinct().count() < dates.size()) {
      return false;
    }
    var day = dates.stream().mapToInt(LocalDate::getDayOfMonth).summaryStatistics();
    return day.getMax() - day.getMin() <= 7
        || dates.stream().allMatch(d -> d.lengthOfMonth() - d.getDayOfMonth() <= EDGE_DAYS);
  }

  private static Ticks convert(Ticks ticks, Scale to, TimeOptions options) {
    Scale from = ticks.scale();
    long[] values = ticks.values();
    if (from == to) {
      return ticks;
    }
    if (from.months > 0 && to.months > 0) {
      return Ticks.of(to, values, tick -> Math.floorDiv(tick * from.months, to.months));
    }
    if (from == Scale.SECOND) {
      return convert(Ticks.of(Scale.DAY, values, s -> Math.floorDiv(s, 86_400)), to, options);
    }
    if (from == Scale.DAY) {
      LongUnaryOperator month =
          day -> LocalDate.ofEpochDay(day).getLong(ChronoField.PROLEPTIC_MONTH);
      return to == Scale.WEEK
          ? Ticks.of(to, values, day -> Math.floorDiv(day + 3, 7))
          : convert(Ticks.of(Scale.MONTH, values, month), to, options);
    }
    throw options.fault(
        "counts %ss, which do not convert to --time-step %s. Give the step as a number.",
        from.noun, to.noun);
  }
}
