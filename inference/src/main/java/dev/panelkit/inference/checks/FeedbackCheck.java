package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Tests that no regressor responds to the last shock: its next change must be uncorrelated with the
 * residual. Each regressor is tested at its most recent lag.
 */
@Internal
public final class FeedbackCheck extends AssumptionCheck {
  static final String NAME = "no regressor responds to past shocks";

  public FeedbackCheck() {
    super("feedback", "Feedback from the outcome to a regressor", Assumptions::feedback);
  }

  /** Announces the statistic of each term that is tested, by its name. */
  static Map<String, Supplier<Shocks.Statistic>> announce(List<Term> terms, Shocks shocks) {
    Map<String, Supplier<Shocks.Statistic>> statistics = new LinkedHashMap<>();
    IntStream.range(0, terms.size())
        .filter(j -> isTested(terms.get(j), terms))
        .forEach(
            j -> statistics.put(terms.get(j).name(), shocks.testLater(part -> moment(part, j))));
    return statistics;
  }

  static Finding test(
      DistributedDesign design,
      Map<String, Supplier<Shocks.Statistic>> statistics,
      boolean sharedShocks) {
    var terms = List.copyOf(statistics.entrySet());
    Finding[] findings = new Finding[terms.size()];
    IntConsumer task =
        j -> {
          Shocks.Statistic statistic = terms.get(j).getValue().get();
          findings[j] =
              Finding.ofMoment(NAME, terms.get(j).getKey(), design, sharedShocks, statistic);
        };
    design.execution().forEach(findings.length, task);
    return Finding.strongest(List.of(findings))
        .orElse(Finding.unavailable(NAME, "no regressor is left to test"));
  }

  private static boolean isTested(Term term, List<Term> terms) {
    return !term.isNuisance()
        && !term.isPredetermined()
        && !term.readsPartOfPastOutcome()
        && terms.stream()
            .noneMatch(other -> other.series().equals(term.series()) && other.lag() < term.lag());
  }

  private static Shocks.Moment moment(Shocks.Part shocks, int coefficient) {
    double[] term = shocks.term(coefficient);
    double[] change = nextChange(shocks, term);
    double[] residuals = shocks.residuals();
    double[] values = new double[change.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = change[row] * residuals[row];
    }
    // A term that moves like a clock leaves only rounding.
    return new Shocks.Moment(values, change, 1e-16 * Matrices.dot(term, term));
  }

  /** A term's change to the next period, less its mean and any trends or factors in the unit. */
  private static double[] nextChange(Shocks.Part shocks, double[] term) {
    Design design = shocks.design();
    double[] change = new double[term.length];
    int[] rows = new int[design.sample().longest()];
    for (int unit = 0; unit < design.units(); unit++) {
      addChanges(change, term, rows, rowsWithNext(design, unit, rows));
      if (shocks.basis(unit).rank() > 1) {
        double[] own = Arrays.copyOfRange(change, design.firstRow(unit), design.firstRow(unit + 1));
        shocks.basis(unit).remove(own);
        System.arraycopy(own, 0, change, design.firstRow(unit), own.length);
      }
    }
    return change;
  }

  /** Lists a unit's rows that the next period follows, and gives their number. */
  private static int rowsWithNext(Design design, int unit, int[] rows) {
    int count = 0;
    for (int row = design.firstRow(unit); row < design.firstRow(unit + 1) - 1; row++) {
      if (design.time(row + 1) == design.time(row) + 1) {
        rows[count++] = row;
      }
    }
    return count;
  }

  private static void addChanges(double[] change, double[] term, int[] rows, int count) {
    double sum = 0;
    for (int r = 0; r < count; r++) {
      change[rows[r]] = term[rows[r] + 1] - term[rows[r]];
      sum += change[rows[r]];
    }
    for (int r = 0; r < count; r++) {
      change[rows[r]] -= sum / count;
    }
  }
}
