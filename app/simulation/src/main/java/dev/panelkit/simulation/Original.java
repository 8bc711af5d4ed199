package dev.panelkit.simulation;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The fitted model that twins take as true.
 *
 * @param estimator the name of the one that gave the coefficients
 * @param residuals by row, net of the effects
 */
record Original(Design design, String estimator, Fit fit, double[] residuals) {
  /**
   * The first of these that takes the model supplies it. Under a twin's own assumptions bc has no
   * bias.
   */
  private static final List<String> ESTIMATORS = List.of("bc", "hpj");

  /** Something whose true value a twin knows. */
  record Target(String name, double truth, boolean isPersistence) {}

  static Original of(Design design, Catalog catalog) {
    if (!Collections.disjoint(
        design.features(),
        Set.of(Feature.INSTRUMENTS, Feature.ENDOGENOUS, Feature.LISTED_INSTRUMENTS))) {
      throw new InputException(
          "A twin holds the regressors fixed, so none would be endogenous and the instruments would"
              + " go untested. Check the model without them.");
    }
    Fit within = Method.parse("fe", catalog).fit(design);
    List<Term> terms =
        design.terms().stream().filter(term -> within.terms().contains(term.name())).toList();
    boolean dynamic = terms.stream().anyMatch(Term::holdsPastOutcome);
    if (dynamic && Autoregression.of(terms, within.terms()).isEmpty()) {
      throw new InputException(
          "A twin rebuilds the outcome from its lags, and cannot rebuild %s. Write the outcome's"
              + " past only as plain lags or differences, such as l(y, 1:2).",
          Words.list(terms.stream().filter(Term::holdsPastOutcome).map(Term::name).toList()));
    }
    Rows rows = Transform.within().apply(design);
    for (String estimator : dynamic ? ESTIMATORS : List.<String>of()) {
      Optional<Fit> fit =
          attempt(estimator, design, catalog).filter(own -> own.terms().equals(within.terms()));
      if (fit.isPresent()) {
        return new Original(design, estimator, fit.get(), rows.residuals(fit.get()));
      }
    }
    return new Original(design, "fe", within, rows.residuals(within));
  }

  private static Optional<Fit> attempt(String estimator, Design design, Catalog catalog) {
    try {
      return Optional.of(Method.parse(estimator, catalog).fit(design));
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }

  /**
   * The residuals of a fit that allows for factors, which stay in them. Another fit would take some
   * of their persistence for the outcome's own.
   */
  double[] residualsWithFactors(Catalog catalog) {
    return attempt("bc(factors=2)", design, catalog)
        .filter(own -> own.terms().equals(fit.terms()))
        .map(Transform.within().apply(design)::residuals)
        .orElse(residuals);
  }

  /** The persistence, and each regressor but for nuisance dummies. */
  List<Target> targets() {
    List<Target> targets = new ArrayList<>();
    Optional<Autoregression> past =
        Autoregression.of(design.terms(), fit.terms())
            .filter(
                own -> Arrays.stream(own.persistenceGradient()).anyMatch(weight -> weight != 0));
    past.ifPresent(
        own -> targets.add(new Target("persistence", own.persistence(fit.coefficients()), true)));
    List<Term> rest =
        design.terms().stream()
            .filter(term -> fit.terms().contains(term.name()))
            .filter(term -> !(past.isPresent() && term.readsPastOutcome()))
            .toList();
    boolean onlyDummies = past.isEmpty() && rest.stream().allMatch(Term::isNuisance);
    for (Term term : rest) {
      if (onlyDummies || !term.isNuisance()) {
        double truth = fit.coefficients()[fit.terms().indexOf(term.name())];
        targets.add(new Target(term.name(), truth, false));
      }
    }
    return targets;
  }

  Design twin(double[] shocks) {
    return design.plus(
        ShockResponse.of(
            design, fit.terms(), fit.coefficients(), Matrices.minus(shocks, residuals)));
  }
}
