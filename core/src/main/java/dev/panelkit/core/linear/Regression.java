package dev.panelkit.core.linear;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.linear.internal.moments.BlockFits;
import dev.panelkit.core.linear.internal.moments.Shard;
import dev.panelkit.core.linear.internal.moments.Shards;
import dev.panelkit.core.linear.internal.transform.Frame;
import dev.panelkit.core.linear.internal.transform.UnitStep;
import dev.panelkit.core.method.Fit;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Least squares on a transformed design, or two-stage least squares if there are instruments. Terms
 * that are not identified are dropped. Its fit works with every inference, and re-estimates the
 * effects in each draw.
 */
public final class Regression {
  /**
   * An instrument that an estimator makes itself, which renders a term endogenous.
   *
   * @param term its column in the design as the transform sees it
   * @param valueByRow is not differenced or demeaned; only the shared effects are taken out
   */
  public record Instrument(int term, String name, IntToDoubleFunction valueByRow) {}

  private final Frame frame;
  private final BlockFits fits;

  private Regression(Frame frame, BlockFits fits) {
    this.frame = frame;
    this.fits = fits;
  }

  public static Regression of(Design design, Transform transform) {
    return of(design, transform, List.of());
  }

  public static Regression of(Design design, Transform transform, List<Instrument> instruments) {
    Stream<Frame.OwnInstrument> own =
        instruments.stream().map(z -> new Frame.OwnInstrument(z.term, z.name, z.valueByRow));
    Frame frame = transform.frame(design, own.toList());
    return transform.isWithin() && instruments.isEmpty()
        ? new Regression(frame, BlockFits.within(DistributedDesign.of(design)))
        : new Regression(frame, new BlockFits(Shards.of(new Shard(frame))));
  }

  /** The transformed rows, in a basis of the identified terms. */
  public Rows rows() {
    return new Rows(fits.snapshot());
  }

  /**
   * Starts the fit; messages blame the named estimator. It has the abilities {@code ModelVariance},
   * {@code LeastSquares}, {@code RowScores} and {@code Parameters}.
   */
  public Fit.Builder fit(String estimator) {
    Fit.Builder fit = fits.plainFit(estimator);
    if (frame.kind() != UnitStep.Kind.DIFFERENCES) {
      return frame.isDummy(Frame.INTERCEPT) ? DummyFit.of(fit.build(), rows()) : fit;
    }
    fit.findings(findings -> Differencing.report(frame, findings));
    return fit.findings(
        findings ->
            Differencing.excludedRows(frame).warning("Differences").ifPresent(findings::warning));
  }
}
