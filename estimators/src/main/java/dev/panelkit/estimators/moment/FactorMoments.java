package dev.panelkit.estimators.moment;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.estimators.factor.FactorFit;
import dev.panelkit.estimators.factor.FactorPanel;
import dev.panelkit.estimators.factor.FactorRefusals;
import dev.panelkit.estimators.factor.FactorSearch;
import java.util.Arrays;
import java.util.List;

/**
 * The corrected moments where the factors are estimated afresh at each value of the coefficients.
 * It finds the factors at their root. About that point the moments are those of {@link
 * UnitConditions} on a known basis, but for a derivative that allows for the factors' moving.
 *
 * <p>It works in coordinates in which X′X is the identity, and a step of one is a classical
 * standard error.
 */
final class FactorMoments {
  /** The length of a step that ends the search. */
  private static final double SETTLED = 1e-6;

  /**
   * The share of the sum of squares that a further step may promise, when the factors count as
   * found.
   */
  private static final double FOUND = 1e-20;

  /** A search that ends with steps this small has done well enough. */
  private static final double NEGLIGIBLE = 0.05;

  private static final int MOST_STEPS = 60;

  /**
   * A step that moves the fitted values by so many standard deviations of the errors has gone
   * astray.
   */
  private static final double ASTRAY = 100;

  /** Half the span of a numerical derivative. */
  private static final double NUDGE = 0.05;

  /**
   * Along the persistence the span is about an interval's, since the derivative is erratic where
   * two factors are nearly as strong.
   */
  private static final double SPAN = 2;

  private final DistributedDesign design;
  private final Terms terms;

  /**
   * Takes a step in those coordinates to one in the coefficients. It is a matrix of directions, one
   * a row.
   */
  private final double[][] directions;

  private final double noise;
  private final FactorFit root;

  FactorMoments(FactorPanel panel, Terms terms) {
    design = panel.design;
    this.terms = terms;
    var search = new FactorSearch(panel);
    FactorFit start = search.roughly();
    double[] scales = Matrices.roots(search.squares());
    noise = start.variance();
    directions =
        Matrices.mapEigenvalues(
            Matrices.rescaled(search.squares(), scales), value -> Math.sqrt(noise / value));
    for (double[] direction : directions) {
      Arrays.setAll(direction, j -> direction[j] / scales[j]);
    }
    root = noise > 0 ? FactorSearch.converged(solve(start, panel.factors())) : start;
  }

  /** The factors at the first root or, if the moments have none before a unit root, there. */
  FactorFit root() {
    return root.withoutRidge();
  }

  /** As in {@link UnitConditions}, but summed over groups of like units. */
  private double[] moments(FactorFit shrunk) {
    FactorFit fit = shrunk.withoutRidge();
    double[] moments = fit.moments();
    Arrays.stream(terms.responsive).forEach(j -> moments[j] = 0);
    var responses = new Responses(terms, fit.coefficients());
    for (FactorFit.Group group : fit.groups()) {
      List<UnitConditions> members =
          UnitConditions.of(group.cohort(), fit.factors(group.cohort()), terms);
      for (int m = 0; m < members.size(); m++) {
        members.get(m).addGains(moments, group.residuals()[m], responses);
        for (int j : terms.responsive) {
          moments[j] += Matrices.dot(members.get(m).instrument(j), group.residuals()[m]);
        }
      }
    }
    return moments;
  }

  private double[] standardised(FactorFit fit) {
    return Matrices.scaled(1 / noise, Matrices.times(directions, moments(fit)));
  }

  /** Broyden's method, which keeps an estimate of the inverse derivative. */
  private FactorFit solve(FactorFit start, int factors) {
    double[] persistence = terms.direction();
    double ceiling = Math.max(terms.unitRoot(), Matrices.dot(persistence, start.coefficients()));

    FactorFit fit = start.at(start.coefficients(), FOUND);
    double[] moments = standardised(fit);
    double[][] inverse = firstInverse(fit);
    double length = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS && length > SETTLED; count++) {
      double[] step =
          step(inverse, moments, ceiling - Matrices.dot(persistence, fit.coefficients()));
      length = Math.sqrt(Matrices.dot(step, step));

      if (!(length < ASTRAY * Math.sqrt((double) design.sample().observations()))) {
        throw unsettled(factors);
      }
      double[] move = Matrices.times(Matrices.transposed(directions), step);
      fit = fit.at(Matrices.plus(fit.coefficients(), move), FOUND);
      double[] next = standardised(fit);
      double[] foreseen = Matrices.times(inverse, Matrices.minus(next, moments));
      double[] along = Matrices.times(Matrices.transposed(inverse), step);
      Matrices.addOuter(
          inverse, 1 / Matrices.dot(step, foreseen), Matrices.minus(step, foreseen), along);
      moments = next;
    }
    if (!(length < NEGLIGIBLE)) {
      throw unsettled(factors);
    }
    return fit;
  }

  private NotIdentifiedException unsettled(int factors) {
    return terms.hasFeedback()
        ? MomentRefusals.weakInstruments(terms.responsiveNames())
        : FactorRefusals.unsettled(factors);
  }

  /** The derivative is about −X′X, unless instruments stand in for some terms. */
  private double[][] firstInverse(FactorFit fit) {
    if (!terms.hasFeedback()) {
      return Matrices.scaled(-1, Matrices.identity(terms.size()));
    }
    double[][] derivative = Matrices.times(directions, Matrices.transposed(changes(fit)));
    return Solver.inverse(Matrices.scaled(1 / noise, derivative));
  }

  /**
   * Newton's step, with its change in the persistence held in check. Past the trough, that goes the
   * way of the moment's sign.
   */
  private double[] step(double[][] inverse, double[] moments, double room) {
    double[] persistence = Matrices.times(directions, terms.direction());
    double[] step = Matrices.scaled(-1, Matrices.times(inverse, moments));
    if (!terms.isDynamic()) {
      return step;
    }
    double[] tangent = Matrices.times(inverse, persistence);
    double inverseSlope = Matrices.dot(persistence, tangent);
    double newton = Matrices.dot(persistence, step);
    double most = 2.0 / design.sample().longest();
    double wanted =
        inverseSlope < 0 ? Math.max(-most, Math.min(most, newton)) : Math.copySign(most, -newton);
    Matrices.add(step, (Math.min(room, wanted) - newton) / inverseSlope, tangent);
    return step;
  }

  /** A solver on the basis of the root's factors, made to follow these moments. */
  Solver adjusted(Solver onBasis) {
    if (!(noise > 0)) {
      return onBasis;
    }
    double[] at = root.coefficients();

    double[][] derivative =
        Matrices.transposed(Matrices.times(Solver.inverse(directions), changes(root)));
    if (terms.isDynamic()) {
      double[] persistence = terms.direction();
      double[] along =
          Matrices.times(Matrices.transposed(directions), Matrices.times(directions, persistence));
      double length = SPAN * Math.sqrt(root.variance() / noise / Matrices.dot(along, persistence));
      double[] step = Matrices.scaled(length, along);
      double[] missed = Matrices.minus(change(root, step), Matrices.times(derivative, step));
      Matrices.addOuter(derivative, 1 / Matrices.dot(step, persistence), missed, persistence);
    }
    Matrices.add(derivative, -1, Matrices.block(onBasis.system(at), 0, at.length));
    return onBasis.steeper(derivative, at);
  }

  /** For each direction, how the moments change along it. */
  private double[][] changes(FactorFit fit) {
    double[][] changes = new double[directions.length][];
    double[][] steps = Matrices.scaled(NUDGE, directions);
    design.execution().forEach(changes.length, j -> changes[j] = change(fit, steps[j]));
    return Matrices.scaled(1 / NUDGE, changes);
  }

  /** Half the moments' difference between a step forwards and one back. */
  private double[] change(FactorFit fit, double[] step) {
    double[] above = moments(fit.at(Matrices.plus(fit.coefficients(), step), FOUND));
    double[] below = moments(fit.at(Matrices.minus(fit.coefficients(), step), FOUND));
    return Matrices.scaled(0.5, Matrices.minus(above, below));
  }
}
