package dev.panelkit.estimators.factor;

import dev.panelkit.core.Execution;
import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units of one part of a panel, sorted into {@link Cohort}s. */
@Internal
public final class Cohorts {
  /** The most values that the cohorts of a panel in parts may come to hold on one machine. */
  private static final long MOST_SENT = 1 << 23;

  final Design design;

  private final double[][] columns;

  private final Cohort[] ofUnit;

  /** For each cohort, its units that count. */
  private final Map<Cohort, List<Integer>> units = new LinkedHashMap<>();

  /** How often each unit counts. */
  private final double[] counts;

  /** The columns are net of the effects, and not weighted. */
  public Cohorts(Design design, double[][] columns, Counting counting) {
    this.design = design;
    this.columns = columns;
    ofUnit = new Cohort[design.units()];
    counts = new double[design.units()];
    double[] clusterWeights = counting.of(design);
    Map<Object, Cohort> byKey = new HashMap<>();
    for (int g = 0; g < design.clusters(); g++) {
      for (int i = design.firstUnit(g); i < design.firstUnit(g + 1); i++) {
        if (i > 0 && ofUnit[i - 1].holds(design, i)) {
          ofUnit[i] = ofUnit[i - 1];
        } else {
          var own = new Cohort(design, i);
          ofUnit[i] = byKey.computeIfAbsent(own.key(), key -> own);
        }
        counts[i] = clusterWeights[g];
        if (counts[i] > 0) {
          units.computeIfAbsent(ofUnit[i], any -> new ArrayList<>()).add(i);
        }
      }
    }
  }

  /** Some columns that are held times the roots of the rows' weights, without those. */
  public static double[][] unweighted(Design design, double[]... columns) {
    if (!design.features().contains(Feature.WEIGHTS)) {
      return columns;
    }
    return Matrices.map(
        columns,
        column ->
            Matrices.vector(design.rows(), row -> column[row] / Math.sqrt(design.weight(row))));
  }

  /** The terms in some columns of the design and then the outcome, not weighted. */
  public static double[][] columns(Rows rows, int[] terms) {
    double[][] all = rows.regressors();
    IntFunction<double[]> column = j -> j < terms.length ? all[terms[j]] : rows.outcome();
    return unweighted(rows.design(), Matrices.rows(terms.length + 1, column));
  }

  /** The whole panel's cohorts, with their members; empty if they are too many to send. */
  public static Optional<List<Cohort>> gather(Parts<Cohorts> parts) {
    boolean sent = parts.whole().isEmpty();
    return Optional.ofNullable(parts.reduce(part -> part.gathered(sent), Gathered::plus).cohorts);
  }

  /** The cohorts of some parts; null once they are too many. */
  private record Gathered(@Nullable List<Cohort> cohorts, int columns) implements Serializable {
    Gathered plus(Gathered other) {
      if (cohorts == null || other.cohorts == null) {
        return new Gathered(null, columns);
      }
      Map<Object, Cohort> both = new LinkedHashMap<>();
      Stream.concat(cohorts.stream(), other.cohorts.stream())
          .forEach(cohort -> both.merge(cohort.key(), cohort, this::join));
      return new Gathered(
          canBeSent(both.values(), columns) ? List.copyOf(both.values()) : null, columns);
    }

    private Cohort join(Cohort one, Cohort other) {
      List<Cohort.Member> all =
          Stream.concat(one.members().stream(), other.members().stream()).toList();
      return one.with(
          StandIns.of(all.size(), StandIns.size(one, columns), all::get, Execution.sequential()));
    }
  }

  /**
   * This goes by the most that they could hold, so that the order of the parts is of no account.
   */
  private static boolean canBeSent(Collection<Cohort> cohorts, int columns) {
    return cohorts.stream().mapToDouble(own -> 2 * Math.pow(StandIns.size(own, columns), 2)).sum()
        <= MOST_SENT;
  }

  private Gathered gathered(boolean sent) {
    if (sent && !canBeSent(units.keySet(), columns.length)) {
      return new Gathered(null, columns.length);
    }

    return new Gathered(
        units.entrySet().stream().map(own -> filled(own.getKey(), own.getValue())).toList(),
        columns.length);
  }

  private Cohort filled(Cohort cohort, List<Integer> own) {
    IntFunction<Cohort.Member> member =
        m -> {
          int unit = own.get(m);
          return member(unit, Math.sqrt(counts[unit] * design.weight(design.firstRow(unit))));
        };
    int size = StandIns.size(cohort, columns.length);
    return cohort.with(StandIns.of(own.size(), size, member, design.execution()));
  }

  /** At most how many members its cohorts have. */
  public long members() {
    long members = 0;
    for (var cohort : units.entrySet()) {
      members +=
          StandIns.count(cohort.getValue().size(), StandIns.size(cohort.getKey(), columns.length));
    }
    return members;
  }

  /** The rows, each counted as often as its cluster. */
  double countedRows() {
    return IntStream.range(0, counts.length)
        .mapToDouble(unit -> counts[unit] * ofUnit[unit].periods.length)
        .sum();
  }

  Cohort of(int unit) {
    return ofUnit[unit];
  }

  /** A unit's columns times a level. */
  Cohort.Member member(int unit, double level) {
    double[][] own = new double[columns.length][];
    for (int j = 0; j < own.length; j++) {
      own[j] = Arrays.copyOfRange(columns[j], design.firstRow(unit), design.firstRow(unit + 1));
      for (int r = 0; r < own[j].length; r++) {
        own[j][r] *= level;
      }
    }
    return new Cohort.Member(level, own);
  }
}
