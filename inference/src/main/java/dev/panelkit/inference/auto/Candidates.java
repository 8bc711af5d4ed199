package dev.panelkit.inference.auto;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.checks.Assumptions;
import dev.panelkit.inference.checks.PeriodSums;
import dev.panelkit.inference.checks.SampleCheck;
import dev.panelkit.inference.common.Covariances;
import dev.panelkit.inference.common.Wider;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Runs the methods among which auto chooses, each widened if units share shocks. */
final class Candidates {
  private final Trials trials;
  private final DistributedDesign design;
  private final Assumptions assumptions;
  private final boolean sharedShocks;
  private final Set<String> refusals = new LinkedHashSet<>();

  Candidates(Trials trials, Assumptions assumptions) {
    this.trials = trials;
    design = trials.design();
    this.assumptions = assumptions;
    sharedShocks = assumptions.dependence().rejects(Assumptions.LEVEL);
  }

  /** fe, with cr3 errors if there are few clusters. */
  Candidate within() {
    boolean few = design.clusters() < SampleCheck.FEW_CLUSTERS;
    if (few && design.parts().whole().isEmpty()) {
      throw new InputException(
          "With under %s clusters auto would choose fe:cr3 here, which cannot run on Spark. Name a"
              + " method, or fit on one machine.",
          SampleCheck.FEW_CLUSTERS);
    }
    Optional<Candidate> cr3 = few ? attempt("fe:cr3") : Optional.empty();
    return widened(cr3.orElseGet(() -> trials.run("fe:cluster")));
  }

  Optional<Candidate> jackknife(String name) {
    return attempt(name + ":cluster").map(this::widened);
  }

  /** bc, whose own inference can cluster by period. */
  Optional<Candidate> exact(boolean feedback) {
    String estimator = feedback ? "bc(feedback=true)" : "bc";
    return attempt(estimator + (sharedShocks ? ":score(periods=true)" : ":score"));
  }

  /** Why those that were tried could not run. */
  List<String> refusals() {
    return List.copyOf(refusals);
  }

  private Optional<Candidate> attempt(String name) {
    try {
      return Optional.of(trials.run(name));
    } catch (InputException e) {
      refusals.add(e.commandLineMessage());
      return Optional.empty();
    }
  }

  /**
   * A jackknife's own sums by period hold its blocks' biases, which are no chance variation. So its
   * covariance is inflated as clustering by period inflates that of the within estimate.
   */
  private Candidate widened(Candidate candidate) {
    Fit fit = candidate.fit();
    if (!sharedShocks || fit.terms().size() < assumptions.terms().size()) {
      return candidate;
    }
    PeriodSums sums = assumptions.sums();
    double[][] own = candidate.uncertainty().covariance();
    int[] slopes =
        assumptions.terms().stream().map(Term::name).mapToInt(fit.terms()::indexOf).toArray();
    double[][] inflation =
        Matrices.congruence(sums.ofClusters(), Matrices.select(own, slopes, slopes));
    // The dummy of a period cannot be clustered by period, and keeps its variance.
    double[][] covariance =
        Covariances.withBlock(own, slopes, Matrices.sandwich(inflation, sums.ofPeriods()));
    Uncertainty byPeriod =
        Uncertainty.analytic(fit, covariance, design.periods() - 1.0, "errors clustered by period");
    return candidate.with(new Wider(candidate.uncertainty(), byPeriod, design.periods() - 1));
  }
}
