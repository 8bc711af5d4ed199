package dev.panelkit.estimators.gmm;

import static java.util.Objects.requireNonNullElse;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.ShortPanelException;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.InstrumentGroup;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Recentred;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.estimators.linear.Features;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Difference GMM (Arellano and Bond 1991) and system GMM (Blundell and Bond 1998), with the
 * conventions of xtabond2 (Roodman 2009). {@link Stack} has the equations, {@link Instruments} has
 * Z, and {@link GmmStep} solves.
 *
 * <p>Its sandwich is the robust variance, with Windmeijer's (2005) correction after two steps. Its
 * influence is the exact derivative, which also holds where the moment conditions are only
 * approximately true.
 */
@Internal
public final class ArellanoBond extends Named implements Estimator {
  private static final Option<Integer> STEPS =
      Option.integer("steps", "One step, or two with the optimal weights", 1, 1, 2);
  private static final Option<Integer> MIN_LAG =
      Option.integer(
          "minlag", "The nearest lag of the outcome used as an instrument", 2, 2, Limits.LAG);
  private static final Option<OptionalInt> MAX_LAG =
      Option.integerOrAuto("maxlag", "The farthest such lag; auto takes all", 2, Limits.LAG);
  private static final Option<Boolean> COLLAPSE =
      Option.flag("collapse", "One instrument for each lag, not for each lag and period", false);
  private static final Option<Boolean> SYSTEM =
      Option.flag("system", "Add the equations in levels, instrumented by differences", false);
  private static final Option<String> TRANSFORM =
      Option.choice(
          "transform", "First differences, or forward orthogonal deviations", "fd", "fod");
  private static final Option<Integer> H =
      Option.integer(
          "h",
          "With 2, a system's first step ignores the covariance between its two equations",
          3,
          2,
          3);
  private static final Option<Integer> AR =
      Option.integer("ar", "The highest order of serial correlation to test", 2, 1, 100);

  public ArellanoBond() {
    super(
        "gmm",
        "Arellano-Bond difference GMM, or Blundell-Bond system GMM",
        STEPS,
        MIN_LAG,
        MAX_LAG,
        COLLAPSE,
        SYSTEM,
        TRANSFORM,
        H,
        AR);
  }

  @Override
  public String defaultInference() {
    return "ccm";
  }

  @Override
  public Set<Feature> features() {
    return Features.usualAnd(Feature.PREDETERMINED, Feature.ENDOGENOUS, Feature.LISTED_INSTRUMENTS);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(ModelVariance.class, Within.class, Recentred.class);
  }

  @Override
  public boolean usesSingletons() {
    return true;
  }

  @Override
  public Fit fit(Design plain, Options options) {
    boolean forward = options.get(TRANSFORM).equals("fod");
    Equations equations =
        equations(forward ? plain.forDeviations() : plain.forDifferences(), options);
    Design design = equations.stack.design;
    boolean twoSteps = options.get(STEPS) == 2;
    GmmStep last = solve(equations, equations, Matrices.ones(design.clusters()), twoSteps);
    GmmStep first = requireNonNullElse(last.previous, last);
    Supplier<ClusterMoments> centred =
        () -> new ClusterMoments.Centred(equations, last.solution.slopes());
    return drawingFrom(equations, last)
        .dropped(equations.terms.dropped)
        .ability(ModelVariance.class, () -> new GmmVariance(last).model())
        .ability(Within.class, () -> new Within(BlockSample.of(plain).within(), false))
        .ability(Recentred.class, () -> new Recentred(drawingFrom(centred.get(), last).build()))
        .findings(findings -> report(first, last, options, findings))
        .build();
  }

  private static Fit.Builder drawingFrom(ClusterMoments moments, GmmStep last) {
    Equations equations = last.equations;
    boolean twoSteps = last.previous != null;
    Reweighting draws =
        weights ->
            Optional.of(
                Matrices.areOnes(weights) ? last : solve(equations, moments, weights, twoSteps));
    return Fit.builder(equations.stack.design, equations.terms.names, draws)
        .counts(equations.stack.counts(equations.parameters()));
  }

  /** The remarks and the tests each take passes over the rows, so they run side by side. */
  private static void report(GmmStep first, GmmStep last, Options options, Findings findings) {
    if (options.get(H) == 2 && !options.get(SYSTEM)) {
      findings.note("h=2 changes nothing without system=true.");
    }
    List<HypothesisTest> tests = new ArrayList<>();
    Runnable testing =
        () -> {
          tests.addAll(new Overidentification(first, last).tests());
          var serial = new SerialCorrelation(last);
          IntStream.rangeClosed(1, options.get(AR)).mapToObj(serial::test).forEach(tests::add);
        };
    Runnable[] tasks = {new GmmRemarks(last.equations, first, last, findings)::report, testing};
    last.equations.stack.design.execution().forEach(tasks.length, task -> tasks[task].run());
    tests.forEach(findings::test);
  }

  private static Equations equations(Design design, Options options) {
    boolean system = options.get(SYSTEM);
    var form =
        new Form(options.get(TRANSFORM).equals("fod"), system, system && options.get(H) == 3);
    var defaults =
        new DefaultInstruments(
            options.get(MIN_LAG), options.get(MAX_LAG).orElse(Limits.LAG), options.get(COLLAPSE));
    if (defaults.to() < defaults.from()) {
      throw new InputException("In %s, maxlag is below minlag. Raise it.", options);
    }
    List<InstrumentGroup> listed = design.listedInstruments();
    listed.forEach(group -> requireHonoured(group, options));
    var stack = new Stack(design, form, listed);
    if (stack.transformed() == 0) {
      throw noEquations(stack);
    }
    var dummies = new PeriodDummies(stack);
    var terms = new TermColumns(stack, dummies);
    var groups = listed.isEmpty() ? defaults.of(design, terms.kept, system) : listed;
    return new Equations(stack, dummies, terms, new Instruments(stack, dummies, groups));
  }

  private static void requireHonoured(InstrumentGroup group, Options options) {
    for (Option<?> option : List.of(MIN_LAG, MAX_LAG, COLLAPSE)) {
      if (options.given().containsKey(option.name())) {
        throw new InputException(
            "--instruments lists every instrument, so %s in %s has nothing to act on. Leave it out,"
                + " and write it there, as in gmm(y, 2:4, collapse = true).",
            option.name(), options);
      }
    }
    if (group.equation() == InstrumentGroup.Equation.LEVEL && !options.get(SYSTEM)) {
      throw new InputException(
          "%s instruments the equation in levels, which %s does not have. Use gmm(system=true), or"
              + " leave it out.",
          group, options);
    }
    if (group.passthru()
        && group.equation() == InstrumentGroup.Equation.BOTH
        && options.get(SYSTEM)) {
      throw new InputException(
          "In a system, %s must name its equation. Add eq = \"diff\" or eq = \"level\".", group);
    }
  }

  private static InputException noEquations(Stack stack) {
    if (stack.withoutInstrument > 0) {
      var plain = stack.design.listedInstruments().stream().filter(group -> !group.byLag());
      return new InputException(
          "No row of %s has all of %s. Use nearer lags, or gmm(), in which a missing value is a"
              + " zero.",
          stack.form.equation(false), Words.list(plain.map(Object::toString).toList()));
    }
    String advice = stack.design.timeStepAdvice();
    String lack =
        stack.form.forward()
            ? "deviations: no usable row has a complete one after it"
            : "differences: no usable row has a period before it";
    String fault =
        "The panel is too short for " + lack + ", at a step of " + stack.design.sample().timeStep();
    return new ShortPanelException(
        fault + ". " + (advice.isEmpty() ? "It needs more periods, or fewer lags." : advice));
  }

  private static GmmStep solve(
      Equations equations, ClusterMoments moments, double[] weights, boolean twoSteps) {
    if (equations.instruments.count() == 0) {
      throw tooFew(equations, 0);
    }
    var first = new GmmStep(equations, moments, weights);
    Optional<String> lost = first.unidentified();
    if (lost.isPresent() && first.weighting.rank() < equations.parameters()) {
      throw tooFew(equations, first.weighting.rank());
    }
    if (lost.isPresent()) {
      throw new NotIdentifiedException(
          "No instrument of gmm tells %s apart from the terms before it. Give it an instrument of"
              + " its own, or leave it out.",
          Words.quote(lost.get()));
    }
    GmmStep last = twoSteps ? new GmmStep(first) : first;
    if (last.unidentified().isPresent()) {
      throw new NotIdentifiedException(
          "The %s of gmm do not identify %s. There are too few clusters for two steps: use one.",
          Words.count(first.weighting.rank(), "instrument"), Words.list(equations.terms.names));
    }
    return last;
  }

  private static NotIdentifiedException tooFew(Equations equations, int instruments) {
    List<String> uninstrumented = equations.instrumented();
    return new NotIdentifiedException(
        "gmm has %s for %s%s, which do not identify %s. Add instruments or lags, or use fewer"
            + " terms.",
        Words.count(instruments, "instrument"),
        Words.count(equations.parameters(), "parameter"),
        equations.dummies.count > 0 ? ", counting the time effects in both" : "",
        Words.list(uninstrumented.isEmpty() ? equations.terms.names : uninstrumented));
  }
}
