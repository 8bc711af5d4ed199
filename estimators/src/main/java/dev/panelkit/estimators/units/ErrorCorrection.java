package dev.panelkit.estimators.units;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.LongRun;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A dynamic model read as a correction towards a long run, whether it is written in levels or in
 * changes. The long-run effects are θ = Gβ/s, where s, the speed of adjustment, is one less the
 * persistence.
 *
 * @param gains G
 * @param terms the names of β
 */
record ErrorCorrection(
    Autoregression past, List<LongRun> regressors, double[][] gains, List<String> terms) {

  /** Of the regressors that pass a test. Messages blame the named estimator. */
  static ErrorCorrection of(String estimator, UnitPanel panel, Predicate<LongRun> wanted) {
    if (panel.design.horizon().isPresent()) {
      throw new InputException(
          "%s rests on a long run, which a local projection does not have. Use fit.", estimator);
    }
    List<String> names = panel.within.terms();
    List<Term> all = panel.design.terms();
    String example = " Write a formula such as d(y) ~ l(y) + x + d(x), or y ~ l(y) + x + l(x).";
    Autoregression past = Autoregression.of(all, names).orElse(null);
    if (past == null || Arrays.stream(past.persistenceGradient()).allMatch(weight -> weight == 0)) {
      throw new InputException(
          "%s needs the outcome's lagged level as a term of its own, or there is no error to"
              + " correct.%s",
          estimator, example);
    }
    List<LongRun> regressors =
        LongRun.of(all, all.stream().filter(term -> names.contains(term.name())).toList()).stream()
            .filter(regressor -> !regressor.miscoded() && wanted.test(regressor))
            .toList();
    if (regressors.isEmpty()) {
      throw new InputException(
          "%s needs a regressor in levels, or the outcome has no level to correct towards.%s",
          estimator, example);
    }
    double[][] gains = Matrices.rows(regressors.size(), j -> regressors.get(j).gains(names));
    return new ErrorCorrection(past, regressors, gains, names);
  }

  double speed(double[] coefficients) {
    return 1 - past.persistence(coefficients);
  }

  double[] longRuns(double[] coefficients) {
    return Matrices.scaled(1 / speed(coefficients), Matrices.times(gains, coefficients));
  }

  /** The mean of the own long-run effects of the units that pass a test. */
  Fit meanOfUnits(UnitPanel panel, Predicate<UnitRegression> uses) {
    Function<UnitRegression, double[]> values = own -> longRuns(own.coefficients());
    UnitPanel.Combiner mean =
        (units, weights) -> units.mean(units.all.stream().filter(uses).toList(), weights, values);
    List<String> names = regressors.stream().map(LongRun::name).toList();
    return MeanGroup.withModelVariance(panel.fit(names, mean)).build();
  }

  /** Warns of units that do not return to a long run at their given coefficients. */
  void reportUnstable(
      UnitPanel panel, Function<UnitRegression, double[]> coefficients, Findings findings) {
    List<String> unstable =
        panel.used.stream()
            .filter(own -> speed(coefficients.apply(own)) <= 0)
            .map(own -> panel.design.unitLabel(own.unit()))
            .toList();
    if (!unstable.isEmpty()) {
      String doubt =
          "The persistence is 1 or more in %s, where the outcome does not return to a long run: %s."
              + " The long-run effects count these units too.";
      findings.warning(doubt.formatted(Words.count(unstable.size(), "unit"), Words.list(unstable)));
    }
  }
}
