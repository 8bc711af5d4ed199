package dev.panelkit.estimators.units;

import dev.panelkit.core.Internal;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.LongRun;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Residuals;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.UnitSlopes;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The pooled mean group of Pesaran, Shin and Smith (1999), by maximum likelihood:
 *
 * <pre>Δy_it = −s_i·(y_i,t−1 − θ′x_it) + δ_i′w_it + α_i + e_it</pre>
 *
 * <p>The long-run effects θ are common, and all else is each unit's own, its variance too. The
 * coefficients are the means of the units', so their long-run effects are θ.
 */
@Internal
public final class PooledMeanGroup extends Named implements Estimator {
  private static final String HAUSMAN = "the units share their long run (Hausman, against mg)";

  /** Below this mean speed of adjustment, the long-run effects run off to infinity. */
  private static final double LEAST_SPEED = 1e-6;

  public PooledMeanGroup() {
    super("pmg", "Pooled mean group: common long-run effects, and each unit's own adjustment");
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.TIME_EFFECTS, Feature.FURTHER_EFFECTS, Feature.UNIT_TRENDS, Feature.CLUSTERS);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(ModelVariance.class, Within.class, UnitSlopes.class, Residuals.class);
  }

  @Override
  public int rowsNeeded(Design design, Options options) {
    return BlockSample.of(design).terms().size() + design.trends() + 2;
  }

  @Override
  public Fit fit(Design design, Options options) {
    var panel = new UnitPanel(name(), design, Averages::none, CommonLongRun::takes);
    var model = ErrorCorrection.of(name(), panel, regressor -> !regressor.isChange());
    List<CommonLongRun> maxima = maxima(panel, model);
    CommonLongRun best =
        maxima.stream().max(Comparator.comparingDouble(own -> own.logLikelihood)).orElse(null);
    if (best == null || !(model.speed(best.mean().coefficients()) > LEAST_SPEED)) {
      throw new NotIdentifiedException(
          "pmg does not converge to long-run effects that the outcome returns to. Either it is not"
              + " tied to these regressors, or there are too many. Use fewer in levels, or a model"
              + " in changes.");
    }
    double[] unknown = Matrices.scaled(Double.NaN, Matrices.ones(model.terms().size()));
    UnitPanel.Combiner maximum =
        (units, weights) ->
            new CommonLongRun(model, units, weights, best.longRuns)
                .maximum()
                .map(CommonLongRun::estimate);
    Function<UnitRegression, double[]> coefficients = own -> best.of(own).coefficients();
    String consequence = "So pmg overstates the speed of adjustment, which hpj(of=pmg) corrects.";
    return panel
        .fit(maximum, own -> best.of(own).slopes())
        .ability(ModelVariance.class, () -> variance(panel, model, best))
        .ability(UnitSlopes.class, () -> panel.slopes(coefficients, own -> unknown))
        .findings(findings -> findings.test(hausman(panel, model, best)))
        .findings(findings -> model.reportUnstable(panel, coefficients, findings))
        .findings(findings -> report(model, maxima, findings))
        .findings(UnitRemarks.ofBias(design, consequence))
        .build();
  }

  /** Those that are reached from the long run of fixed effects, and from the units' median. */
  private static List<CommonLongRun> maxima(UnitPanel panel, ErrorCorrection model) {
    double[][] own =
        Matrices.rows(panel.used.size(), i -> model.longRuns(panel.used.get(i).coefficients()));
    double[] median =
        Arrays.stream(Matrices.transposed(own)).mapToDouble(new Median()::evaluate).toArray();
    double[] ones = Matrices.ones(panel.design.clusters());
    return Stream.of(model.longRuns(panel.within.coefficients()), median)
        .flatMap(start -> new CommonLongRun(model, panel.sample, ones, start).maximum().stream())
        .toList();
  }

  /** The inverse information for θ, and the units' dispersion for the rest, as in xtpmg. */
  private static ModelVariance variance(
      UnitPanel panel, ErrorCorrection model, CommonLongRun best) {
    Estimate mean = best.mean();
    double[][] inLongRuns = Matrices.zeros(model.terms().size(), best.longRuns.length);
    for (int j = 0; j < best.longRuns.length; j++) {
      inLongRuns[model.terms().indexOf(model.regressors().get(j).latest().name())][j] =
          model.speed(mean.coefficients());
    }
    double[][] covariance = Matrices.sandwich(inLongRuns, Ldl.of(best.information).inverse());
    double factor = panel.used.size() / (panel.used.size() - 1.0);
    Matrices.add(covariance, factor, Matrices.crossProduct(mean.influence()));
    return new ModelVariance(covariance, Double.POSITIVE_INFINITY);
  }

  /**
   * Where the difference of the variances is not positive, that of mg alone errs on the safe side.
   */
  private static HypothesisTest hausman(
      UnitPanel panel, ErrorCorrection model, CommonLongRun best) {
    Fit mean = model.meanOfUnits(panel, CommonLongRun::takes);
    double[] gap = Matrices.minus(mean.coefficients(), best.longRuns);
    double[][] ofMean = mean.ability(ModelVariance.class).covariance();
    double[][] difference =
        Matrices.plus(ofMean, Matrices.scaled(-1, Ldl.of(best.information).inverse()));
    boolean positive = Ldl.of(difference).isFullRank();
    double wald = Matrices.inverseQuadratic(positive ? difference : ofMean, gap);
    HypothesisTest test = HypothesisTest.wald(HAUSMAN, wald, gap.length, Double.POSITIVE_INFINITY);
    return test.noting(positive ? "" : "by the variance of mg alone, as that of pmg is not smaller")
        .about(Topic.essential(Topic.Kind.EQUAL_SLOPES, "Hausman"));
  }

  private static void report(ErrorCorrection model, List<CommonLongRun> maxima, Findings findings) {
    findings.note(
        "The units share the long-run effects of "
            + Words.list(model.regressors().stream().map(LongRun::name).toList())
            + ". Each coefficient is the mean of the units' own.");
    double[] gap = Matrices.minus(maxima.get(0).longRuns, maxima.get(maxima.size() - 1).longRuns);
    if (Matrices.quadratic(maxima.get(0).information, gap) > 0.01) {
      findings.warning(
          "The likelihood has several maxima. This is the higher of two, and its errors do not"
              + " allow for the other.");
    }
  }
}
