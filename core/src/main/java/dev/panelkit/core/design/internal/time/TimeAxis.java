package dev.panelkit.core.design.internal.time;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The distinct periods of a panel in time order, each with its position counted in steps. */
public final class TimeAxis {
  private final List<String> labels;
  private final TimeOptions options;
  private final int[] periodOfLabel;
  private final String[] names;
  private final long[] ticks;
  private final long[] positions;
  private final long step;
  private final long divisor;

  /** False where the labels are dates, or months such as 200112 that jump at the end of a year. */
  private final boolean countsEvenly;

  private final String description;

  /** Reads the distinct labels of a time column; there must be at least one. */
  public TimeAxis(List<String> labels, TimeOptions options) {
    this.labels = labels;
    this.options = options;
    Ticks written = TimeReader.read(labels, options);
    countsEvenly = written.scale() == Scale.COUNT || written.scale() == Scale.YEAR;
    Ticks read = TimeReader.onCalendar(written, options);
    ticks = Arrays.stream(read.values()).sorted().distinct().toArray();
    periodOfLabel =
        Arrays.stream(read.values()).mapToInt(tick -> Arrays.binarySearch(ticks, tick)).toArray();
    names = new String[ticks.length];
    for (int i = labels.size() - 1; i >= 0; i--) {
      names[periodOfLabel[i]] = labels.get(i);
    }
    step = step(read, options);
    divisor = read.divisor();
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
          "counts in units of %s, so --time-step %s does not fit it. Give a whole number of"
              + " those, or a name such as quarter.",
          describe(read, 1), given);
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

  /** For each label, its period. The array must not be written to. */
  public int[] periodOfLabel() {
    return periodOfLabel;
  }

  public String name(int period) {
    return names[period];
  }

  public List<String> names() {
    return List.of(names);
  }

  public long position(int period) {
    return positions[period];
  }

  /**
   * For each period, its label if labels are years or counts, or else its place in steps from 1.
   */
  public double[] trend() {
    boolean numbers =
        countsEvenly && Arrays.stream(names).allMatch(name -> Cells.number(name).isPresent());
    return Matrices.vector(
        periods(), p -> numbers ? Cells.number(names[p]).orElseThrow() : positions[p] + 1.0);
  }

  /** Refuses further periods that would shift the trend of a narrower axis. */
  public void requireCountingAs(TimeAxis narrower) {
    int first = names().indexOf(narrower.names[0]);
    if (first < 0 || trend()[first] != narrower.trend()[0]) {
      throw options.fault(
          "counts the model's trend from %s, and the new rows start earlier. Leave those out.",
          narrower.names[0]);
    }
  }

  /** The step in words, such as "5 years". */
  public String step() {
    return description;
  }

  /** The position of any period on the same calendar, even one that the panel lacks; or NaN. */
  public double positionOf(String label) {
    try {
      var wider = new TimeAxis(Stream.concat(labels.stream(), Stream.of(label)).toList(), options);
      int[] periods = wider.periodOfLabel;
      long steps = wider.positions[periods[labels.size()]] - wider.positions[periods[0]];
      boolean sameCalendar = wider.description.equals(description) && !options.isConsecutive();
      return sameCalendar ? steps + positions[periodOfLabel[0]] : Double.NaN;
    } catch (InputException offCalendar) {
      return Double.NaN;
    }
  }

  /** The same labels under another --time-step, or the detected one, if they can be read so. */
  public Optional<TimeAxis> withStep(@Nullable String other) {
    try {
      var stepped = new TimeOptions(options.column(), other, options.dateOrder(), options.order());
      return Optional.of(new TimeAxis(labels, stepped));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** The --time-step that is so many of this one. */
  public String multipleOfStep(long steps) {
    return Words.plain((double) steps * step / divisor);
  }

  /** Explains how two different labels came to be one period, if a named step made them so. */
  public String mergedByStep(int label, int other) {
    return label == other || options.namedStep().isEmpty()
        ? ""
        : String.format(
            " Here --time-step %s puts %s and %s in one period; a column of fiscal periods avoids"
                + " that.",
            options.step(), Words.quote(labels.get(label)), Words.quote(labels.get(other)));
  }

  /** Refuses two periods of one unit that are not a whole number of steps apart. */
  public void requireOnGrid(int earlier, int later) {
    if (step > 1 && (ticks[later] - ticks[earlier]) % step != 0) {
      throw options.fault(
          "goes from %s to %s, which is no multiple of --time-step %s. Give a step that divides"
              + " every gap, or none.",
          names[earlier], names[later], options.step());
    }
  }

  /** For each label, the sign of its distance in time from a period written as text. */
  public int[] compareWith(String period) {
    List<String> all = new ArrayList<>();
    labels.forEach(label -> all.add(Dates.asCoarseAs(label, period)));
    all.add(period);
    try {
      long[] read = TimeReader.read(all, options).values();
      return IntStream.range(0, labels.size())
          .map(i -> Long.compare(read[i], read[labels.size()]))
          .toArray();
    } catch (InputException e) {
      throw options.fault(
          "cannot be compared with %s. Write that period as the column does, like %s.",
          Words.quote(period), Words.quote(labels.get(0)));
    }
  }

  /** Whether the labels are years or counts, and not codes or dates. */
  public boolean countsEvenly() {
    return countsEvenly;
  }
}
