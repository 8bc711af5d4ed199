package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Says how far fixed effects lies from a rule's result, and why that has much longer intervals. */
@Internal
public final class ComparisonCheck extends Named implements Check {
  /** From this ratio of lengths on, a reader wants a reason. */
  private static final double MUCH_LONGER = 4;

  /** A cause is named if it lengthens the interval by this factor. */
  private static final double MATTERS = 1.5;

  private static final double LEVEL = 0.95;
  private static final Topic TOPIC = Topic.of(Topic.Kind.BASELINE);

  /** One term in both columns. The advised error is the clustered one, before any widening. */
  private record Pair(
      String term,
      double within,
      double advised,
      double withinError,
      double advisedError,
      double lengths) {
    double errorsOff() {
      return Math.abs(within - advised) / withinError;
    }
  }

  public ComparisonCheck() {
    super("comparison", "How far fixed effects is off, and why the interval to report is longer");
  }

  @Override
  public void run(Evidence evidence, Options options) {
    Optional<MethodFit> advised = Assumptions.advised(evidence);
    Optional<MethodFit> within =
        evidence.fits().stream()
            .filter(column -> column.estimator().equals("fe") && !Assumptions.isAdvised(column))
            .findFirst();
    if (advised.isEmpty()
        || within.isEmpty()
        || evidence.design().flatMap(Design::horizon).isPresent()) {
      return;
    }
    var covariance = new Lazy<>(advised.get().fit()::influenceCovariance);
    List<Pair> pairs =
        evidence.terms().stream()
            .filter(term -> !term.isNuisance())
            .map(Term::name)
            .filter(within.get().fit().terms()::contains)
            .filter(advised.get().fit().terms()::contains)
            .map(term -> pair(term, within.get(), advised.get(), covariance.get()))
            .toList();
    pairs.stream()
        .max(Comparator.comparingDouble(Pair::errorsOff))
        .filter(any -> !advised.get().estimator().equals("fe"))
        .ifPresent(pair -> evidence.advise(new Diagnostic("fe-distance", distance(pair), TOPIC)));
    pairs.stream()
        .max(Comparator.comparingDouble(Pair::lengths))
        .filter(pair -> pair.lengths >= MUCH_LONGER)
        .map(pair -> length(pair, advised.get(), evidence))
        .ifPresent(message -> evidence.advise(new Diagnostic("long-interval", message, TOPIC)));
  }

  private static Pair pair(String term, MethodFit within, MethodFit advised, double[][] clustered) {
    ToDoubleFunction<MethodFit> estimate =
        column -> Matrices.dot(contrast(term, column), column.fit().coefficients());

    ToDoubleFunction<MethodFit> length =
        column -> column.uncertainty().interval(contrast(term, column), LEVEL).length();
    return new Pair(
        Words.oneLine(term),
        estimate.applyAsDouble(within),
        estimate.applyAsDouble(advised),
        Math.sqrt(Matrices.quadratic(within.uncertainty().covariance(), contrast(term, within))),
        Math.sqrt(Matrices.quadratic(clustered, contrast(term, advised))),
        length.applyAsDouble(advised) / length.applyAsDouble(within));
  }

  private static double[] contrast(String term, MethodFit column) {
    return Matrices.unitVector(column.fit().terms().size(), column.fit().terms().indexOf(term));
  }

  private static String distance(Pair pair) {
    return pair.errorsOff() < 1
        ? "Fixed effects lies within one of its standard errors of this on every term."
        : String.format(
            "Fixed effects differs by up to %s of its standard errors: %s against %s for %s.",
            Words.rounded(pair.errorsOff(), 2),
            Words.rounded(pair.within, 3),
            Words.rounded(pair.advised, 3),
            pair.term);
  }

  private static String length(Pair pair, MethodFit advised, Evidence evidence) {
    double correction = pair.advisedError / pair.withinError;
    boolean shared =
        advised.uncertainty().dependence().acrossClusters() && pair.lengths / correction >= MATTERS;
    List<String> causes = new ArrayList<>();
    if (shared) {
      causes.add(
          "the units share shocks, so the evidence is that of "
              + Words.count(evidence.sample().periods().size(), "period")
              + " and not of "
              + Words.count(evidence.sample().observations(), "row"));
    }
    if (correction >= MATTERS || !shared) {
      causes.add("removing the bias costs precision");
    }
    Set<Feature> features = evidence.distributedDesign().absorbingPeriodDummies().features();
    String help =
        shared && !features.contains(Feature.TIME_EFFECTS)
            ? "Time effects would take out what all units share: add "
                + Words.oneLine(String.valueOf(evidence.model().settings().get("time")))
                + " after a bar in the formula."
            : "More periods would shorten it most.";
    return String.format(
        "The interval for %s is %s, because %s. %s",
        pair.term,
        Double.isFinite(pair.lengths)
            ? Words.rounded(pair.lengths, 2) + " times as long as that of fixed effects"
            : "open at one end",
        String.join(", and ", causes),
        help);
  }
}
