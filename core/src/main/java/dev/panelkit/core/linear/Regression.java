package dev.panelkit.core.linear;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.linear.internal.moments.BlockFits;
import dev.panelkit.core.linear.internal.moments.Shard;
import dev.panelkit.core.linear.internal.moments.Shards;
import dev.panelkit.core.linear.internal.transform.Frame;
import dev.panelkit.core.linear.internal.transform.UnitStep;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.FitSum;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.result.DroppedTerm;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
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
      return frame.isDummy(Frame.INTERCEPT) ? withoutDummies(fit.build(), rows()) : fit;
    }
    fit.findings(findings -> Differencing.report(frame, findings));
    return fit.findings(
        findings ->
            Differencing.excludedRows(frame).warning("Differences").ifPresent(findings::warning));
  }

  /** A regression whose time effects are dummies, shown without them. A draw may lack some. */
  private static Fit.Builder withoutDummies(Fit full, Rows rows) {
    int[] shown = rows.shown;
    List<String> dummies = rows.design().furtherDummies();
    List<DroppedTerm> dropped =
        full.dropped().stream().filter(term -> !dummies.contains(term.term())).toList();
    if (shown.length == 0) {
      throw new NotIdentifiedException(
          "No term is left to estimate: the time effects explain %s. Add a term that they do not.",
          Words.list(dropped.stream().map(DroppedTerm::term).toList()));
    }
    List<String> terms = Arrays.stream(shown).mapToObj(full.terms()::get).toList();
    return new FitSum(rows.design(), terms)
        .plus(full)
        .fit(1)
        .reweighting(rows.design(), leastSquares(rows))
        .counts(full.counts())
        .dropped(dropped)
        .ability(Parameters.class, () -> full.ability(Parameters.class))
        .ability(ModelVariance.class, () -> shown(full.ability(ModelVariance.class), shown))
        .ability(LeastSquares.class, () -> full.ability(LeastSquares.class));
  }

  private static ModelVariance shown(ModelVariance all, int[] shown) {
    return new ModelVariance(Matrices.select(all.covariance(), shown, shown), all.df());
  }

  private static Reweighting leastSquares(Rows rows) {
    Moments moments = Moments.of(rows);
    return weights -> {
      Solution solution = Solution.of(moments.total(weights));
      IntFunction<double[]> influence =
          g -> solution.influence(moments.score(g, solution.slopes()));
      return Optional.of(solution)
          .filter(rows::isIdentifiedBy)
          .map(solved -> rows.estimate(solved.slopes(), influence));
    };
  }
}
