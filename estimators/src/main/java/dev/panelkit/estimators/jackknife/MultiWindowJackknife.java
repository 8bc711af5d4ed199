package dev.panelkit.estimators.jackknife;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Cut;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.blocks.Partitions;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import jakarta.inject.Inject;
import java.util.List;

/**
 * A second-order jackknife on overlapping windows; panelkit's own construction. Of all weights on
 * its groups of windows that cancel the 1/T and 1/T² terms, it takes those with the least variance
 * in the {@link ReferencePanel}. They depend on the units' lengths alone, never on the data's
 * values.
 */
@Internal
public final class MultiWindowJackknife extends SecondOrderJackknife {
  private static final Option<String> SHORTEST =
      Option.choice(
          "shortest",
          "The shortest window; half gives longer intervals that cover better",
          "third",
          "half");
  private static final Option<Boolean> LEVERAGE =
      Option.flag(
          "leverage", "With of=fe, correct each cluster's influence for its leverage", true);

  private final ReferencePanel reference;

  @Inject
  public MultiWindowJackknife(ReferencePanel reference) {
    super(
        "mwj",
        "Multi-window jackknife: removes the 1/T and 1/T^2 bias at the least variance",
        OF,
        SHORTEST,
        LEVERAGE);
    this.reference = reference;
  }

  @Override
  public Estimator configured(Options options) {
    Estimator own = super.configured(options);
    if (own instanceof JackknifeOf
        && options.given().containsKey(LEVERAGE.name())
        && options.get(LEVERAGE)) {
      throw new InputException(
          "In %s, leverage is known for within fits alone. Leave it out, and use the inference"
              + " cr3.",
          options);
    }
    return own;
  }

  @Override
  protected Combination combine(Lengths lengths, Options options) {

    String shortest = options.get(SHORTEST);
    int periods =
        (int) Math.min(ReferencePanel.LONGEST, Math.round(lengths.meanLength(Block.WHOLE) + 1e-9));
    double[][] covariance =
        reference.covariance(shortest, periods, () -> groups(shortest, Lengths.balanced(periods)));
    Combination combination = leastVariance(groups(shortest, lengths), covariance, lengths);
    return options.get(LEVERAGE) ? combination.withLeverage() : combination;
  }

  private static List<Combination> groups(String shortest, Lengths lengths) {
    return List.of(
        Combination.whole(1),
        ends(3, 4, "three quarters"),
        Partitions.mean(Partitions.HALVES, lengths),
        shortest.equals("third")
            ? Partitions.mean(Partitions.THIRDS, lengths)
            : ends(2, 3, "two thirds"));
  }

  /** The mean of the first and the last fraction of the rows, each rounded down and up. */
  private static Combination ends(int numerator, int denominator, String name) {
    int rest = denominator - numerator;
    return Combination.zero()
        .plus(0.25, new Block("first " + name, Cut.START, Cut.floor(numerator, denominator)))
        .plus(0.25, new Block("first " + name, Cut.START, Cut.ceiling(numerator, denominator)))
        .plus(0.25, new Block("last " + name, Cut.floor(rest, denominator), Cut.END))
        .plus(0.25, new Block("last " + name, Cut.ceiling(rest, denominator), Cut.END));
  }
}
