package dev.panelkit.estimators.linear;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.Regression;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Anderson and Hsiao (1982): two-stage least squares in first differences, with no intercept. A
 * predetermined term is instrumented by its own previous level, and any other by its difference.
 */
@Internal
public final class AndersonHsiao extends Named implements Estimator {
  public AndersonHsiao() {
    super("ah", "Anderson-Hsiao: first differences, instrumented by previous levels");
  }

  @Override
  public Set<Feature> features() {
    return Features.usualAnd(Feature.PREDETERMINED, Feature.CROSSED_CLUSTERS);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(RowScores.class, Parameters.class, Within.class);
  }

  @Override
  public Fit fit(Design plain, Options options) {
    Design design = plain.forDifferences();
    List<Regression.Instrument> levels = new ArrayList<>();
    for (int column : IntStream.range(0, design.outcome()).toArray()) {
      Term term = design.terms().get(column);
      if (term.isPredetermined()) {
        String name = "the previous level of " + term.name();
        levels.add(new Regression.Instrument(column, name, row -> design.earlier(column, row, 1)));
      }
    }
    if (levels.isEmpty()) {
      throw Exogeneity.nothingToInstrument(name(), design);
    }
    return Regression.of(design, Transform.differences(), levels)
        .fit(name())
        .ability(Within.class, () -> new Within(BlockSample.of(plain).within(), false))
        .findings(findings -> Exogeneity.doubts(design).forEach(findings::warning))
        .build();
  }
}
