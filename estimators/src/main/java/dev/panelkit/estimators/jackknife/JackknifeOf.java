package dev.panelkit.estimators.jackknife;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.FitSum;
import dev.panelkit.core.method.LongRunFit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Recentred;
import dev.panelkit.core.method.Residuals;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.Traits;
import dev.panelkit.core.result.UnitSlopes;
import dev.panelkit.core.toolkit.Matrices;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A jackknife of any estimator, Σ_b w_b·β_b, with the jackknife's own blocks and weights and one
 * fit of the estimator on each block. An intercept is left out, as it differs from block to block.
 *
 * @param parts the shortest block is about this part of a unit's rows
 */
record JackknifeOf(Jackknife jackknife, Choice<Estimator> of, int parts) implements Estimator {
  /** The abilities that a weighted sum of fits has if they have. */
  private static final Set<Class<?>> PASSED_ON =
      Set.of(
          ModelVariance.class,
          Parameters.class,
          Recentred.class,
          Residuals.class,
          RowScores.class,
          UnitSlopes.class,
          Within.class);

  @Override
  public String name() {
    return jackknife.name();
  }

  @Override
  public String summary() {
    return jackknife.summary();
  }

  @Override
  public List<Option<?>> options() {
    return jackknife.options();
  }

  @Override
  public String defaultInference() {
    return jackknife.defaultInference();
  }

  @Override
  public Set<Feature> features() {
    return of.extension().features().stream()
        .filter(feature -> feature != Feature.CROSSED_CLUSTERS)
        .collect(Collectors.toSet());
  }

  @Override
  public Set<Class<?>> abilities() {
    return of.extension().abilities().stream()
        .filter(PASSED_ON::contains)
        .collect(Collectors.toSet());
  }

  /** Fitted values would need the intercept, unless unit effects take its place. */
  @Override
  public Traits traits() {
    Traits own = of.extension().traits();
    boolean absorbs = own.unitEffects() == Traits.UnitEffects.ABSORBED;
    return new Traits(own.unitEffects(), own.fittedValues() && absorbs, own.dynamics());
  }

  @Override
  public ColumnRequest columns(Options options) {
    return of.extension().columns(of.options());
  }

  @Override
  public boolean usesSingletons() {
    return of.extension().usesSingletons();
  }

  @Override
  public int rowsNeeded(Design design, Options options) {
    return parts * of.extension().rowsNeeded(design, of.options());
  }

  @Override
  public Fit fit(Design design, Options options) {
    return fit(design, options, Randomness.DEFAULT);
  }

  @Override
  public Fit fit(Design given, Options options, Randomness randomness) {
    Design all = features().contains(Feature.TIME_EFFECTS) ? given.absorbingPeriodDummies() : given;
    var blocks =
        new BlockDesigns(
            all, rowsNeeded(all, options), jackknife.multiple(options), options.toString());
    Fit whole = of.extension().fit(blocks.taken(), of.options(), randomness);
    List<String> terms =
        whole.terms().stream().filter(term -> !term.equals(Fit.INTERCEPT)).toList();
    var sum = new FitSum(all, terms);
    List<Fit> fits = new ArrayList<>();
    var remarks = new JackknifeRemarks(of.options().toString(), whole, traits().dynamics());
    for (Block block : blocks.distinct(jackknife.formula(blocks.lengths(), options))) {
      try {
        Design own = blocks.taken().restrict(block);
        Fit fit =
            own.equals(blocks.taken()) ? whole : of.extension().fit(own, of.options(), randomness);
        sum.plus(requireNonNull(fit, "the fit is null"));
        // A block without an influence must fail here, where it can be named.
        var unused = fit.influence();
        remarks.add(block, fit);
        fits.add(fit);
      } catch (InputException e) {
        throw new NotIdentifiedException(
            "%s cannot fit %s on the %s of the units' rows. %s",
            options, of.options(), block.name(), e.commandLineMessage());
      }
    }
    UnaryOperator<double[]> factors =
        weights -> blocks.factors(jackknife.formula(blocks.lengths(weights), options));
    Fit.Builder fit =
        corrected(sum.fit(factors), whole)
            .dropped(whole.dropped())
            .findings(blocks::report)
            .findings(remarks::report);

    if (whole.findAbility(Factors.class).isPresent()) {
      String doubt =
          "The factors are estimated afresh in each block, and their bias is then no multiple of"
              + " 1/T. The jackknife does not remove it, and its intervals may seldom cover. Use bc"
              + " with the same factors, or auto.";
      fit.findings(findings -> findings.warning(doubt));
    }
    if (whole.findAbility(LongRunFit.class).isPresent()) {
      Fit own = whole.ability(LongRunFit.class).fit();
      var longRuns = new FitSum(all, own.terms());
      fits.forEach(block -> longRuns.plus(block.ability(LongRunFit.class).fit()));
      fit.ability(
          LongRunFit.class, () -> new LongRunFit(corrected(longRuns.fit(factors), own).build()));
    }
    if (abilities().contains(UnitSlopes.class)) {
      fit.ability(
          UnitSlopes.class,
          () -> unitSlopes(terms, fits, factors.apply(Matrices.ones(all.clusters()))));
    }
    if (abilities().contains(Residuals.class)) {
      fit.ability(Residuals.class, () -> uncorrected(whole.ability(Residuals.class)));
    }
    Stream.of(Parameters.class, Within.class)
        .filter(abilities()::contains)
        .forEach(type -> passOn(type, whole, fit));
    return fit.build();
  }

  private Residuals uncorrected(Residuals own) {
    String more = own.note().isEmpty() ? "" : "; " + own.note();
    return new Residuals(
        own.design(), own.values(), "of " + of.options() + ", before the jackknife" + more);
  }

  private Fit.Builder corrected(Fit.Builder sum, Fit whole) {
    Fit plain = sum.counts(whole.counts()).build();
    return abilities().contains(ModelVariance.class)
        ? sum.ability(ModelVariance.class, () -> modelVariance(whole, plain))
        : sum;
  }

  /** The same sum for each unit that every block has. One unit's errors do not carry over. */
  private static UnitSlopes unitSlopes(List<String> terms, List<Fit> blocks, double[] factors) {
    Map<String, List<UnitSlopes.Unit>> byLabel =
        blocks.stream()
            .flatMap(block -> block.ability(UnitSlopes.class).units().stream())
            .collect(
                Collectors.groupingBy(
                    UnitSlopes.Unit::label, LinkedHashMap::new, Collectors.toList()));
    byLabel.values().removeIf(own -> own.size() < blocks.size());
    double[] unknown = Matrices.scaled(Double.NaN, Matrices.ones(terms.size()));
    List<UnitSlopes.Unit> units = new ArrayList<>();
    for (List<UnitSlopes.Unit> own : byLabel.values()) {
      double[] sum = new double[terms.size()];
      for (int b = 0; b < factors.length; b++) {
        int[] places = terms.stream().mapToInt(blocks.get(b).terms()::indexOf).toArray();
        Matrices.add(sum, factors[b], Matrices.select(own.get(b).estimates(), places));
      }
      int rows = own.stream().mapToInt(UnitSlopes.Unit::observations).max().orElseThrow();
      units.add(new UnitSlopes.Unit(own.get(0).label(), rows, sum, unknown));
    }
    return new UnitSlopes(units);
  }

  private static <A> void passOn(Class<A> ability, Fit from, Fit.Builder to) {
    to.ability(ability, () -> from.ability(ability));
  }

  /**
   * The estimator's own, inflated as the jackknife inflates its clustered covariance. For a mean
   * group this is exactly the variance of the units' corrected slopes, over n.
   */
  private static ModelVariance modelVariance(Fit whole, Fit corrected) {
    int[] terms = corrected.terms().stream().mapToInt(whole.terms()::indexOf).toArray();
    ModelVariance own = whole.ability(ModelVariance.class);
    double[][] before = Matrices.select(whole.influenceCovariance(), terms, terms);
    double[][] inflation = Matrices.congruence(before, corrected.influenceCovariance());
    return new ModelVariance(
        Matrices.sandwich(inflation, Matrices.select(own.covariance(), terms, terms)), own.df());
  }
}
