package dev.panelkit.core.method;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.plugin.Options;
import java.util.function.Function;

/** A rule that needs only sums over the parts of a panel, and so also runs on Spark. */
public interface DistributedRule extends Rule {
  Verdict choose(
      DistributedDesign design,
      Function<String, Method> methods,
      Options options,
      Randomness randomness);

  @Override
  default Verdict choose(
      Design design, Function<String, Method> methods, Options options, Randomness randomness) {
    return choose(DistributedDesign.of(design), methods, options, randomness);
  }
}
