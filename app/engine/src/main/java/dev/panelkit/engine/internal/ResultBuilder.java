package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.LongRunFit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Refit;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.Description;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.result.Remark;
import dev.panelkit.core.result.Response;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.Traits;
import dev.panelkit.core.result.UnitSlopes;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns one method's fit into its result. Checks may add to it until it is built. */
final class ResultBuilder implements Findings {
  private final Subject subject;
  private final Method method;
  private final Fit fit;
  private final Traits traits;
  private final Uncertainty uncertainty;
  private final Consumer<Diagnostic> diagnostics;

  private final List<Coefficient> coefficients = new ArrayList<>();
  private final List<double[]> draws = new ArrayList<>();
  private final List<Quantity> dynamics = new ArrayList<>();
  private final List<Response> paths;
  private final List<HypothesisTest> tests = new ArrayList<>();
  private final Map<String, Double> statistics = new LinkedHashMap<>();
  private final Set<String> otherPValues = new HashSet<>();
  private final List<Description> checks = new ArrayList<>();
  private final List<Remark> remarks = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private double df = Double.POSITIVE_INFINITY;

  /** Runs the inference, and all that can refuse the method. */
  ResultBuilder(
      Subject subject,
      Plan plan,
      Questions questions,
      Method method,
      Fit fit,
      Consumer<Diagnostic> diagnostics) {
    this.subject = subject;
    this.method = method;
    this.fit = fit;
    this.diagnostics = diagnostics;
    traits = traits(method, fit);
    List<String> terms = fit.terms();
    List<Function<Uncertainty, HypothesisTest>> asked = questions.askTests(fit);
    uncertainty = method.infer(fit, plan.randomness());
    for (int j = 0; j < terms.size(); j++) {
      fit.execution().check();
      addCoefficient(j, plan.levels());
    }
    asked.forEach(hypothesis -> test(hypothesis.apply(uncertainty)));
    testSlopes();
    notes.addAll(subject.remarks().notes());
    if (traits.unitEffects() == Traits.UnitEffects.ABSORBED
        && Subject.absorbsDummies(fit, subject.terms())) {
      notes.add("The period dummies are absorbed as time effects, so they have no coefficients.");
    }
    long singletons =
        fit.findAbility(Refit.class)
            .filter(any -> subject.design().isPresent())
            .map(refit -> refit.design().rows() - subject.sample().observations())
            .orElse(0L);
    if (singletons > 0) {
      notes.add(
          "This method also uses the "
              + Words.count(singletons, "row")
              + " dropped for being alone in a unit or effect.");
    }
    fit.report(this);
    fit.findAbility(Verdict.class).ifPresent(this::addVerdict);
    if (!traits.dynamics()) {
      paths = List.of();
      return;
    }
    if (subject.design().flatMap(Design::horizon).isEmpty()) {
      dynamics.addAll(Dynamics.of(subject.terms(), fit, uncertainty, plan.levels(), this));
      fit.findAbility(LongRunFit.class).ifPresent(own -> replaceLongRuns(own.fit(), plan));
    }
    var implied = new ImpliedPaths(subject.terms(), fit, uncertainty);
    dynamics.addAll(implied.after(plan.after(), plan.levels()));
    paths = implied.paths(method.toString(), plan.pathLength(), plan.levels());
  }

  private void replaceLongRuns(Fit longRuns, Plan plan) {
    Method chosen = forChecks().method();
    if (!chosen.inference().extension().requires().stream()
        .allMatch(ability -> longRuns.findAbility(ability).isPresent())) {
      throw new InputException(
          "The inference %s is not defined for the long-run effects of %s. Use cluster or a"
              + " bootstrap of the clusters.",
          chosen.inference().options(), chosen.estimator().options());
    }
    Uncertainty own = chosen.infer(longRuns, plan.randomness());
    dynamics.replaceAll(ratio -> Dynamics.replace(ratio, longRuns, own, plan.levels()));
  }

  private void addCoefficient(int j, List<Double> levels) {
    String term = fit.terms().get(j);
    double estimate = fit.coefficients()[j];
    double[] contrast = Matrices.unitVector(fit.terms().size(), j);
    double error = Math.sqrt(uncertainty.covariance()[j][j]);
    if (!(error > 1e-13 * Math.abs(estimate))) {
      throw new InputException(
          "The standard error of %s is zero but for rounding, because the clusters' scores cancel"
              + " exactly. Use more clusters, or another inference.",
          Words.quote(term));
    }
    HypothesisTest test = uncertainty.test(Restriction.of(term, contrast, 0));
    if (!test.distribution().equals("chi2")) {
      df = Math.min(df, test.denominatorDf());
    }
    if (test.distribution().equals("bootstrap")
        || Math.abs(Math.sqrt(test.statistic()) * error / Math.abs(estimate) - 1) > 0.01) {
      otherPValues.add(term);
    }
    List<Interval> intervals = Linearised.ofTerm(j, fit, uncertainty).intervals(levels);
    coefficients.add(
        new Coefficient(term, estimate, error, estimate / error, test.pValue(), intervals));
    draws.add(uncertainty.draws(contrast));
  }

  private void testSlopes() {
    double[][] slopes =
        IntStream.range(0, fit.terms().size())
            .filter(j -> !fit.terms().get(j).equals(Fit.INTERCEPT))
            .mapToObj(j -> Matrices.unitVector(fit.terms().size(), j))
            .toArray(double[][]::new);
    if (slopes.length > 0) {
      test(
          uncertainty
              .test(new Restriction("all slopes are zero", slopes, new double[slopes.length]))
              .about(new Topic(Topic.Kind.ALL_SLOPES, Topic.Weight.DETAIL, "")));
    }
  }

  /** The model's effects. The unit's are among them only if the method allows for those. */
  List<String> absorbed(Model model) {
    return model.effects().stream()
        .skip(traits.unitEffects() == Traits.UnitEffects.ABSORBED ? 0 : 1)
        .toList();
  }

  /** Those of the method's estimator, or of the one that it chose. */
  static Traits traits(Method method, Fit fit) {
    return fit.findAbility(Verdict.class)
        .map(Verdict::method)
        .orElse(method)
        .estimator()
        .extension()
        .traits();
  }

  String name() {
    return method.toString();
  }

  /** Checks see the method that a rule chose. */
  MethodFit forChecks() {
    return new MethodFit(
        fit.findAbility(Verdict.class).map(Verdict::method).orElse(method), fit, uncertainty, this);
  }

  MethodResult build() {
    Counts counts = fit.counts();
    return new MethodResult(
        method.toString(),
        counts.observations(),
        counts.units(),
        counts.clusters(),
        List.copyOf(coefficients),
        uncertainty.covariance(),
        uncertainty.description(),
        fit.dropped(),
        List.copyOf(tests),
        Collections.unmodifiableMap(statistics),
        List.copyOf(dynamics),
        List.copyOf(notes),
        Stream.of(subject.warnings(), warnings, uncertainty.warnings())
            .flatMap(List::stream)
            .toList(),
        draws.stream().filter(values -> values.length > 0).toList(),
        fit.findAbility(Verdict.class).map(this::decision),
        absorbed(subject.whole().absorbingPeriodDummies().model()),
        paths,
        new MethodResult.Meaning(
            traits,
            uncertainty.phrase(),
            method.guard(this::sources),
            df,
            Set.copyOf(otherPValues),
            List.copyOf(remarks),
            fit.findAbility(Factors.class),
            fit.findAbility(UnitSlopes.class)));
  }

  private List<Description> sources() {
    Method chosen = forChecks().method();
    Stream<Choice<?>> own = Stream.of(chosen.estimator(), chosen.inference(), method.estimator());
    return Stream.concat(own.distinct().map(Choice::description), checks.stream()).toList();
  }

  /** Gives what credits a check, once it has run, if it added a test here. */
  Consumer<Choice<Check>> crediting() {
    int before = tests.size();
    return check -> {
      if (tests.size() > before) {
        checks.add(check.description());
      }
    };
  }

  private Decision decision(Verdict verdict) {
    Optional<Cure> cure =
        verdict.trusted() ? Optional.empty() : Optional.of(subject.cures().cure(method, verdict));
    return new Decision(
        verdict.method().toString(),
        verdict.reason() + cure.map(found -> " " + found.text()).orElse(""),
        verdict.trusted(),
        verdict.method().estimator().extension().name(),
        verdict.topic(),
        cure.flatMap(Cure::call));
  }

  /**
   * A rule may trust a method that survives too few lags, and the user should still hear of them.
   */
  private void addVerdict(Verdict verdict) {
    tests.addAll(verdict.tests());
    notes.addAll(verdict.notes());
    Optional<String> advice = verdict.trusted() ? subject.cures().lags(verdict) : Optional.empty();
    var topic = Topic.of(Topic.Kind.SERIAL_CORRELATION);
    advice.ifPresent(text -> diagnostic(new Diagnostic("too-few-lags", text, topic)));
  }

  @Override
  public void test(HypothesisTest test) {
    // A rule may have run a check that the user names too. Names go first, as the first call of a
    // record's equals is slow.
    if (tests.stream().noneMatch(known -> known.name().equals(test.name()) && known.equals(test))) {
      tests.add(test);
    }
  }

  @Override
  public void statistic(String name, double value) {
    statistics.put(name, value);
  }

  @Override
  public void remark(Remark remark) {
    remarks.add(remark);
    Findings.super.remark(remark);
  }

  @Override
  public void note(String text) {
    notes.add(text);
  }

  @Override
  public void warning(String text) {
    warnings.add(text);
  }

  @Override
  public void diagnostic(Diagnostic diagnostic) {
    diagnostics.accept(diagnostic);
  }
}
