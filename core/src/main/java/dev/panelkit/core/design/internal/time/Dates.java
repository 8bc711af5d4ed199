package dev.panelkit.core.design.internal.time;

import dev.panelkit.core.toolkit.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads calendar dates, with or without a time of day. */
public final class Dates {
  static final List<String> ORDERS = List.of("dmy", "mdy", "ymd");

  private static final String CLOCK =
      "(?:[t ](?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d{1,9})?)?"
          + " ?(?<half>am|pm)? ?(?:z|utc|(?<zone>[+-](?:0\\d|1[0-4])(?::?[0-5]\\d)?))?)?";
  private static final String YEAR = "(?<year>\\d{4}|\\d{2})";
  private static final Pattern EITHER_ORDER =
      Pattern.compile("(?<day>\\d{1,2})[./-] ?(?<month>\\d{1,2})[./-] ?" + YEAR + CLOCK);
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile(
              "(?<year>\\d{4})[./-](?<month>\\d{1,2}|[a-z]{3,9})[./-](?<day>\\d{1,2})" + CLOCK),
          EITHER_ORDER,
          Pattern.compile(
              "(?<day>\\d{1,2})(?:st|nd|rd|th)?[ ./-]{0,2}(?<month>[a-z]{3,9})[ ,./-]{0,2}"
                  + YEAR
                  + CLOCK),
          Pattern.compile(
              "(?<month>[a-z]{3,9})\\.?[ -](?<day>\\d{1,2})(?:st|nd|rd|th)?[ ,-]{1,2}"
                  + YEAR
                  + CLOCK));

  private Dates() {}

  public static boolean isDate(String label) {
    return match(label).isPresent();
  }

  /**
   * A label cut down to the precision of another: to its day if that has no time of day, and to its
   * own clock if that has no zone. So comparisons follow the zone that the labels are in.
   */
  static String asCoarseAs(String label, String other) {
    Optional<Matcher> own = match(label).filter(m -> m.group("hour") != null);
    Optional<Matcher> theirs = match(other);
    if (own.isEmpty() || theirs.isEmpty()) {
      return label;
    }
    if (theirs.get().group("hour") == null) {
      return label.substring(0, own.get().start("hour") - 1);
    }
    boolean zoned = theirs.get().group("zone") != null || other.matches("(?i).*(z|utc)");
    return own.get().group("zone") != null && !zoned
        ? label.substring(0, own.get().start("zone")).strip()
        : label;
  }

  /** The month that a name or its abbreviation stands for, or 0. */
  public static int month(String name) {
    Predicate<Month> named = month -> month.name().toLowerCase(Locale.ROOT).startsWith(name);
    return Stream.of(Month.values()).filter(named).mapToInt(Month::getValue).findFirst().orElse(0);
  }

  /** Two digits mean 1940 to 2039. */
  static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < 40 ? 2000 : 1900);
  }

  /** Days, or seconds if some date occurs with two times of day. */
  static Ticks read(List<String> labels, TimeOptions options) {
    List<Matcher> matches = labels.stream().map(label -> match(label).orElseThrow()).toList();
    String order =
        options.dateOrder() != null ? options.dateOrder() : detectOrder(labels, matches, options);
    long[] seconds = new long[labels.size()];
    for (int i = 0; i < seconds.length; i++) {
      Matcher date = matches.get(i);
      Optional<LocalDateTime> moment = moment(date, order);
      if (moment.isEmpty()) {
        String how = date.pattern().equals(EITHER_ORDER) ? " in --date-order " + order : "";
        throw options.fault(
            "holds %s, which is no date%s. Correct the value.", Words.quote(labels.get(i)), how);
      }
      seconds[i] =
          moment.get().toEpochSecond(ZoneOffset.of(Objects.toString(date.group("zone"), "Z")));
    }
    long[] days = days(matches, order);
    return Arrays.stream(days).distinct().count() == Arrays.stream(seconds).distinct().count()
        ? new Ticks(Scale.DAY, days)
        : new Ticks(Scale.SECOND, seconds);
  }

  /**
   * Takes the order that makes most labels dates. Where several do, custom decides for dots (day
   * first) and against a leading two-digit year, unless the other order alone gives whole months.
   */
  private static String detectOrder(
      List<String> labels, List<Matcher> matches, TimeOptions options) {
    String best =
        Collections.max(ORDERS, Comparator.comparingInt(order -> days(matches, order).length));
    long[] taken = days(matches, best);
    for (String order : ORDERS) {
      long[] days = days(matches, order);
      boolean usual = !order.equals("ymd") && !labels.get(0).contains(".");
      if (days.length == labels.size()
          && !Arrays.equals(days, taken)
          && (usual || (TimeReader.standForMonths(days) && !TimeReader.standForMonths(taken)))) {
        throw options.fault(
            "holds dates such as %s, which can be read in two ways. Give --date-order %s or"
                + " --date-order %s, for day, month and year in that order.",
            Words.quote(labels.get(Arrays.mismatch(days, taken))), best, order);
      }
    }
    return best;
  }

  /** The labels that are dates in an order, as days. */
  private static long[] days(List<Matcher> matches, String order) {
    return matches.stream()
        .flatMap(m -> moment(m, order).stream())
        .mapToLong(moment -> moment.toLocalDate().toEpochDay())
        .toArray();
  }

  private static Optional<Matcher> match(String label) {
    String text = label.toLowerCase(Locale.ROOT);
    return FORMS.stream()
        .map(form -> form.matcher(text))
        .filter(Matcher::matches)
        .filter(m -> Character.isDigit(m.group("month").charAt(0)) || month(m.group("month")) > 0)
        .findFirst();
  }

  private static Optional<LocalDateTime> moment(Matcher m, String order) {
    String[] fields = {m.group("day"), m.group("month"), m.group("year")};
    String letters = m.pattern().equals(EITHER_ORDER) ? order : "dmy";
    String month = fields[letters.indexOf('m')];
    int hour = number(m, "hour");
    if (m.group("half") != null) {
      hour = hour % 12 + (m.group("half").equals("pm") ? 12 : 0);
    }
    int year = year(fields[letters.indexOf('y')]);
    int ofYear = Character.isDigit(month.charAt(0)) ? Integer.parseInt(month) : month(month);
    try {
      var day = LocalDate.of(year, ofYear, Integer.parseInt(fields[letters.indexOf('d')]));
      return Optional.of(day.atTime(hour, number(m, "minute"), number(m, "second")));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static int number(Matcher m, String group) {
    return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
  }
}
