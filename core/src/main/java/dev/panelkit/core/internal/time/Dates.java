package dev.panelkit.core.internal.time;

import dev.panelkit.core.internal.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads calendar dates, with or without a time of day. */
final class Dates {
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final String CLOCK =
      "(?:[t ](?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.0+)?)? ?(?<half>am|pm)?"
          + " ?(?:z|utc|[+-]00:?(?:00)?)?)?";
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
  private static final int DAY = 86_400;

  private Dates() {}

  static boolean isDate(String label) {
    return match(label).isPresent();
  }

  /** The month that a name or its abbreviation stands for, or 0. */
  static int month(String name) {
    return IntStream.range(0, 12).filter(i -> MONTHS.get(i).startsWith(name)).findFirst().orElse(-1)
        + 1;
  }

  /** Two digits mean 1940 to 2039. */
  static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < 40 ? 2000 : 1900);
  }

  /** Days, or seconds if some date occurs with two times of day. */
  static Ticks read(List<String> labels, TimeOptions options) {
    List<Matcher> matches = labels.stream().map(label -> match(label).orElseThrow()).toList();
    boolean monthFirst = isMonthFirst(labels, matches, options);
    long[] seconds = new long[labels.size()];
    for (int i = 0; i < seconds.length; i++) {
      Optional<Long> moment = moment(matches.get(i), monthFirst);
      if (moment.isEmpty()) {
        throw options.fault(
            "holds "
                + Words.quote(labels.get(i))
                + ", which is no date"
                + (matches.get(i).pattern() != EITHER_ORDER
                    ? ""
                    : " with the " + (monthFirst ? "month" : "day") + " first (see --date-order)")
                + ". Correct the value.");
      }
      seconds[i] = moment.get();
    }
    long[] days = Arrays.stream(seconds).map(s -> Math.floorDiv(s, DAY)).toArray();
    return Arrays.stream(days).distinct().count() == Arrays.stream(seconds).distinct().count()
        ? new Ticks(Scale.DAY, days)
        : new Ticks(Scale.SECOND, seconds);
  }

  private static boolean isMonthFirst(
      List<String> labels, List<Matcher> matches, TimeOptions options) {
    if (options.dateOrder() != null) {
      return options.dateOrder().equals("mdy");
    }
    int dayFirst = 0;
    int monthFirst = 0;
    String doubtful = null;
    for (int i = 0; i < labels.size(); i++) {
      Optional<Long> asDay = moment(matches.get(i), false);
      Optional<Long> asMonth = moment(matches.get(i), true);
      dayFirst += asDay.isPresent() ? 1 : 0;
      monthFirst += asMonth.isPresent() ? 1 : 0;
      // Where dates have dots, the day comes first.
      if (doubtful == null && !asDay.equals(asMonth) && !labels.get(i).contains(".")) {
        doubtful = labels.get(i);
      }
    }
    if (dayFirst == monthFirst && dayFirst == labels.size() && doubtful != null) {
      throw options.fault(
          "holds dates such as "
              + Words.quote(doubtful)
              + ", which may have the day or the month first. Give --date-order dmy or --date-order"
              + " mdy.");
    }
    return monthFirst > dayFirst;
  }

  private static Optional<Matcher> match(String label) {
    String text = label.toLowerCase(Locale.ROOT);
    return FORMS.stream()
        .map(form -> form.matcher(text))
        .filter(Matcher::matches)
        .filter(m -> Character.isDigit(m.group("month").charAt(0)) || month(m.group("month")) > 0)
        .findFirst();
  }

  private static Optional<Long> moment(Matcher m, boolean monthFirst) {
    boolean swap = monthFirst && m.pattern() == EITHER_ORDER;
    String month = m.group(swap ? "day" : "month");
    int hour = number(m, "hour");
    if (m.group("half") != null) {
      hour = hour % 12 + (m.group("half").equals("pm") ? 12 : 0);
    }
    try {
      LocalDate date =
          LocalDate.of(
              year(m.group("year")),
              Character.isDigit(month.charAt(0)) ? Integer.parseInt(month) : month(month),
              number(m, swap ? "month" : "day"));
      return Optional.of(
          date.toEpochDay() * DAY
              + LocalTime.of(hour, number(m, "minute"), number(m, "second")).toSecondOfDay());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static int number(Matcher m, String group) {
    return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
  }
}
