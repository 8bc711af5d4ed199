package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Marks;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.formula.Evaluator;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.ExpressionParser;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of {@code --subset}, which remove rows as if they had never been in the source.
 */
record Subset(List<Expr> clauses) {

  static Subset parse(@Nullable String text) {
    if (text == null) {
      return new Subset(List.of());
    }
    Expr condition = ExpressionParser.filter(text);
    if (Arrays.stream(Exprs.distinctLags(condition)).anyMatch(lag -> lag != 0)) {
      throw new InputException(
          "--subset %s has a lag, but it acts before lags are built. Use --where for that"
              + " condition.",
          Words.quote(text));
    }
    return new Subset(Exprs.clauses(condition).toList());
  }

  ColumnRequest columns() {
    Set<String> numbers = new LinkedHashSet<>();
    Set<String> labels = new LinkedHashSet<>();
    clauses.forEach(clause -> Exprs.collect(clause, numbers, labels));
    return ColumnRequest.of(numbers, labels);
  }

  /** The clauses that read only the header's own columns, or else the others. */
  Subset on(Names header, boolean own) {
    return new Subset(
        clauses.stream()
            .filter(clause -> Exprs.lags(clause).keySet().stream().allMatch(header::has) == own)
            .toList());
  }

  /**
   * Each clause sees only the rows that those before it have left, and those about labels come
   * first. So a condition on the frequency can clear the way for one on the period.
   */
  Table applyTo(
      Table table, String time, @Nullable String dateOrder, Marks marks, Execution execution) {
    if (clauses.isEmpty()) {
      return table;
    }
    Table left = table;
    List<String> remarks = new ArrayList<>();
    for (Expr clause :
        clauses.stream()
            .sorted(Comparator.comparing(clause -> !isAboutLabels(clause, time)))
            .toList()) {
      var evaluator = new Evaluator(new TableScope(left, time, dateOrder));
      List<String> numbers = new Subset(List.of(clause)).columns().numbers();
      for (String name : numbers) {
        marks.requireNumbers(left, name);
      }
      evaluator.load(numbers, execution);
      double[] truth =
          evaluator.condition(clause, "In --subset, " + Words.quote(clause.text()), left::place);
      evaluator.unmatched().forEach((warning, hint) -> remarks.add((warning + " " + hint).strip()));
      long open = Arrays.stream(truth).filter(Double::isNaN).count();
      if (open > 0) {
        String remark = "In %s a value is missing in %s, so they are removed too.";
        remarks.add(remark.formatted(Words.count(open, "row"), Words.quote(clause.text())));
      }
      left = left.pick(IntStream.range(0, truth.length).filter(row -> truth[row] == 1).toArray());
    }
    if (left.rows() == 0) {
      throw new InputException(
          String.format(
                  "--subset leaves none of the %s of %s. Check its conditions. %s",
                  Words.count(table.rows(), "row"), table.source(), String.join(" ", remarks))
              .strip());
    }
    String removed =
        Words.number((long) table.rows() - left.rows())
            + " of the "
            + Words.count(table.rows(), "row");
    Table.Builder kept = left.toBuilder().note("--subset removed " + removed + " that were read.");
    remarks.forEach(kept::note);
    return kept.build();
  }

  private static boolean isAboutLabels(Expr clause, String time) {
    ColumnRequest read = new Subset(List.of(clause)).columns();
    return read.numbers().isEmpty() && !new Names(List.copyOf(read.names())).has(time);
  }
}
