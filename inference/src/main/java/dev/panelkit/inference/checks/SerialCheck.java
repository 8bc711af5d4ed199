package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.plugin.Options;
import java.util.Arrays;

/**
 * Tests that successive shocks are uncorrelated, as they are if the model has the right lags.
 * Demeaning gives the residuals a correlation of their own, E[ẽ_t·ẽ_{t−1}] = Σσ²/T² − (σ²_t +
 * σ²_{t−1})/T, which is taken off.
 */
@Internal
public final class SerialCheck implements Check {
  static final String NAME = "no serial correlation is left";

  @Override
  public String name() {
    return "serial";
  }

  @Override
  public String summary() {
    return "Serial correlation that the lags leave over, valid at any T; auto runs it";
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public void run(Evidence evidence, Options options) {
    Assumptions.report(evidence, Assumptions.of(evidence).serial().test());
  }

  static Finding test(DistributedDesign design, Shocks shocks, boolean sharedShocks) {
    Finding finding =
        Finding.ofMoment(NAME, "", design, sharedShocks, shocks.test(SerialCheck::moment));
    return finding.isAvailable()
        ? finding
        : Finding.unavailable(NAME, "the units have too few successive rows");
  }

  private static Shocks.Moment moment(Shocks.Part shocks) {
    Design design = shocks.design();
    double[] residuals = shocks.residuals();
    double[] values = new double[residuals.length];
    double[] slopes = new double[residuals.length];
    for (int unit = 0; unit < design.units(); unit++) {
      int from = design.firstRow(unit);
      int rows = design.firstRow(unit + 1) - from;
      // With under three rows the moment is zero whatever the shocks are.
      if (rows >= 3) {
        addUnit(
            design, shocks, Arrays.copyOfRange(residuals, from, from + rows), from, values, slopes);
      }
    }
    return new Shocks.Moment(values, slopes, 0);
  }

  private static void addUnit(
      Design design, Shocks.Part shocks, double[] own, int from, double[] values, double[] slopes) {
    int rows = own.length;
    double[] squares = new double[rows];
    Arrays.setAll(squares, r -> own[r] * own[r]);
    double[] variances = shocks.variances(squares);
    double mean = mean(variances);
    double[] uses = new double[rows];
    double[] derivative = new double[rows];
    int pairs = 0;
    for (int r = 1; r < rows; r++) {
      if (design.time(from + r) == design.time(from + r - 1) + 1) {
        values[from + r] = own[r] * own[r - 1] + (variances[r] + variances[r - 1] - mean) / rows;
        derivative[r] += own[r - 1];
        derivative[r - 1] += own[r];
        uses[r]++;
        uses[r - 1]++;
        pairs++;
      }
    }
    for (int r = 0; r < rows; r++) {
      uses[r] = (uses[r] - (double) pairs / rows) / rows;
    }
    double[] ofSquares = shocks.variances(uses);
    for (int r = 0; r < rows; r++) {
      derivative[r] += 2 * ofSquares[r] * own[r];
    }
    double shift = mean(derivative);
    for (int r = 0; r < rows; r++) {
      slopes[from + r] = derivative[r] - shift;
    }
  }

  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }
}
