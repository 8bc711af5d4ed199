package dev.panelkit.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.InputException;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plain partners for the plugin under test, so that a contract needs no other module. */
final class Partners {
  /** These allow no draws, or exclude another feature. */
  private static final Set<Feature> APART =
      Set.of(Feature.CROSSED_CLUSTERS, Feature.ENDOGENOUS, Feature.LISTED_INSTRUMENTS);

  private Partners() {}

  /** The within estimator, with every ability. */
  static final Estimator WITHIN = new WithinEstimator();

  static final Inference SANDWICH = new Sandwich();

  private static final class WithinEstimator extends Named implements Estimator {
    WithinEstimator() {
      super("within", "The contract's estimator");
    }

    @Override
    public Set<Feature> features() {
      return EnumSet.allOf(Feature.class);
    }

    @Override
    public Set<Class<?>> abilities() {
      return Set.of(
          Within.class, RowScores.class, Parameters.class, ModelVariance.class, LeastSquares.class);
    }

    @Override
    public Fit fit(Design design, Options options) {
      return BlockSample.of(design).within();
    }
  }

  private static final class Sandwich extends Named implements Inference {
    Sandwich() {
      super("sandwich", "The contract's inference");
    }

    @Override
    public Set<Feature> features() {
      return EnumSet.allOf(Feature.class);
    }

    @Override
    public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
      return Uncertainty.analytic(fit, fit.sandwich(), Double.POSITIVE_INFINITY, summary());
    }
  }

  static <T extends Extension> Choice<T> choice(T extension, Map<String, String> options) {
    return new Choice<>(extension, Options.of(extension, options));
  }

  /** The refusal of a feature must name it, and the extension that does not honour it. */
  static void assertRefuses(Method method, Extension culprit, Feature feature) {
    var refusal = assertThrows(InputException.class, () -> method.check(Set.of(feature)));
    String message = refusal.commandLineMessage();
    assertTrue(message.contains(culprit.name()) && message.contains(feature.label()), message);
  }

  /**
   * No feature, each honoured one alone, and all of them together; but only those that allow draws.
   */
  static List<Set<Feature>> combinations(Set<Feature> honoured) {
    Set<Feature> all = allWithDraws(honoured);
    return Stream.concat(Stream.of(Set.<Feature>of(), all), all.stream().sorted().map(Set::of))
        .distinct()
        .toList();
  }

  static Set<Feature> allWithDraws(Set<Feature> honoured) {
    return honoured.stream()
        .filter(feature -> !APART.contains(feature))
        .collect(Collectors.toSet());
  }
}
