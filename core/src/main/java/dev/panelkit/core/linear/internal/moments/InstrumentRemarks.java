package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.method.Findings;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Remark;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.Topic.Kind;
import dev.panelkit.core.toolkit.Tails;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Names the {@link InstrumentTests}, and says what they show. */
final class InstrumentRemarks {
  /** Staiger and Stock's (1997) rule of thumb. */
  private static final double WEAK = 10;

  private static final String HANSEN = "Hansen J: the instruments are valid";

  private InstrumentRemarks() {}

  static void report(BlockFits fits, Findings findings) {
    var tests = new InstrumentTests(fits);
    List<String> all = fits.conditioning.names(fits.basis.exogenous(), fits.basis.terms());
    List<String> instruments = fits.conditioning.names(fits.basis.terms(), fits.basis.outcome());
    String which = "Instrumented: " + Words.list(all) + "; by: " + Words.list(instruments) + ".";
    findings.remark(new Remark(Topic.essential(Kind.OTHER, ""), false, which));
    findings.note("The first-stage F and any Hansen J are clustered, whatever the inference.");
    String apart = all.size() > 1 ? " separately" : "";
    List<HypothesisTest> effective = new ArrayList<>();
    for (String term : all) {
      int place = fits.basis.exogenous() + all.indexOf(term);
      InstrumentStrength alone = tests.stage(place);
      InstrumentStrength own = all.size() > 1 ? tests.conditionalStage(place) : alone;
      HypothesisTest plain = alone.wald("first stage: the instruments do not move " + term);
      findings.test(plain.about(Topic.essential(Kind.FIRST_STAGE, term)));
      if (all.size() > 1) {
        HypothesisTest test = own.wald("conditional first stage: they do not move " + term + apart);
        findings.test(test.about(Topic.essential(Kind.CONDITIONAL_FIRST_STAGE, term)));
      }
      if (own.slopes().length > 1) {
        String name = "effective F: the instruments do not move " + term + apart;
        effective.add(own.effective(name).about(Topic.essential(Kind.EFFECTIVE_FIRST_STAGE, term)));
      }
      weakness(term, own, all.size() > 1).ifPresent(findings::remark);
    }
    int df = instruments.size() - all.size();
    if (df > 0) {
      double j = tests.hansen();
      HypothesisTest hansen =
          Double.isNaN(j)
              ? HypothesisTest.unavailable(HANSEN, "there are too few clusters for the instruments")
              : HypothesisTest.chiSquare(HANSEN, j, df);
      findings.test(hansen.about(Topic.essential(Kind.OVERIDENTIFICATION, "Hansen J")));
      String sargan = "Sargan: the same, for independent errors of one variance";
      findings.test(HypothesisTest.chiSquare(sargan, tests.sargan(), df));
    }
    effective.forEach(findings::test);
  }

  /** With few clusters the threshold rises, so noise passes it no more often than with many. */
  private static Optional<Remark> weakness(
      String term, InstrumentStrength stage, boolean conditional) {
    double least =
        Math.pow(Tails.critical(1 - Tails.chiSquare(WEAK, 1), stage.clusters() - 1.0), 2);
    boolean byWald = stage.waldF() < WEAK;
    if (!byWald && !(stage.effectiveF() < least)) {
      return Optional.empty();
    }
    String kind =
        (byWald || stage.slopes().length == 1 ? "" : "effective ")
            + (conditional ? "conditional " : "");
    String need =
        ", where " + Words.count(stage.clusters(), "cluster") + " need " + Words.rounded(least, 3);
    String value =
        byWald ? Words.rounded(stage.waldF(), 3) : Words.rounded(stage.effectiveF(), 3) + need;
    String text =
        String.format(
            "The instruments are weak for %s (%sfirst-stage F = %s), so the estimates may be biased"
                + " and the intervals too short.",
            Words.oneLine(term), kind, value);
    return Optional.of(new Remark(Topic.essential(Kind.WEAK_INSTRUMENTS, term), true, text));
  }
}
