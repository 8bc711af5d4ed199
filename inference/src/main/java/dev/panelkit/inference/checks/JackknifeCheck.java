package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Asks of each jackknife what it says about the bias, and whether its assumptions hold. */
@Internal
public final class JackknifeCheck extends Named implements Check {
  public JackknifeCheck() {
    super(
        "jackknife",
        "The bias that a jackknife finds, and whether the halves and the orders agree");
  }

  @Override
  public void run(Evidence evidence, Options options) {
    // Methods that differ in their inference alone, or in their order, share a test of the halves.
    Map<BlockSample, Optional<Halves>> halves = new HashMap<>();
    for (MethodFit method : evidence.fits()) {
      Blocks blocks = method.fit().findAbility(Blocks.class).orElse(null);
      if (blocks != null && cancels(blocks, 1)) {
        new JackknifeReading(evidence, method, blocks)
            .report(halves.computeIfAbsent(blocks.sample(), Halves::of), cancels(blocks, 2));
      }
    }
  }

  /** Whether the weights cancel the term of the bias in 1/T to some power. */
  private static boolean cancels(Blocks blocks, int power) {
    Lengths lengths = blocks.sample().lengths();
    Combination combination = blocks.combination();
    double whole = lengths.meanLength(Block.WHOLE);
    double left = 0;
    for (int b = 0; b < combination.size(); b++) {
      left +=
          combination.weight(b) * Math.pow(whole / lengths.meanLength(combination.block(b)), power);
    }
    return Math.abs(left) < 0.1;
  }
}
