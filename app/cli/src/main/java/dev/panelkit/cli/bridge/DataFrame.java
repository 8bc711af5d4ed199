package dev.panelkit.cli.bridge;

import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Headers;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.Data;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A data frame of the caller's. A column crosses over when it is first needed. */
final class DataFrame {
  private final String source;
  private final List<String> names;
  private final Function<List<Integer>, List<FrameColumn>> fetcher;
  private final Consumer<String> warnings;
  private final Map<Integer, FrameColumn> fetched = new HashMap<>();

  /** Messages call it by the name of its source. */
  DataFrame(
      String source,
      List<String> names,
      Function<List<Integer>, List<FrameColumn>> fetcher,
      Consumer<String> warnings) {
    this.source = source;
    this.names = names;
    this.fetcher = fetcher;
    this.warnings = warnings;
  }

  Data data() {
    return Data.fetched(source, this::read);
  }

  private Table read(ColumnRequest job) {
    List<ColumnRequest.Selected> selected = job.select(names, source);
    selected.forEach(this::requireExactName);
    fetch(selected.stream().map(ColumnRequest.Selected::index).toList());
    Table.Builder table = Table.builder(source);
    for (ColumnRequest.Selected wanted : selected) {
      FrameColumn column = column(wanted.index());
      if (column.isFactor()
          && wanted.kind() != ColumnRequest.Kind.NUMBERS
          && !job.isTime(wanted.name())) {
        column = column.withBlankLevel();
      } else if (wanted.kind() == ColumnRequest.Kind.LABELS && column.hasBlanks()) {
        warnings.accept(
            "The blank values of "
                + Words.quote(wanted.name())
                + " count as missing. To keep them, give them a name.");
      }
      column.addTo(table, wanted, source);
    }
    return table.build();
  }

  /**
   * A file's header may differ in case from the formula, but in R and Python that is another name.
   */
  private void requireExactName(ColumnRequest.Selected wanted) {
    String own = Words.strip(names.get(wanted.index()));
    if (Words.alike(own, wanted.name())
        && !Cells.composed(own).equals(Cells.composed(Words.strip(wanted.name())))) {
      throw Headers.noColumn(wanted.name(), source, "Did you mean " + Words.quote(own) + "?");
    }
  }

  /** Whether a term that is this name alone means dummies, as it would in R or statsmodels. */
  boolean holdsCategories(String name) {
    // In a wide or long frame a variable is no column.
    if (names.stream().noneMatch(column -> Words.alike(column, name))) {
      return false;
    }
    FrameColumn column = column(Headers.indexOf(name, names, source));
    if (column.type() == FrameColumn.Type.TEXT && !column.holdsCategories()) {
      warnings.accept(
          Words.quote(name)
              + " is text, but is read as numbers, with one slope. Convert it to numbers, or write"
              + " i("
              + new Expr.Column(name).text()
              + ") for dummies.");
    }
    return column.holdsCategories();
  }

  /** To lm and patsy a logical is a factor, so post:x without x has a slope on either side. */
  void warnOfLogicalProducts(Formula formula) {
    Set<String> keys = formula.terms().stream().map(Formula::key).collect(Collectors.toSet());
    for (List<Expr> term : formula.terms()) {
      for (Expr part : term.size() > 1 ? term : List.<Expr>of()) {
        String rest = Formula.key(term.stream().filter(other -> !other.equals(part)).toList());
        if (!keys.contains(rest)
            && isLogical(part)
            && !term.stream().allMatch(this::isLogicalOrFactor)) {
          warnings.accept(
              String.format(
                  "In %s, %s counts as 1 or 0, so there is one slope. For a slope on either side,"
                      + " as a factor would give, write i(%s).",
                  Words.quote(Formula.spell(List.of(term))),
                  Words.quote(part.text()),
                  part.text()));
        }
      }
    }
  }

  private boolean isLogicalOrFactor(Expr part) {
    return part instanceof Expr.Factor || isLogical(part);
  }

  private boolean isLogical(Expr part) {
    return part instanceof Expr.Column own
        ? names.contains(own.name())
            && column(names.indexOf(own.name())).type() == FrameColumn.Type.LOGICAL
        : isCondition(part);
  }

  /** Whether it is a comparison, or joins some. */
  private static boolean isCondition(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return call.is("!")
          || call.is("is.na")
          || ((call.is("I") || call.is("")) && isCondition(call.argument()));
    }
    return expr instanceof Expr.Match
        || (expr instanceof Expr.Binary binary
            && (binary.isComparison() || "&|".contains(binary.operator())));
  }

  void forget() {
    fetched.clear();
  }

  void prefetch(Set<String> wanted) {
    fetch(wanted.stream().map(names::indexOf).filter(index -> index >= 0).toList());
  }

  private FrameColumn column(int index) {
    fetch(List.of(index));
    return Objects.requireNonNull(fetched.get(index));
  }

  private void fetch(List<Integer> indices) {
    List<Integer> lacking =
        indices.stream().distinct().filter(i -> !fetched.containsKey(i)).toList();
    if (!lacking.isEmpty()) {
      List<FrameColumn> columns = fetcher.apply(lacking);
      IntStream.range(0, lacking.size()).forEach(i -> fetched.put(lacking.get(i), columns.get(i)));
    }
  }
}
