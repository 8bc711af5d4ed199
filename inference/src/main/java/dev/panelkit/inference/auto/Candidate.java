package dev.panelkit.inference.auto;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Remark;
import dev.panelkit.core.result.Topic;
import dev.panelkit.inference.checks.Assumptions;
import dev.panelkit.inference.checks.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A method that auto has run. */
record Candidate(Method method, Fit fit, Uncertainty uncertainty) {

  /** Empty if what it fits refuses the data. */
  static <T> Optional<T> attempt(Supplier<T> fit) {
    try {
      return Optional.of(fit.get());
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }

  static Candidate of(Verdict verdict) {
    return new Candidate(verdict.method(), verdict.fit(), verdict.uncertainty());
  }

  boolean isStable(DistributedDesign design) {
    return Autoregression.of(design.terms(), fit.terms())
        .map(past -> past.isStable(fit.coefficients()))
        .orElse(true);
  }

  /**
   * Weak moments give swings that explode, or leave any persistence possible. A root near 1 is no
   * such fault.
   */
  boolean isInformative(DistributedDesign design) {
    double[] estimates = fit.coefficients();
    return Autoregression.of(design.terms(), fit.terms())
        .map(
            past ->
                (past.isStable(estimates) || past.persistence(estimates) >= 1)
                    && uncertainty
                            .interval(past.persistenceGradient(), 1 - Assumptions.LEVEL)
                            .length()
                        < 1)
        .orElse(true);
  }

  /** The choice of it. The reason names it in full, with its sources, and then says why. */
  Verdict chosen(String column, boolean trusted, String why, Topic topic, Stream<Finding> tests) {
    String what = method.estimator().description().cited();
    String frame =
        trusted
            ? "Report %s, which is %s. %s"
            : "No method can be trusted here, and %s shows the least bad: %s. %s";
    List<HypothesisTest> made = tests.filter(Finding::isAvailable).map(Finding::test).toList();
    String reason = frame.formatted(column, what, why);
    return new Verdict(method, fit, uncertainty, reason, trusted, made, List.of(), topic);
  }

  /** The same fit with other intervals. */
  Candidate with(Uncertainty other) {
    return new Candidate(method, fit, other);
  }

  /** The first term for which its fit finds the instruments weak. */
  Optional<String> weaklyInstrumented() {
    var found = new Collected();
    fit.report(found);
    return found.remarks.stream()
        .map(Remark::topic)
        .filter(topic -> topic.kind() == Topic.Kind.WEAK_INSTRUMENTS)
        .map(Topic::subject)
        .findFirst();
  }

  /** Keeps the remarks that have a topic, and nothing else. */
  private static final class Collected implements Findings {
    final List<Remark> remarks = new ArrayList<>();

    @Override
    public void remark(Remark remark) {
      remarks.add(remark);
    }

    @Override
    public void test(HypothesisTest test) {}

    @Override
    public void statistic(String name, double value) {}

    @Override
    public void note(String text) {}

    @Override
    public void warning(String text) {}

    @Override
    public void diagnostic(Diagnostic diagnostic) {}
  }
}
