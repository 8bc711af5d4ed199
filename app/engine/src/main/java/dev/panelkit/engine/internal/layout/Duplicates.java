package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.panel.DuplicateRows;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Says what tells two rows of one unit and period apart. */
public final class Duplicates {
  private Duplicates() {}

  /**
   * The refusal with its remedy; empty if the two rows cannot be found.
   *
   * @param whole every column of at least those rows
   * @param used the columns that the job reads
   */
  public static Optional<String> explain(DuplicateRows fault, Table whole, Set<String> used) {
    int[] rows =
        IntStream.range(0, whole.rows())
            .filter(row -> fault.places.contains(whole.place(row)))
            .limit(2)
            .toArray();
    if (rows.length < 2) {
      return Optional.empty();
    }
    Table pair = whole.pick(rows);
    var read = new Names(List.copyOf(used));
    List<String> differing =
        pair.names().stream()
            .filter(name -> pair.labels(name).code(0) != pair.labels(name).code(1))
            .toList();
    // Text that both rows have is the likeliest key, and the model's own measures the least likely.
    List<String> keys =
        differing.stream()
            .filter(name -> !read.has(name) && pair.labels(name).levels().size() == 2)
            .sorted(
                Comparator.comparing((String name) -> pair.isNumeric(name))
                    .thenComparing(name -> !isWhole(pair, name)))
            .toList();
    if (keys.isEmpty()) {
      String how =
          differing.isEmpty()
              ? "The two rows are the same"
              : "They differ only in " + Words.list(differing);
      String remedy =
          "A panel has one row for each unit and period: remove one, or choose with --subset.";
      return Optional.of(fault.finding + " " + how + ". " + remedy);
    }
    String key = keys.get(0);
    Labels values = pair.labels(key);
    String first = values.levels().get(values.code(0));
    List<String> others =
        keys.stream().skip(1).filter(name -> !pair.isNumeric(name)).limit(3).toList();
    String both = Words.quote(first) + " and " + Words.quote(values.levels().get(values.code(1)));
    String too = others.isEmpty() ? "" : " (as does " + Words.list(others) + ")";
    String subset =
        new Expr.Column(key).text() + " == " + (pair.isNumeric(key) ? first : '"' + first + '"');
    String otherwise =
        pair.isNumeric(key)
            ? "is a quarter or month, add it to --time"
            : "names variables, give it to --series";
    return Optional.of(
        String.format(
            "%s The column %s tells them apart, with %s%s. Keep one kind of row, as in --subset"
                + " '%s', or add that column to --unit after a comma. If it %s.",
            fault.finding, Words.quote(key), both, too, subset, otherwise));
  }

  private static boolean isWhole(Table pair, String name) {
    return !pair.isNumeric(name)
        || Arrays.stream(pair.numbers(name)).allMatch(value -> value == Math.rint(value));
  }
}
