package dev.panelkit.inference.auto;

import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.inference.checks.Assumptions;
import dev.panelkit.inference.checks.BlockFaults;
import dev.panelkit.inference.checks.Finding;
import java.util.List;
import java.util.Optional;

/** The rule of auto on one design, in the order of the manual. {@link Reasons} has its words. */
final class Chooser {
  /**
   * Stricter than the other tests, since a false alarm here costs coverage, and there only length.
   */
  private static final double SERIAL_LEVEL = 0.01;

  /** The bias, in its own standard errors, at which mwj is passed over. */
  private static final double LARGE_BIAS = 1;

  /** With fewer, a test clustered by period has too little power to clear the lags. */
  private static final int FEW_PERIODS = 10;

  private final DistributedDesign design;
  private final Assumptions assumptions;
  private final Facts facts;
  private final Candidates candidates;
  private final Reasons reasons;

  /**
   * What the model and the tests show.
   *
   * @param dynamic whether there is a lagged outcome
   * @param hasShocks whether bc takes the model, so that its shocks can be examined
   */
  record Facts(
      boolean dynamic, boolean hasShocks, Finding serial, Finding feedback, Finding dependence) {
    boolean sharedShocks() {
      return dependence.rejects(Assumptions.LEVEL);
    }

    boolean responds() {
      return feedback.rejects(Assumptions.LEVEL);
    }
  }

  /**
   * Why mwj is passed over.
   *
   * @param bias in its standard errors, where that is the fault
   * @param faults of its blocks, where those are
   */
  record Objection(Kind kind, double bias, List<String> faults) {
    enum Kind {
      CANNOT_RUN,
      LOSES_SAMPLE,
      EXPLOSIVE,
      BIASED,
      UNRELIABLE_BLOCKS
    }

    Objection(Kind kind) {
      this(kind, 0, List.of());
    }
  }

  /** Why bc cannot be trusted in its place. */
  enum Fault {
    SERIAL_CORRELATION,
    WEAK_FOR_FEEDBACK,
    WEAK_MOMENTS,
    UNSUPPORTED,
    TOO_FEW_PERIODS,
    EXPLOSIVE
  }

  Chooser(Trials trials, Assumptions assumptions) {
    design = trials.design();
    this.assumptions = assumptions;
    boolean dynamic = assumptions.isDynamic();
    Finding serial =
        dynamic ? assumptions.serial() : Finding.unavailable("", "the model is static");
    boolean hasShocks = assumptions.shocks().isPresent();
    facts = new Facts(dynamic, hasShocks, serial, assumptions.feedback(), assumptions.dependence());
    candidates = new Candidates(trials, assumptions);
    reasons = new Reasons(facts, candidates::refusals);
  }

  Verdict choose() {
    // With no lagged outcome and no feedback, fe has no bias.
    if (!facts.dynamic && !facts.responds() && !hasPredeterminedRegressor()) {
      return reasons.noBias(candidates.within());
    }
    // Otherwise mwj comes first, as it does not need the model to be right.
    Optional<Candidate> mwj = candidates.jackknife("mwj");
    Optional<Objection> objection =
        mwj.map(this::objection).orElse(Optional.of(new Objection(Objection.Kind.CANNOT_RUN)));
    if (objection.isEmpty()) {
      return reasons.jackknife(mwj.orElseThrow());
    }
    // In its place comes bc, which is exact at any T if the lags are right.
    Optional<Candidate> bc =
        candidates.exact(facts.responds()).filter(own -> own.isInformative(design));
    Optional<Fault> fault = fault(bc);
    if (fault.isEmpty()) {
      return reasons.exact(bc.orElseThrow(), objection.get());
    }
    // Failing both, the least bad is shown as in doubt.
    boolean bcIsBetter = fault.get() == Fault.TOO_FEW_PERIODS || fault.get() == Fault.EXPLOSIVE;
    Optional<Candidate> onlyBiased =
        mwj.filter(any -> objection.get().kind == Objection.Kind.BIASED && !bcIsBetter);
    return reasons.doubt(
        onlyBiased.or(() -> bc).orElseGet(this::lastResort), objection.get(), fault.get());
  }

  private boolean hasPredeterminedRegressor() {
    return assumptions.terms().stream()
        .anyMatch(term -> term.isPredetermined() && !term.readsPastOutcome());
  }

  private Optional<Objection> objection(Candidate candidate) {
    Fit mwj = candidate.fit();
    Blocks blocks = mwj.ability(Blocks.class);
    if (blocks.sample().shareOfRows() < BlockFaults.MOST_ROWS
        || mwj.terms().size() < assumptions.terms().size()) {
      return Optional.of(new Objection(Objection.Kind.LOSES_SAMPLE));
    }
    if (!candidate.isStable(design)) {
      return Optional.of(new Objection(Objection.Kind.EXPLOSIVE));
    }
    double bias = assumptions.biasInErrors(mwj);
    if (bias > LARGE_BIAS) {
      return Optional.of(new Objection(Objection.Kind.BIASED, bias, List.of()));
    }
    List<String> faults = new BlockFaults(design.model(), "mwj", blocks).serious();
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of(new Objection(Objection.Kind.UNRELIABLE_BLOCKS, 0, faults));
  }

  private Optional<Fault> fault(Optional<Candidate> bc) {
    // The inference of bc warns only if its moment is far from any root.
    if (facts.serial.rejects(SERIAL_LEVEL)
        || bc.filter(own -> !own.uncertainty().warnings().isEmpty()).isPresent()) {
      return Optional.of(Fault.SERIAL_CORRELATION);
    }
    if (bc.isEmpty() && facts.responds()) {
      return Optional.of(Fault.WEAK_FOR_FEEDBACK);
    }
    if (bc.isEmpty()) {
      return Optional.of(facts.hasShocks ? Fault.WEAK_MOMENTS : Fault.UNSUPPORTED);
    }
    if (facts.dynamic
        && facts.sharedShocks()
        && design.periods() < FEW_PERIODS
        && assumptions.serial(false).rejects(SERIAL_LEVEL)) {
      return Optional.of(Fault.TOO_FEW_PERIODS);
    }
    return bc.get().isStable(design) ? Optional.empty() : Optional.of(Fault.EXPLOSIVE);
  }

  private Candidate lastResort() {
    if (!facts.dynamic) {
      return candidates.within();
    }
    return candidates
        .exact(false)
        .filter(own -> own.isInformative(design))
        .or(() -> candidates.jackknife("hpj").filter(hpj -> hpj.isStable(design)))
        .orElseGet(candidates::within);
  }
}
