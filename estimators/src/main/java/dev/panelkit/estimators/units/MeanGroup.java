package dev.panelkit.estimators.units;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.LongRunFit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Residuals;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.UnitSlopes;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.estimators.linear.Features;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The mean of the slopes of one regression for each unit (Pesaran and Smith 1995), b̄ = Σb_i/n. Its
 * model-based variance is Σ(b_i − b̄)(b_i − b̄)′/n(n − 1).
 */
@Internal
public final class MeanGroup extends Named implements Estimator {
  static final Option<String> LONG_RUN =
      Option.choice(
          "longrun",
          "Long-run effects as ratios of the mean slopes, or as the mean of the units' own",
          "ratio",
          "units");

  static final Set<Feature> FEATURES =
      Features.usualAnd(Feature.FURTHER_EFFECTS, Feature.UNIT_TRENDS);

  public MeanGroup() {
    super(
        "mg",
        "Mean group: the average of unit-by-unit slopes, which is not the target of fe",
        LONG_RUN);
  }

  @Override
  public Set<Feature> features() {
    return FEATURES;
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(ModelVariance.class, Within.class, UnitSlopes.class, Residuals.class);
  }

  @Override
  public int rowsNeeded(Design design, Options options) {
    return BlockSample.of(design).terms().size() + design.trends() + 1;
  }

  @Override
  public Fit fit(Design design, Options options) {
    var panel = new UnitPanel(name(), design, Averages::none, UnitRegression::isIdentified);
    String consequence =
        "Their mean is then as biased as fe, and its interval may almost never cover. Use"
            + " auto(target=mean), which corrects that with hpj(of=mg).";
    return mean(panel, options).findings(UnitRemarks.ofBias(design, consequence)).build();
  }

  static Fit.Builder mean(UnitPanel panel, Options options) {
    UnitPanel.Combiner mean =
        (units, weights) -> units.mean(units.identified(), weights, UnitRegression::coefficients);
    Fit.Builder fit = panel.fit(mean, UnitRegression::slopes);
    fit.ability(UnitSlopes.class, () -> slopes(panel))
        .findings(findings -> UnitRemarks.ofMean(panel, findings));
    if (options.get(LONG_RUN).equals("units")) {
      var model = ErrorCorrection.of(options.toString(), panel, any -> true);
      var longRuns = new LongRunFit(model.meanOfUnits(panel, UnitRegression::isIdentified));
      String note =
          "The long-run effects are the means of the units' own. All else, paths too, follows from"
              + " the mean slopes.";
      fit.ability(LongRunFit.class, () -> longRuns).findings(findings -> findings.note(note));
      fit.findings(findings -> model.reportUnstable(panel, UnitRegression::coefficients, findings));
    } else if (Autoregression.of(panel.design.terms(), panel.within.terms()).isPresent()) {
      String note =
          "Any long-run effect is a ratio of the mean slopes. The option longrun=units gives the"
              + " mean of the units' own.";
      fit.findings(findings -> findings.note(note));
    }
    return withModelVariance(fit);
  }

  static Fit.Builder withModelVariance(Fit.Builder mean) {
    Fit plain = mean.build();
    double factor = plain.counts().units() / (plain.counts().units() - 1.0);
    Supplier<double[][]> covariance = () -> Matrices.scaled(factor, plain.influenceCovariance());
    return mean.ability(
        ModelVariance.class, () -> new ModelVariance(covariance.get(), Double.POSITIVE_INFINITY));
  }

  private static UnitSlopes slopes(UnitPanel panel) {
    double[][] toCoefficients = panel.sample.rows.toCoefficients();
    return panel.slopes(
        UnitRegression::coefficients,
        own ->
            Matrices.scaled(
                own.df() == 0 ? Double.NaN : Math.sqrt(own.squares() / own.df()),
                Matrices.roots(Matrices.sandwich(toCoefficients, own.normal().inverse()))));
  }
}
