package dev.panelkit.core.method;

import dev.panelkit.core.InputException;
import dev.panelkit.core.method.internal.SplitMix;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import org.apache.commons.rng.UniformRandomProvider;

/** The user's choice of seed and of the number of draws. */
public record Randomness(long seed, int draws) {
  public static final Randomness DEFAULT = new Randomness(1, 999);

  public Randomness {
    if (draws < 2 || draws > Limits.DRAWS) {
      throw new InputException(
          "--reps %s is out of range. Give 2 up to the limit of %s.",
          draws, Words.number(Limits.DRAWS));
    }
  }

  /** One of any number of independent streams that depend on the seed and the index alone. */
  public UniformRandomProvider stream(long index) {
    return new SplitMix(SplitMix.key(seed, index));
  }
}
