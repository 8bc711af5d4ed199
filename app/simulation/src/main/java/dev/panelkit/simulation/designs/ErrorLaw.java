package dev.panelkit.simulation.designs;

import dev.panelkit.core.InputException;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The law of the errors: standard normal, Student's t unscaled, or a standardised χ². */
record ErrorLaw(String name, int df) {
  private static final String HELP = "The law of the errors";
  private static final Option<Integer> DF =
      Option.integer("df", "The degrees of freedom of t or chi2 errors", 10, 3, 1000);

  static final Option<String> T_FIRST = Option.choice("errors", HELP, "t", "normal", "chi2");
  static final Option<String> NORMAL_FIRST = Option.choice("errors", HELP, "normal", "t", "chi2");

  /** A design's options, followed by those of its errors. */
  static List<Option<?>> with(Option<String> law, Option<?>... own) {
    return Stream.concat(Stream.of(own), Stream.of(law, DF)).toList();
  }

  static ErrorLaw of(Option<String> law, Options options) {
    var chosen = new ErrorLaw(options.get(law), options.get(DF));
    if (chosen.name.equals("normal") && options.given().containsKey(DF.name())) {
      throw new InputException(
          "In %s, normal errors have no df. Add errors=t, or leave df out.", options);
    }
    return chosen;
  }

  double variance() {
    return name.equals("t") ? df / (df - 2.0) : 1;
  }

  ContinuousSampler sampler(UniformRandomProvider random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    ContinuousSampler meanSquare =
        AhrensDieterMarsagliaTsangGammaSampler.of(random, df / 2.0, 2.0 / df);
    return switch (name) {
      case "t" -> () -> normal.sample() / Math.sqrt(meanSquare.sample());
      case "chi2" -> () -> (meanSquare.sample() - 1) * Math.sqrt(df / 2.0);
      default -> normal;
    };
  }
}
