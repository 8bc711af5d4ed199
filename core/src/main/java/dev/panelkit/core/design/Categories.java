package dev.panelkit.core.design;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.design.internal.formula.Evaluator;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A factor's level in each panel row; negative where it is missing.
 *
 * @param declared the levels in the order that the source gives them, if it does
 * @param usedAnywhere in a part of a panel, the levels that the usable rows of the whole have
 */
record Categories(
    Expr.Factor factor,
    int[] codes,
    List<String> levels,
    List<String> declared,
    @Nullable BitSet usedAnywhere) {
  Categories(Expr.Factor factor, int[] codes, List<String> levels) {
    this(factor, codes, levels, List.of(), null);
  }

  /** With {@code worded}, the column is known to hold words, even if these rows have none. */
  static Categories of(Expr.Factor factor, Panel panel, Evaluator evaluator, boolean worded) {
    Expr argument = factor.argument();
    if (!(Exprs.unshifted(argument) instanceof Expr.Column column)) {
      return ofNumbers(factor, evaluator.withCodes().values(argument));
    }
    Labels labels = panel.table().labels(column.name());
    int[] codes = shifted(argument, panel.arrange(labels.codes()), panel);
    List<String> declared = labels.declaredOrder().levels();
    if (argument instanceof Expr.Column
        || !declared.isEmpty()
        || worded
        || isLagOfWords(factor, panel)) {
      return new Categories(factor, codes, labels.levels(), declared, null);
    }
    // Like any other function of a column of numbers, its lag has levels by value.
    double[] values = labels.levels().stream().mapToDouble(Categories::number).toArray();
    return ofNumbers(
        factor,
        Arrays.stream(codes).mapToDouble(code -> code < 0 ? Double.NaN : values[code]).toArray());
  }

  static boolean isLagOfWords(Expr.Factor factor, Panel panel) {
    return factor.argument() instanceof Expr.Lag
        && Exprs.unshifted(factor.argument()) instanceof Expr.Column column
        && !areNumbers(panel.table().labels(column.name()).levels());
  }

  /** Each level, and whether a usable row has it. */
  Map<String, Boolean> survey(RowChoice choice) {
    var used = new BitSet();
    IntStream.range(0, codes.length).filter(choice::keeps).forEach(row -> used.set(codes[row]));
    return IntStream.range(0, levels.size())
        .boxed()
        .collect(Collectors.toMap(levels::get, used::get));
  }

  /** The same rows, coded by the levels of the whole panel, as its survey gives them. */
  Categories among(Map<String, Boolean> whole) {
    List<String> all = whole.keySet().stream().sorted(NaturalOrder::compare).toList();
    var used = new BitSet();
    IntStream.range(0, all.size())
        .forEach(level -> used.set(level, whole.getOrDefault(all.get(level), false)));
    return new Categories(factor, codesAmong(all), all, declared, used);
  }

  /** Each row's place among other levels; negative if its own is not one of those. */
  int[] codesAmong(List<String> others) {
    Map<String, Integer> known = new HashMap<>();
    others.forEach(level -> known.put(level, known.size()));
    int[] places =
        levels.stream().mapToInt(level -> known.getOrDefault(level, Labels.MISSING)).toArray();
    return Arrays.stream(codes).map(code -> code < 0 ? code : places[code]).toArray();
  }

  private static Categories ofNumbers(Expr.Factor factor, double[] values) {
    Labels labels = Labels.ofNumbers(values);
    return new Categories(factor, labels.codes(), labels.levels());
  }

  private static int[] shifted(Expr expr, int[] codes, Panel panel) {
    if (!(expr instanceof Expr.Lag lag)) {
      return codes;
    }
    int[] inner = shifted(lag.argument(), codes, panel);
    return IntStream.range(0, inner.length)
        .map(row -> panel.lagged(row, lag.steps()))
        .map(source -> source < 0 ? Labels.MISSING : inner[source])
        .toArray();
  }

  private static boolean areNumbers(List<String> labels) {
    return labels.stream().allMatch(label -> Cells.number(label).isPresent());
  }

  private static double number(String label) {
    return Cells.number(label).orElseThrow();
  }

  /** The levels that occur in the given rows, in order. */
  List<Integer> levelsIn(int[] rows) {
    var seen = new BitSet();
    if (usedAnywhere != null) {
      seen.or(usedAnywhere);
    }
    Arrays.stream(rows).forEach(row -> seen.set(codes[row]));
    List<Integer> found = new ArrayList<>(seen.stream().boxed().toList());
    if (!declared.isEmpty()) {
      Map<String, Integer> places = new HashMap<>();
      declared.forEach(level -> places.putIfAbsent(level, places.size()));
      found.sort(Comparator.comparingInt(level -> places.getOrDefault(levels.get(level), 0)));
    } else if (areNumbers(found.stream().map(levels::get).toList())) {
      found.sort(Comparator.comparingDouble(level -> number(levels.get(level))));
    }
    return found;
  }

  /** The levels that occur in the given rows, in order, but with the base first. */
  List<Integer> used(int[] rows) {
    List<Integer> used = levelsIn(rows);
    String reference = factor.reference();
    if (reference != null) {
      List<String> names = used.stream().map(levels::get).toList();
      if (!names.contains(reference)) {
        throw new InputException(
            "The base level %s of %s is in no usable row. %s",
            Words.quote(reference), factor.text(), Words.suggest(reference, names, "levels"));
      }
      used.add(0, used.remove(names.indexOf(reference)));
    }
    return used;
  }
}
