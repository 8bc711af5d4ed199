package dev.panelkit.inference.auto;

import dev.panelkit.core.InputException;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Horizon;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.checks.BlockFaults;
import dev.panelkit.inference.checks.DependenceCheck;
import dev.panelkit.inference.common.ScoreSums;
import dev.panelkit.inference.common.Wider;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The rule of auto at one horizon of a local projection.
 *
 * <p>The errors hold later shocks, so fe is biased even without a lagged outcome, and they overlap,
 * so bc does not apply. That leaves mwj, or hpj where the shorter windows of mwj are unreliable.
 * Clustering by unit allows for the overlap. If units share shocks, each interval is the widest of
 * that one and two that are clustered by period.
 */
final class ProjectionChooser {
  /** Strict, since a false alarm can make the intervals of distant horizons three times as long. */
  private static final double DEPENDENCE_LEVEL = 0.01;

  /** How many usable rows a unit needs for each step of the horizon, for the bias to cancel. */
  private static final int ROWS_A_STEP_OF_MWJ = 2;

  private static final int ROWS_A_STEP_OF_HPJ = 5;
  private static final String REMOVES_BIAS =
      "It removes the bias that fixed effects has in a local projection.";

  private final Design design;
  private final Horizon horizon;
  private final Trials trials;

  ProjectionChooser(Trials trials) {
    this.trials = trials;
    design = trials.design().parts().whole().orElseThrow();
    horizon = design.horizon().orElseThrow();
  }

  /** Why a jackknife may fail at this horizon. */
  private enum Doubt {
    LOSES_SAMPLE("It leaves out much of the sample."),
    UNRELIABLE_BLOCKS("It is unreliable on these rows, as a warning explains."),
    TOO_FAR("The panel is too short for this horizon, so much of the bias stays.");

    final String words;

    Doubt(String words) {
      this.words = words;
    }
  }

  /** A jackknife that ran, and any reason to doubt it. */
  private record Trial(Candidate candidate, Optional<Doubt> doubt) {}

  Verdict choose() {
    Optional<Trial> second = Candidate.attempt(this::secondOrder);
    Optional<Trial> first =
        second.filter(ProjectionChooser::isSound).isPresent()
            ? Optional.empty()
            : Candidate.attempt(this::firstOrder);
    // Where both are in doubt, mwj is the less biased, provided that its windows are reliable.
    return verdict(
        first
            .filter(ProjectionChooser::isSound)
            .or(() -> second.filter(mwj -> mwj.doubt.map(Doubt.TOO_FAR::equals).orElse(true)))
            .or(() -> first)
            .or(() -> second)
            .orElseGet(this::firstOrder));
  }

  private static boolean isSound(Trial trial) {
    return trial.doubt.isEmpty();
  }

  private Trial secondOrder() {
    return run("mwj", ROWS_A_STEP_OF_MWJ);
  }

  private Trial firstOrder() {
    return run("hpj", ROWS_A_STEP_OF_HPJ);
  }

  private Trial run(String name, int rowsForEachStep) {
    Candidate own = trials.run(name + ":cluster");
    return new Trial(own, doubt(name, own.fit().ability(Blocks.class), rowsForEachStep));
  }

  private Verdict verdict(Trial trial) {
    boolean shared =
        design.crossedClusters().isEmpty()
            && design.periods() >= 3
            && (horizon.commonShock() || sharesShocks());
    Candidate chosen = trial.candidate;
    String why = trial.doubt.map(doubt -> doubt.words).orElse(REMOVES_BIAS);
    if (shared) {
      chosen = chosen.with(widened(chosen.fit(), chosen.uncertainty()));
      why += " The intervals are widened for shocks that units share.";
    }
    return chosen.chosen("auto", isSound(trial), why, Topic.of(Topic.Kind.BIAS), Stream.empty());
  }

  private Optional<Doubt> doubt(String name, Blocks blocks, int rowsForEachStep) {
    if (blocks.sample().shareOfRows() < BlockFaults.MOST_ROWS) {
      return Optional.of(Doubt.LOSES_SAMPLE);
    }
    if (!new BlockFaults(design.model(), name, blocks).serious().isEmpty()) {
      return Optional.of(Doubt.UNRELIABLE_BLOCKS);
    }
    double length = blocks.sample().lengths().meanLength(Block.WHOLE);
    boolean far = rowsForEachStep * Math.abs(horizon.steps()) > length;
    return far ? Optional.of(Doubt.TOO_FAR) : Optional.empty();
  }

  /** One test serves all horizons, so that their intervals are of one kind. */
  private boolean sharesShocks() {
    Design pilot = horizon.pilot().orElse(design).absorbingPeriodDummies();
    try {
      return DependenceCheck.ofChanges(pilot, trials.on(pilot).fit("fe"), horizon.shocks())
          .rejects(DEPENDENCE_LEVEL);
    } catch (InputException untestable) {
      return true;
    }
  }

  /**
   * With the shock's own lags among the terms, sums by period are uncorrelated (Montiel Olea and
   * Plagborg-Møller 2021), and without them they are not. So both are tried.
   */
  private Uncertainty widened(Fit fit, Uncertainty byCluster) {
    ScoreSums sums = ScoreSums.of(fit);
    int periods = sums.periods();
    int lags = Math.min(horizon.lags(), periods / 2);
    double[][] plain = Matrices.scaled(periods / (periods - 1.0), sums.ofPeriods(0));
    Uncertainty byPeriod = Uncertainty.analytic(fit, plain, periods - 1.0, "");
    // Bartlett's kernel has 1.5·T/(lags + 1) equivalent degrees of freedom.
    double df = Math.max(2, 1.5 * periods / (lags + 1));
    double[][] kernel = Matrices.scaled((double) periods / (periods - lags), sums.ofPeriods(lags));
    var withLags = Uncertainty.analytic(fit, kernel, df, "").allowing(Dependence.periods(lags));
    return new Wider(
        byCluster,
        new Wider(byPeriod, withLags, Phrase.of("")),
        Phrase.of("those clustered by period, with and without lags"));
  }
}
