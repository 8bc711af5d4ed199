package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Horizon;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.bootstrap.MovingBlocks;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Says when a method has too little of the sample for its errors, or for comparison with the
 * others.
 */
@Internal
public final class SampleCheck extends Named implements Check {
  /** Below this many, clustered intervals tend to be too short. */
  public static final int FEW_CLUSTERS = 30;

  public SampleCheck() {
    super(
        "sample",
        "Few clusters, many dropped units, a singular covariance, and an inference that does not"
            + " suit");
  }

  /** Whether an estimator leaves out over a tenth of the units. */
  static boolean dropsMany(Fit fit, Sample sample) {
    return 10 * fit.counts().units() < 9 * sample.units();
  }

  @Override
  public void run(Evidence evidence, Options options) {
    for (MethodFit method : evidence.fits()) {
      Counts used = method.fit().counts();
      Findings findings = method.findings();
      String few =
          Words.count(used.clusters(), "cluster")
              + ", so clustered and bootstrap intervals tend to be too short."
              + comparisons(evidence);
      if (dropsMany(method.fit(), evidence.sample())) {
        findings.warning(
            method.method().estimator().options()
                + " keeps only "
                + Words.number(used.units())
                + " of "
                + Words.count(evidence.sample().units(), "unit")
                + ", so it describes another sample than the methods that keep all."
                + (used.clusters() < FEW_CLUSTERS ? " That leaves " + few : ""));
      } else if (used.clusters() < FEW_CLUSTERS) {
        evidence.advise(new Diagnostic("few-clusters", "There are only " + few));
      }
      checkCovariance(method);
      checkInference(evidence, method);
      evidence
          .design()
          .filter(design -> design.horizon().isPresent())
          .ifPresent(design -> checkProjection(design, method));
    }
  }

  /** Names the methods for few clusters that take this model and the columns' estimators. */
  private static String comparisons(Evidence evidence) {
    if (evidence.design().filter(design -> design.crossedClusters().isEmpty()).isEmpty()) {
      return "";
    }
    Set<String> methods = new LinkedHashSet<>();
    for (MethodFit column : evidence.fits()) {
      String estimator = column.method().estimator().options().toString();
      // The inference score allows for leverage already, and cr3 needs a root in every refit.
      if (column.fit().findAbility(Profile.class).isEmpty()) {
        methods.add(estimator + ":cr3");
      }
      if (column.method().estimator().extension().abilities().contains(LeastSquares.class)
          && !evidence.model().features().contains(Feature.INSTRUMENTS)) {
        methods.addAll(List.of(estimator + ":cr2", estimator + ":wild"));
      }
    }
    evidence.fits().forEach(column -> methods.remove(column.method().toString()));
    return methods.isEmpty() ? "" : " Compare with " + Words.list(methods) + ".";
  }

  /** Inferences for dependent units have limits of their own. */
  private static void checkInference(Evidence evidence, MethodFit method) {

    Findings findings = method.findings();
    if (method.uncertainty().dependence().acrossClusters()
        && evidence.model().features().contains(Feature.INSTRUMENTS)) {
      findings.warning(
          "The first-stage F ignores the dependence across units that these errors allow for,"
              + " so the instruments may be far weaker than it says. To see, use the inference"
              + " cluster, with --cluster on both the unit and the time.");
    }
    if (method.method().inference().extension() instanceof MovingBlocks
        && evidence.terms().stream().anyMatch(Term::readsPastOutcome)) {
      findings.warning(
          "moving-blocks breaks the dynamics where blocks join, so with a lagged outcome its"
              + " intervals tend to be too long, and they do not allow for the bias of fe.");
    }
  }

  private static void checkProjection(Design design, MethodFit method) {
    Horizon horizon = design.horizon().orElseThrow();
    Findings findings = method.findings();
    Dependence allowed = method.uncertainty().dependence();
    if (horizon.commonShock() && !allowed.acrossClusters() && design.crossedClusters().isEmpty()) {
      findings.warning(
          "The shock is the same for all units, but these errors take the units as independent,"
              + " so they may be far too small. Use auto, or the inference driscoll-kraay.");
    }
    if (!allowed.withinClusters() && allowed.lags() < Math.abs(horizon.steps())) {
      findings.warning(
          "These errors do not allow for the serial correlation that overlapping horizons"
              + " leave. Use the inference cluster, or driscoll-kraay with its own choice of"
              + " lags.");
    }
  }

  /** The intercept is left out, since it is nearly collinear with any term far from zero. */
  private static void checkCovariance(MethodFit method) {
    Fit fit = method.fit();
    Findings findings = method.findings();
    int[] slopes =
        IntStream.range(0, fit.terms().size())
            .filter(j -> !fit.terms().get(j).equals(Fit.INTERCEPT))
            .toArray();
    if (slopes.length + 1 < fit.counts().clusters()
        && !Ldl.of(Matrices.select(method.uncertainty().covariance(), slopes, slopes))
            .isFullRank()) {
      findings.warning(
          "The covariance is singular to working precision. If terms are nearly collinear, as"
              + " powers of a year are, centre them. Otherwise one cluster or period alone"
              + " identifies a term, whose error is then far too small.");
    }
  }
}
