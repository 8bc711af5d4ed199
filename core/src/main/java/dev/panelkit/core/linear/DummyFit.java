package dev.panelkit.core.linear;

import dev.panelkit.core.NotIdentifiedException;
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

/** A regression whose time effects are dummies, shown without them. A draw may lack some. */
final class DummyFit {
  private DummyFit() {}

  static Fit.Builder of(Fit full, Rows rows) {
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
