package dev.panelkit.simulation;

import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Role;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * What a change in the shocks adds to a column that is a weighted sum of the outcome's level and
 * its lags.
 *
 * @param level the change in that level, by panel row
 * @param weights element j belongs to lag j
 */
record ShockResponse(Panel panel, double[] level, double[] weights) implements Design.Addend {
  /** The responses of the outcome and of each term that is a lag of it, by their names. */
  static Map<String, Design.Addend> of(
      Design design, List<String> names, double[] coefficients, double[] changes) {
    List<Term> terms = design.terms();
    Optional<Autoregression> past = Autoregression.of(terms, names);
    double[] level = new double[design.panel().rows()];
    double[] lags = past.map(own -> own.lags(coefficients)).orElse(new double[0]);
    var earlier = new ShockResponse(design.panel(), level, after(0, lags));
    for (int row = 0; row < changes.length; row++) {
      level[design.panelRow(row)] = changes[row] + earlier.at(design.panelRow(row), 0);
    }
    double[] carried =
        past.map(own -> own.lags(new double[coefficients.length])).orElse(new double[0]);
    Map<String, Design.Addend> responses = new HashMap<>();
    responses.put(design.outcomeName(), earlier.stored(after(1, Matrices.scaled(-1, carried))));
    for (Term term : terms) {
      if (term.role() instanceof Role.OwnPast own) {
        responses.put(term.name(), earlier.stored(after(0, own.weights())));
      }
    }
    return responses;
  }

  /** That of another column. Every fit of a twin reads each row's own value, so those are kept. */
  private Design.Addend stored(double[] ofColumn) {
    var column = new ShockResponse(panel, level, ofColumn);
    double[] own = Matrices.vector(level.length, row -> column.at(row, 0));
    return (row, earlier) -> earlier == 0 ? own[row] : column.at(row, earlier);
  }

  private static double[] after(double first, double[] rest) {
    return DoubleStream.concat(DoubleStream.of(first), Arrays.stream(rest)).toArray();
  }

  @Override
  public double at(int row, int earlier) {
    double sum = 0;
    for (int lag = 0; lag < weights.length; lag++) {
      int source =
          weights[lag] == 0 ? -1 : earlier + lag == 0 ? row : panel.lagged(row, earlier + lag);
      sum += source < 0 ? 0 : weights[lag] * level[source];
    }
    return sum;
  }
}
