package dev.panelkit.spark;

import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DesignRemarks;
import dev.panelkit.core.design.PeriodMark;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.internal.time.TimeAxis;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the partitions know of their samples, in a form that adds up and does not grow with n. */
final class Census implements Serializable {
  private static final long serialVersionUID = 1L;

  private Outline outline = new Outline(-1, List.of(), List.of(), new long[0]);
  private final ArrayList<PeriodMark> marks = new ArrayList<>();
  private int shortest = Integer.MAX_VALUE;
  private int longest = Integer.MIN_VALUE;
  private long units;
  private long clusters;

  private final TreeMap<String, Long> unitsByPeriod = new TreeMap<>();
  private final TreeMap<String, Long> droppedRows = new TreeMap<>();
  private final TreeMap<String, Long> undefined = new TreeMap<>();
  private final ArrayList<String> droppedIds = new ArrayList<>();

  /** By warning, how many partitions gave it: a text is unmatched only if it is in all of them. */
  private final TreeMap<String, Long> unmatched = new TreeMap<>();

  private long designs;
  private long rows;
  private long droppedUnits;
  private DesignRemarks.Tally gaps = DesignRemarks.Tally.NONE;
  private DesignRemarks.Tally excluded = DesignRemarks.Tally.NONE;

  /**
   * What the parts have in common. It is taken from the one with most rows, which can best tell
   * whether a term copies the outcome's past.
   */
  private record Outline(int rows, List<Term> terms, List<String> notes, long[] times)
      implements Serializable {}

  private Census() {}

  /** That of a partition in which no row has both a unit and a period. */
  static Census unindexed(long rows) {
    var census = new Census();
    census.rows = rows;
    census.droppedRows.put(Sample.UNINDEXED, rows);
    return census;
  }

  Census(Design design) {
    Sample sample = design.sample();
    designs = 1;
    rows = sample.rowsRead();
    units = sample.units();
    clusters = design.clusters();
    shortest = sample.shortest();
    longest = sample.longest();
    outline = new Outline(design.rows(), design.terms(), design.remarks().notes(), design.times());
    IntStream.range(0, design.outcome()).forEach(term -> marks.add(PeriodMark.of(design, term)));
    sample.periods().forEach(period -> unitsByPeriod.put(period.label(), period.units()));
    sample.droppedRows().forEach(drop -> droppedRows.put(drop.reason(), drop.rows()));
    droppedUnits = sample.droppedUnits();
    droppedIds.addAll(sample.droppedUnitIds());
    undefined.putAll(design.remarks().undefined());
    design.remarks().unmatched().keySet().forEach(warning -> unmatched.put(warning, 1L));
    gaps = design.remarks().gaps();
    excluded = design.remarks().excluded();
  }

  Census plus(Census other) {
    var sum = new Census();
    sum.outline = outline.rows >= other.outline.rows ? outline : other.outline;
    sum.marks.addAll(marks.isEmpty() ? other.marks : marks);
    for (int term = 0; term < Math.min(marks.size(), other.marks.size()); term++) {
      sum.marks.set(term, marks.get(term).plus(other.marks.get(term)));
    }
    sum.shortest = Math.min(shortest, other.shortest);
    sum.longest = Math.max(longest, other.longest);
    sum.droppedIds.addAll(
        Stream.concat(droppedIds.stream(), other.droppedIds.stream())
            .sorted(NaturalOrder::compare)
            .limit(Sample.NAMED_UNITS)
            .toList());
    for (Census part : List.of(this, other)) {

      add(sum.unitsByPeriod, part.unitsByPeriod);
      add(sum.droppedRows, part.droppedRows);
      add(sum.undefined, part.undefined);
      add(sum.unmatched, part.unmatched);
      sum.designs += part.designs;
      sum.rows += part.rows;
      sum.units += part.units;
      sum.clusters += part.clusters;
      sum.droppedUnits += part.droppedUnits;
      sum.gaps = sum.gaps.plus(part.gaps);
      sum.excluded = sum.excluded.plus(part.excluded);
    }
    return sum;
  }

  private static <K> void add(Map<K, Long> sum, Map<K, Long> part) {
    part.forEach((key, count) -> sum.merge(key, count, Long::sum));
  }

  long clusters() {
    return clusters;
  }

  long[] times() {
    return outline.times;
  }

  List<Term> terms(Sample sample) {
    return IntStream.range(0, marks.size())
        .mapToObj(
            j ->
                marks.get(j).holdsIn(sample)
                    ? outline.terms.get(j).asNuisance()
                    : outline.terms.get(j))
        .toList();
  }

  Sample sample(TimeAxis axis) {
    List<Sample.Period> periods =
        IntStream.range(0, axis.periods())
            .mapToObj(axis::name)
            .map(name -> new Sample.Period(name, unitsByPeriod.getOrDefault(name, 0L)))
            .filter(period -> period.units() > 0)
            .toList();
    return new Sample(
        rows,
        periods.stream().mapToLong(Sample.Period::units).sum(),
        units,
        shortest,
        longest,
        axis.step(),
        periods,
        droppedRows.entrySet().stream()
            .filter(e -> e.getValue() > 0)
            .map(e -> new Sample.Drop(e.getKey(), e.getValue()))
            .toList(),
        droppedUnits,
        List.copyOf(droppedIds));
  }

  DesignRemarks remarks() {
    return new DesignRemarks(
        outline.notes,
        undefined,
        unmatched.entrySet().stream()
            .filter(e -> e.getValue() == designs)
            .collect(Collectors.toMap(Map.Entry::getKey, e -> "")),
        gaps,
        excluded);
  }
}
