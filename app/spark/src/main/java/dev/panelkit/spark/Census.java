package dev.panelkit.spark;

import dev.panelkit.core.data.Marks;
import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.design.ColumnSigns;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DesignRemarks;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.design.internal.time.TimeAxis;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the partitions know of their samples, in a form that adds up and does not grow with n. */
final class Census implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The unusual cells that were read. */
  final Marks marks;

  private @Nullable Outline outline;
  private final TreeMap<String, ColumnSigns> signs = new TreeMap<>();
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

  /** What the designs of all parts have in common. */
  record Outline(
      String outcome, List<Term> terms, List<String> readings, List<String> notes, long[] times)
      implements Serializable {}

  private Census(Marks marks) {
    this.marks = marks;
  }

  /** That of a partition in which no row has both a unit and a period. */
  static Census unindexed(long rows, Marks marks) {
    var census = new Census(marks);
    census.rows = rows;
    census.droppedRows.put(Sample.UNINDEXED, rows);
    return census;
  }

  Census(Design design, Marks marks) {
    this(marks);
    Sample sample = design.sample();
    designs = 1;
    rows = sample.rowsRead();
    units = sample.units();
    clusters = design.clusters();
    shortest = sample.shortest();
    longest = sample.longest();
    DesignRemarks remarks = design.remarks();
    outline =
        new Outline(
            design.outcomeName(),
            design.terms(),
            remarks.readings(),
            remarks.notes(),
            design.times());
    signs.putAll(design.signs());
    sample.periods().forEach(period -> unitsByPeriod.put(period.label(), period.units()));
    sample.droppedRows().forEach(drop -> droppedRows.put(drop.reason(), drop.rows()));
    droppedUnits = sample.droppedUnits();
    droppedIds.addAll(sample.droppedUnitIds());
    undefined.putAll(remarks.undefined());
    remarks.unmatched().keySet().forEach(warning -> unmatched.put(warning, 1L));
    gaps = remarks.gaps();
    excluded = remarks.excluded();
  }

  Census plus(Census other) {
    var sum = new Census(marks.plus(other.marks));
    sum.outline = outline != null ? outline : other.outline;
    sum.signs.putAll(signs);
    other.signs.forEach((column, own) -> sum.signs.merge(column, own, ColumnSigns::plus));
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
      sum.gaps = plus(sum.gaps, part.gaps);
      sum.excluded = plus(sum.excluded, part.excluded);
    }
    return sum;
  }

  /** Keeps the first text in natural order, so that the order of the parts does not matter. */
  private static DesignRemarks.Tally plus(DesignRemarks.Tally one, DesignRemarks.Tally other) {
    Stream<String> texts = Stream.of(one.text(), other.text()).filter(own -> !own.isEmpty());
    return new DesignRemarks.Tally(
        one.rows() + other.rows(), texts.min(NaturalOrder::compare).orElse(""));
  }

  private static <K> void add(Map<K, Long> sum, Map<K, Long> part) {
    part.forEach((key, count) -> sum.merge(key, count, Long::sum));
  }

  long clusters() {
    return clusters;
  }

  /** There is one if any row is usable. */
  Outline outline() {
    return Objects.requireNonNull(outline);
  }

  /** Those of the columns that are not plain. */
  Map<String, ColumnSigns.Nature> natures(Sample sample) {
    Map<String, ColumnSigns.Nature> natures = new TreeMap<>();
    signs.forEach((column, own) -> natures.put(column, own.nature(sample, outline().outcome)));
    natures.values().removeIf(ColumnSigns.Nature.PLAIN::equals);
    return natures;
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
        outline == null ? List.of() : outline.readings,
        outline == null ? List.of() : outline.notes,
        undefined,
        unmatched.entrySet().stream()
            .filter(e -> e.getValue() == designs)
            .collect(Collectors.toMap(Map.Entry::getKey, e -> "")),
        gaps,
        excluded);
  }
}
