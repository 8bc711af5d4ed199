package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import java.util.Optional;

/** Warns of what makes the blocks of fixed effects or of a jackknife unreliable. */
@Internal
public final class BlocksCheck extends Named implements Check {
  public BlocksCheck() {
    super(
        "blocks",
        "Terms that rest on one or two clusters, and weights or gaps that undo a jackknife");
  }

  @Override
  public void run(Evidence evidence, Options options) {
    for (MethodFit method : evidence.fits()) {
      Optional<Blocks> blocks = method.fit().findAbility(Blocks.class);
      if (blocks.isPresent()) {
        var faults = new BlockFaults(evidence.model(), method.estimator(), blocks.get());
        faults.all().forEach(method.findings()::warning);
      }
    }
  }
}
