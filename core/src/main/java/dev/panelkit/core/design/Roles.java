package dev.panelkit.core.design;

import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.LagFilter;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;

/** Works out each term's {@link Role} from the formula. */
final class Roles {
  private final LagFilter outcome;

  /** The dynamics are those of the outcome's series, differenced this often. */
  private final int differences;

  /** Whether the outcome is a lead that lies over one step ahead of its values among the terms. */
  private final boolean projects;

  private final boolean hasOwnPast;

  Roles(Formula formula) {
    outcome = LagFilter.of(formula.outcome());
    List<LagFilter> own =
        formula.terms().stream()
            .map(term -> LagFilter.of(Formula.product(term)))
            .filter(filter -> filter.key().equals(outcome.key()))
            .toList();
    differences =
        own.stream().mapToInt(LagFilter::differences).reduce(outcome.differences(), Math::min);
    int latest = outcome.weights().firstKey();
    projects =
        latest < 0 && own.stream().allMatch(filter -> filter.weights().firstKey() > latest + 1);
    hasOwnPast = !own.isEmpty();
  }

  /** How many steps ahead a projection's outcome lies; 0 for any other model. */
  int stepsAhead() {
    return projects ? -outcome.weights().firstKey() : 0;
  }

  /** Whether the formula is a local projection that controls for the outcome's past. */
  boolean projectsFromPast() {
    return projects && hasOwnPast;
  }

  /**
   * The role of one column of a term.
   *
   * @param dummies of the term's categories, in their order
   */
  Role of(List<Expr> parts, List<Variable.Indicator> dummies, boolean readsPastOutcome) {
    Expr term = Formula.product(parts);
    LagFilter filter = LagFilter.of(term);
    if (projects && (readsPastOutcome || filter.key().equals(outcome.key()))) {
      return new Role.Projected();
    }
    if (filter.key().equals(outcome.key())) {
      // An instrument may be the level of an outcome that the terms have only as changes.
      return filter.weights().firstKey() > outcome.weights().firstKey()
              && filter.differences() >= differences
          ? new Role.OwnPast(pastWeights(filter, 1), pastWeights(outcome, -1))
          : new Role.Entangled();
    }
    if (readsPastOutcome) {
      return new Role.Entangled();
    }
    return new Role.Regressor(
        dummies.stream().map(Variable.Indicator::label).toList(),
        dummies.stream().map(Variable.Indicator::base).toList(),
        differences == 0);
  }

  /** The weights on the lags behind the outcome's latest value, in units of that value. */
  private double[] pastWeights(LagFilter filter, int sign) {
    Map.Entry<Integer, Double> latest = outcome.weights().firstEntry();
    NavigableMap<Integer, Double> weights = filter.undifferenced(differences).weights();
    return IntStream.rangeClosed(latest.getKey() + 1, weights.lastKey())
        .mapToDouble(lag -> sign * weights.getOrDefault(lag, 0.0) / latest.getValue())
        .toArray();
  }
}
