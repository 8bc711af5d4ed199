package dev.panelkit.estimators.gmm;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.InstrumentGroup.Equation;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Time effects as parameters of GMM, which cannot be taken out beforehand because H links the
 * periods. In first differences alone, each period's change is free. Otherwise they are levels; in
 * a system they are measured from the first period, whose level is the intercept.
 *
 * <p>In a system they instrument the equation in levels alone, since those conditions imply the
 * transformed ones. Elsewhere they instrument themselves.
 */
final class PeriodDummies {
  /** Marks a period whose effect is fixed at zero. */
  private static final int BASE = -1;

  final int count;

  /** Whether there is one for the change of each period. */
  private final boolean ofChanges;

  private final Stack stack;

  /** Whether the model has time effects. */
  final boolean wanted;

  /** The dummy of each time that an equation reads. */
  private final Map<Long, Integer> places = new TreeMap<>();

  private final Set<Long> inLevels = new TreeSet<>();

  PeriodDummies(Stack stack) {
    this.stack = stack;
    wanted = stack.design.features().contains(Feature.TIME_EFFECTS);
    ofChanges = wanted && !stack.form.system() && !stack.form.forward();
    for (int e = 0; wanted && e < stack.size(); e++) {
      long time = stack.time(e);
      forEachPart(stack, e, (steps, weight) -> places.put(time - steps, 0));
      if (stack.inLevels.get(e)) {
        inLevels.add(time);
      }
    }
    if (places.size() > Instruments.MOST) {
      throw new InputException(
          "With time effects gmm would have over %s, which is the limit. Use fewer periods or"
              + " another estimator.",
          Words.count(Instruments.MOST, "instrument"));
    }
    inLevels.stream().findFirst().ifPresent(first -> places.put(first, BASE));
    int all = renumber();
    Ldl factors = rows(false, false).gram(all);
    places.replaceAll((time, place) -> place == BASE || factors.isDependent(place) ? BASE : place);
    count = renumber();
  }

  private int renumber() {
    int next = 0;
    for (Map.Entry<Long, Integer> entry : places.entrySet()) {
      entry.setValue(entry.getValue() == BASE ? BASE : next++);
    }
    return next;
  }

  private void forEachPart(Stack of, int equation, Stack.Part part) {
    if (ofChanges) {
      part.add(0, 1);
    } else if (wanted) {
      of.forEachPart(equation, part);
    }
  }

  /** Whether the effects in an equation, which may be of another stack, are all estimated. */
  boolean covers(Stack of, int equation) {
    boolean[] known = {true};
    forEachPart(
        of, equation, (steps, weight) -> known[0] &= places.containsKey(of.time(equation) - steps));
    return known[0];
  }

  /** Visits the dummies in such an equation. */
  void forEach(Stack of, int equation, boolean asInstruments, SparseRows.Visitor visitor) {
    Stack.Part part =
        (steps, weight) -> {
          long time = of.time(equation) - steps;
          int place = places.getOrDefault(time, BASE);
          boolean stands = !asInstruments || of.inLevels.get(equation) || !inLevels.contains(time);
          if (place != BASE && stands) {
            visitor.entry(place, weight * of.root(equation));
          }
        };
    forEachPart(of, equation, part);
  }

  /** The dummies in every equation, and perhaps a system's constant after them. */
  SparseRows rows(boolean asInstruments, boolean withConstant) {
    var rows = new SparseRows(stack.size(), wanted ? stack.size() : 0);
    SparseRows.Visitor add = rows::add;
    for (int e = 0; e < stack.size(); e++) {
      if (wanted) {
        forEach(stack, e, asInstruments, add);
      }
      rows.add(count, withConstant && stack.inLevels.get(e) ? stack.root(e) : 0);
      rows.endRow();
    }
    return rows;
  }

  /** Which equation each instruments, and then the constant. */
  List<Equation> equations() {
    List<Long> free =
        places.keySet().stream().filter(time -> places.getOrDefault(time, BASE) != BASE).toList();
    List<Equation> all = new ArrayList<>();
    free.forEach(time -> all.add(inLevels.contains(time) ? Equation.LEVEL : Equation.DIFF));
    all.addAll(Collections.nCopies(withConstant() - count, Equation.LEVEL));
    return all;
  }

  /** How many there are with that constant. */
  int withConstant() {
    return count + (stack.form.system() ? 1 : 0);
  }

  /**
   * The periods in which these instruments imply that the differenced errors add up to zero. In a
   * system that takes the same units in levels, then and one period before, and an H that knows of
   * it.
   */
  BitSet zeroMeanChange() {
    Design design = stack.design;
    var periods = new BitSet();
    periods.set(0, ofChanges ? design.periods() : 0);
    if (!wanted
        || !stack.form.linked()
        || stack.form.forward()
        || stack.withoutInstrument > 0
        || design.features().contains(Feature.WEIGHTS)) {
      return periods;
    }
    int[] rows = new int[design.periods()];
    int[] linked = new int[rows.length];
    for (int unit = 0; unit < design.units(); unit++) {
      for (int row = design.firstRow(unit); row < design.firstRow(unit + 1); row++) {
        rows[design.period(row)]++;
        linked[design.period(row)] +=
            row > design.firstRow(unit) && design.time(row - 1) == design.time(row) - 1 ? 1 : 0;
      }
    }
    IntStream.range(1, rows.length)
        .filter(p -> linked[p] == rows[p] && linked[p] == rows[p - 1])
        .forEach(periods::set);
    return periods;
  }
}
