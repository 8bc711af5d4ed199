package dev.panelkit.estimators.factor;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns factors as a reader wants them: standardised, uncorrelated, and the strongest first. */
@Internal
public final class Rotation {
  /** Of a panel in parts, so many units are named for each factor. */
  private static final int NAMED = 100;

  private record Unit(String label, double[] loadings) implements Serializable {}

  private Rotation() {}

  public static Factors of(FactorFit fit, Parts<Partialled> parts) {
    FactorPanel panel = fit.panel;
    double[][] paths = fit.centredFactors();
    // Beside time effects, the loadings count from their mean.
    double[] total = parts.reduce(part -> Matrices.total(part.loadings()), Matrices::plus);
    double[] mean = Matrices.scaled((double) panel.known / panel.design.sample().units(), total);
    double[][] squares = parts.sum(part -> Matrices.crossProduct(about(part, mean)));
    double[][] variance = Matrices.scaled(1.0 / paths.length, Matrices.crossProduct(paths));
    double[][] root = Matrices.mapEigenvalues(variance, value -> Math.sqrt(Math.max(0, value)));
    double[][] inverseRoot =
        Matrices.mapEigenvalues(variance, value -> value > 0 ? 1 / Math.sqrt(value) : 0);
    double[][] turn = Spectrum.vectors(Matrices.sandwich(root, squares));
    double[][] turnedPaths =
        Matrices.times(Matrices.times(turn, inverseRoot), Matrices.transposed(paths));
    double[][] toLoadings = Matrices.times(turn, root);
    boolean atHand = parts.whole().isPresent();
    Parts.Task<Partialled, List<Unit>> named =
        part -> {
          List<Unit> own = units(part, mean, toLoadings);
          return atHand ? own : strongest(own);
        };
    List<Unit> units =
        parts.reduce(
            named, (one, other) -> strongest(Stream.concat(one.stream(), other.stream()).toList()));
    double[][] turned =
        Matrices.transposed(units.stream().map(Unit::loadings).toArray(double[][]::new));
    for (int a = 0; a < turned.length; a++) {
      // The unit that loads most does so upwards.
      var range = Arrays.stream(turned[a]).summaryStatistics();
      double sign = range.getMax() >= -range.getMin() ? 1 : -1;
      turned[a] = Matrices.scaled(sign, turned[a]);
      turnedPaths[a] = Matrices.scaled(sign, turnedPaths[a]);
    }
    List<String> periods =
        panel.design.sample().periods().stream().map(Sample.Period::label).toList();
    return new Factors(periods, turnedPaths, units.stream().map(Unit::label).toList(), turned);
  }

  private static double[][] about(Partialled part, double[] mean) {
    return Matrices.map(part.loadings(), own -> Matrices.minus(own, mean));
  }

  private static List<Unit> units(Partialled part, double[] mean, double[][] turn) {
    Design design = part.rows().design();
    double[][] loadings = about(part, mean);
    return IntStream.range(0, loadings.length)
        .mapToObj(unit -> new Unit(design.unitLabel(unit), Matrices.times(turn, loadings[unit])))
        .toList();
  }

  private static List<Unit> strongest(List<Unit> units) {
    Set<Unit> strongest = new LinkedHashSet<>();
    for (int factor : IntStream.range(0, units.get(0).loadings.length).toArray()) {
      Comparator<Unit> order = Comparator.comparingDouble(unit -> -Math.abs(unit.loadings[factor]));
      units.stream().sorted(order).limit(NAMED).forEach(strongest::add);
    }
    return List.copyOf(strongest);
  }
}
