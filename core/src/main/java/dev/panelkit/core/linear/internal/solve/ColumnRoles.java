package dev.panelkit.core.linear.internal.solve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a regression, by the part that each plays.
 *
 * @param exogenous the terms that instrument themselves, with any intercept first
 * @param excluded the other instruments
 * @param whenConstant the reason to give for a column that the step within units leaves nothing of
 * @param whenAbsorbed the reason for one that the other effects explain
 */
public record ColumnRoles(
    List<Column> exogenous,
    List<Column> endogenous,
    List<Column> excluded,
    Column outcome,
    String whenConstant,
    String whenAbsorbed)
    implements Serializable {
  /**
   * One column.
   *
   * @param id how its source knows it; terms are reported in this order
   * @param origin a typical value to measure it from, where the first column is an intercept; else
   *     0
   */
  public record Column(int id, String name, double origin) implements Serializable {}

  /** Least squares on columns of which no message will speak. */
  public static ColumnRoles unnamed(int terms) {
    List<Column> all =
        IntStream.rangeClosed(0, terms)
            .mapToObj(j -> new Column(j, j < terms ? "a term" : "the outcome", 0))
            .toList();
    return new ColumnRoles(all.subList(0, terms), List.of(), List.of(), all.get(terms), "", "");
  }

  /** Every column as it is, with the terms in the order reported. */
  public Basis plainBasis() {
    int[] ids = all().stream().mapToInt(Column::id).toArray();
    Arrays.sort(ids, 0, exogenous.size() + endogenous.size());
    return Basis.plain(ids, exogenous.size() + endogenous.size());
  }

  /** In the order of a {@link Basis}. */
  public List<Column> all() {
    return Stream.of(exogenous, endogenous, excluded, List.of(outcome))
        .flatMap(List::stream)
        .toList();
  }
}
