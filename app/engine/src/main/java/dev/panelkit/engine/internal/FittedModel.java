package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Grouping;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.transform.Absorption;
import dev.panelkit.core.linear.internal.transform.EffectGraph;
import dev.panelkit.core.linear.internal.transform.Frame;
import dev.panelkit.core.linear.internal.transform.OwnEffects;
import dev.panelkit.core.linear.internal.transform.UnitStep;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Shrinkage;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.FittedRow;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes each usable row apart at one method's coefficients, with the effects that then fit best.
 */
public final class FittedModel {
  /** It has every term that any estimator may report. */
  final Design design;

  final Optional<Factors> factors;

  /** By effect and level. */
  final double[][] shared;

  private final Shrinkage shrinkage;
  private final double[] coefficients;

  /** The design's column for each coefficient, and then for the outcome. */
  private final int[] ids;

  /** What any factors explain in each row. It counts among the time effects. */
  private final double[] common;

  /** The design whose outcome is net of that. */
  private final Design net;

  FittedModel(Design plain, Fit fit) {
    design = plain.forDifferences();
    shrinkage = fit.findAbility(Shrinkage.class).orElse(length -> 1);
    factors = fit.findAbility(Factors.class);
    common = factors.map(own -> own.explained(design)).orElseGet(() -> new double[design.rows()]);
    net = factors.isEmpty() ? design : less(design, common);
    coefficients = fit.coefficients();
    ids =
        IntStream.concat(
                fit.terms().stream().mapToInt(term -> id(term, fit)),
                IntStream.of(design.outcome()))
            .toArray();
    double[] residual = Matrices.unitVector(ids.length, coefficients.length);
    Matrices.add(residual, -1, coefficients);
    // Unit effects that are shrunk cannot hold the constant, so the shared effects must.
    boolean shrunk = shrinkage.share(design.sample().longest()) < 1;
    var frame =
        new Frame(
            net, shrunk ? new UnitStep(UnitStep.Kind.LEVELS) : UnitStep.WITHIN, true, List.of());
    shared = sharedEffects(Absorption.of(frame, Basis.plain(ids, coefficients.length)), residual);
  }

  /**
   * By the design's effect and level, the shared effects of a combination of the columns. Beside
   * unit effects, those of each effect's first level are zero. So is an effect that others span.
   */
  private double[][] sharedEffects(Absorption absorption, double[] multipliers) {
    Frame frame = absorption.frame();
    List<Grouping> all = net.sharedEffects();
    double[][] effects = Matrices.rows(all.size(), f -> new double[all.get(f).levels()]);
    EffectGraph links = absorption.graph();
    if (links == null) {
      return effects;
    }
    double[][] byLevel = Matrices.transposed(Matrices.rows(ids.length, absorption::effects));
    double[] combined = Matrices.times(byLevel, multipliers);
    double origin =
        IntStream.range(0, ids.length)
            .mapToDouble(j -> multipliers[j] * frame.origin(ids[j]))
            .sum();
    for (int f = 0; f < frame.effects().size(); f++) {
      int first = links.firstLevel[f];
      double anchor = frame.kind() == UnitStep.Kind.WITHIN ? combined[first] : 0;
      double constant = f == 0 ? origin : 0;
      Arrays.setAll(
          effects[all.indexOf(frame.effects().get(f))],
          level -> constant + (combined[first + level] - anchor));
    }
    return effects;
  }

  public Design design() {
    return design;
  }

  /** In the design's order. */
  public Stream<FittedRow> rows() {
    var maker = new OwnEffects(Frame.within(net));
    return IntStream.range(0, design.units()).boxed().flatMap(unit -> rows(unit, maker));
  }

  private Stream<FittedRow> rows(int unit, OwnEffects maker) {
    int[] rows = IntStream.range(design.firstRow(unit), design.firstRow(unit + 1)).toArray();
    double[] linear =
        Arrays.stream(rows).mapToDouble(row -> linear(column -> net.value(column, row))).toArray();
    double[] rest =
        Matrices.vector(
            rows.length, r -> net.value(net.outcome(), rows[r]) - linear[r] - sharedIn(rows[r]));
    UnitBasis own = maker.of(rows, rows.length);
    double[] left = rest.clone();
    own.remove(left);
    double share = shrinkage.share(rows.length, own.totalWeight());
    return IntStream.range(0, rows.length)
        .mapToObj(
            r ->
                new FittedRow(
                    design.unitLabel(unit),
                    design.sample().periods().get(design.period(rows[r])).label(),
                    design.value(design.outcome(), rows[r]),
                    linear[r],
                    share * (rest[r] - left[r]),
                    sharedIn(rows[r]) + common[rows[r]]));
  }

  private double sharedIn(int row) {
    double sum = 0;
    for (int f = 0; f < shared.length; f++) {
      sum += shared[f][design.sharedEffects().get(f).level(row)];
    }
    return sum;
  }

  /** The sum of the coefficients times the values of the design's columns. */
  double linear(IntToDoubleFunction value) {
    double sum = 0;
    for (int j = 0; j < coefficients.length; j++) {
      sum += coefficients[j] * (ids[j] == Frame.INTERCEPT ? 1 : value.applyAsDouble(ids[j]));
    }
    return sum;
  }

  private static Design less(Design design, double[] values) {
    double[] byPanelRow = new double[design.panel().rows()];
    IntStream.range(0, design.rows())
        .forEach(row -> byPanelRow[design.panelRow(row)] = values[row]);
    return design.plus(
        Map.of(
            design.outcomeName(), (panelRow, earlier) -> earlier == 0 ? -byPanelRow[panelRow] : 0));
  }

  private int id(String term, Fit fit) {
    int column = design.terms().stream().map(Term::name).toList().indexOf(term);
    if (column < 0 && !term.equals(Fit.INTERCEPT)) {
      throw new InputException(
          "There are no fitted values for %s, since not all are terms of the formula. Choose"
              + " another method.",
          Words.list(fit.terms()));
    }
    return column < 0 ? Frame.INTERCEPT : column;
  }
}
