package dev.panelkit.core.internal.time;

import dev.panelkit.core.InputException;
import dev.panelkit.core.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The distinct periods of a panel in time order, each with its position counted in steps. */
public final class TimeAxis {
  private final List<String> labels;
  private final TimeOptions options;
  private final int[] periodOfLabel;
  private final String[] names;
  private final long[] ticks;
  private final long[] positions;
  private final long step;
  private final String description;

  /** Reads the distinct labels of a time column; there must be at least one. */
  public TimeAxis(List<String> labels, TimeOptions options) {
    this.labels = labels;
    this.options = options;
    Ticks read = TimeReader.onCalendar(TimeReader.read(labels, options), options);
    ticks = Arrays.stream(read.values()).sorted().distinct().toArray();
    periodOfLabel =
        Arrays.stream(read.values()).mapToInt(tick -> Arrays.binarySearch(ticks, tick)).toArray();
    names = new String[ticks.length];
    for (int i = labels.size() - 1; i >= 0; i--) {
      names[periodOfLabel[i]] = labels.get(i);
    }
    step = step(read, options);
    positions = new long[ticks.length];
    Arrays.setAll(positions, p -> options.isConsecutive() ? p : (ticks[p] - ticks[0]) / step);
    description = options.isConsecutive() ? "consecutive periods" : describe(read, step);
  }

  private static long step(Ticks read, TimeOptions options) {
    String given = options.step();
    if (options.isConsecutive() || options.namedStep().isPresent()) {
      return 1;
    }
    if (given == null) {
      return read.commonGap();
    }
    double step = Double.parseDouble(given) * read.divisor();
    if (step < 0.5 || step > 1e15 || Math.abs(step - Math.rint(step)) > 1e-9) {
      throw options.fault(
          "counts in units of "
              + describe(read, 1)
              + ", so --time-step "
              + given
              + " does not fit it. Give a whole number of those, or a name such as quarter.");
    }
    return Math.round(step);
  }

  private static String describe(Ticks read, long step) {
    if (read.scale() == Scale.COUNT) {
      return Words.plain((double) step / read.divisor());
    }
    long months = read.scale().months * step;
    for (Scale scale : List.of(Scale.YEAR, Scale.HALF, Scale.QUARTER)) {
      if (months > 0 && months % scale.months == 0) {
        return Words.count(months / scale.months, scale.noun);
      }
    }
    return read.scale() == Scale.DAY && step % 7 == 0
        ? Words.count(step / 7, "week")
        : Words.count(step, read.scale().noun);
  }

  public int periods() {
    return ticks.length;
  }

  public int periodOfLabel(int code) {
    return periodOfLabel[code];
  }

  public String name(int period) {
    return names[period];
  }

  public long position(int period) {
    return positions[period];
  }

  /** The step in words, such as "5 years". */
  public String step() {
    return description;
  }

  public boolean isConsecutive() {
    return options.isConsecutive();
  }

  /** Refuses two periods of one unit that are not a whole number of steps apart. */
  public void requireOnGrid(int earlier, int later) {
    if (step > 1 && (ticks[later] - ticks[earlier]) % step != 0) {
      throw options.fault(
          "goes from "
              + names[earlier]
              + " to "
              + names[later]
              + ", which is no multiple of --time-step "
              + options.step()
              + ". Give a step that divides every gap, or none.");
    }
  }

  /** For each label, the sign of its distance in time from a period written as text. */
  public int[] compareWith(String period) {
    List<String> all = new ArrayList<>(labels);
    all.add(period);
    long[] read;
    try {
      read = TimeReader.read(all, options).values();
    } catch (InputException e) {
      throw options.fault(
          "cannot be compared with "
              + Words.quote(period)
              + ". Write that period as the column does, like "
              + Words.quote(labels.get(0))
              + ".");
    }
    return IntStream.range(0, labels.size())
        .map(i -> Long.compare(read[i], read[labels.size()]))
        .toArray();
  }
}
