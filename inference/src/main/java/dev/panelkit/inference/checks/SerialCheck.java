package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Tests that successive shocks are uncorrelated, as they are if the model has the right lags.
 * {@link ResidualProducts} takes off the correlation that demeaning itself gives them.
 */
@Internal
public final class SerialCheck extends AssumptionCheck {
  static final String NAME = "no serial correlation is left";

  public SerialCheck() {
    super(
        "serial",
        "Serial correlation that the lags leave over, valid at any T",
        Assumptions::serial);
  }

  static Supplier<Shocks.Statistic> announce(Shocks shocks) {
    return shocks.testLater(SerialCheck::moment);
  }

  static Finding test(DistributedDesign design, Shocks.Statistic statistic, boolean sharedShocks) {
    Finding finding = Finding.ofMoment(NAME, "", design, sharedShocks, statistic);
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
      // With one degree of freedom the moment is zero whatever the shocks are.
      if (shocks.basis(unit).length() >= shocks.basis(unit).rank() + 2) {
        addUnit(shocks, unit, values, slopes);
      }
    }
    return new Shocks.Moment(values, slopes, 0);
  }

  private static void addUnit(Shocks.Part shocks, int unit, double[] values, double[] slopes) {
    Design design = shocks.design();
    int from = design.firstRow(unit);
    double[] own = Arrays.copyOfRange(shocks.residuals(), from, design.firstRow(unit + 1));
    double[] squares = Matrices.vector(own.length, r -> own[r] * own[r]);
    var products = new ResidualProducts(own, shocks.basis(unit), shocks.variances(unit, squares));
    int[] later = ResidualProducts.rowsWithPrevious(design, unit);
    double[] derivative = shocks.variances(unit, products.inVariances(later));
    Arrays.setAll(derivative, r -> 2 * derivative[r] * own[r]);
    for (int r : later) {
      values[from + r] = products.of(r, r - 1);
      derivative[r] += own[r - 1];
      derivative[r - 1] += own[r];
    }
    shocks.basis(unit).remove(derivative);
    System.arraycopy(derivative, 0, slopes, from, own.length);
  }
}
