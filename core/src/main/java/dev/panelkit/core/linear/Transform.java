package dev.panelkit.core.linear;

import dev.panelkit.core.InputException;
import dev.panelkit.core.ShortPanelException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.internal.transform.Frame;
import dev.panelkit.core.linear.internal.transform.UnitStep;
import dev.panelkit.core.method.Findings;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Takes the effects out of a design's columns. A step within each unit comes first. The effects
 * that units share, such as time effects, are then taken out of what it leaves, with no dummy
 * formed.
 */
public final class Transform {
  private final UnitStep step;
  private final boolean absorbs;

  private Transform(UnitStep step, boolean absorbs) {
    this.step = step;
    this.absorbs = absorbs;
  }

  /** Takes out each unit's mean and trends, and all the other effects. */
  public static Transform within() {
    return new Transform(UnitStep.WITHIN, true);
  }

  /** Leaves the unit effects in. Without shared effects there is an intercept. */
  public static Transform levels() {
    return of(UnitStep.Kind.LEVELS);
  }

  /**
   * First differences, in {@link Design#forDifferences}. They may reach rows that are not usable,
   * but never across a gap. A difference has its later row's weight.
   */
  public static Transform differences() {
    return of(UnitStep.Kind.DIFFERENCES);
  }

  /**
   * One row for each unit, with its mean weight, and an intercept. Time effects become dummies,
   * which absorb it.
   */
  public static Transform unitMeans() {
    return of(UnitStep.Kind.MEANS);
  }

  /**
   * Takes from each row a share of its unit's mean, and has an intercept. Time effects become
   * dummies.
   *
   * @param share as a function of the unit's total weight, which without weights is its length
   */
  public static Transform lessMeans(DoubleUnaryOperator share) {
    return new Transform(new UnitStep(UnitStep.Kind.LESS_MEANS, share), true);
  }

  private static Transform of(UnitStep.Kind kind) {
    return new Transform(new UnitStep(kind), true);
  }

  /** The step alone, for an estimator that deals with the shared effects itself. */
  public Transform keepingSharedEffects() {
    return new Transform(step, false);
  }

  /** Transforms every column of a design. None is dropped, and all keep their units. */
  public Rows apply(Design design) {
    Frame frame = frame(design, List.of());
    return new Rows(frame, frame.columns().plainBasis());
  }

  boolean isWithin() {
    return step.equals(UnitStep.WITHIN) && absorbs;
  }

  Frame frame(Design design, List<Frame.OwnInstrument> instruments) {
    UnitStep.Kind kind = step.kind();
    refuse(design, Feature.UNIT_TRENDS, kind != UnitStep.Kind.WITHIN);
    refuse(
        design,
        Feature.FURTHER_EFFECTS,
        absorbs && kind != UnitStep.Kind.WITHIN && kind != UnitStep.Kind.LEVELS);
    var frame = new Frame(design, step, absorbs, instruments);
    if (kind == UnitStep.Kind.DIFFERENCES
        && IntStream.range(0, design.units()).allMatch(unit -> frame.length(unit) == 0)) {
      String advice = design.timeStepAdvice();
      String finding =
          "The panel is too short for differences: no usable row has a period before it";
      String remedy = advice.isEmpty() ? "It needs more periods, or fewer lags." : advice;
      throw new ShortPanelException(
          finding + ", at a step of " + design.sample().timeStep() + ". " + remedy);
    }
    return frame;
  }

  private static void refuse(Design design, Feature feature, boolean cannot) {
    if (cannot && design.features().contains(feature)) {
      throw new InputException(
          "This estimator's transformation cannot take out %s. Leave them out, or choose an"
              + " estimator that absorbs them.",
          feature.label());
    }
  }

  /** Says what {@link Rows#report} would, without forming the rows. */
  public void report(Design design, Findings findings) {
    Differencing.report(frame(design, List.of()), findings);
  }
}
