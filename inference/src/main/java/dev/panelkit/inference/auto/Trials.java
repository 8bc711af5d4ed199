package dev.panelkit.inference.auto;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.inference.checks.Assumptions;
import java.util.function.Function;

/** Runs methods by name on one design. */
record Trials(DistributedDesign design, Function<String, Method> methods, Randomness randomness) {
  /** The same on other rows. */
  Trials on(Design other) {
    return new Trials(DistributedDesign.of(other), methods, randomness);
  }

  Fit fit(String name) {
    return methods.apply(name).fit(design, randomness);
  }

  Candidate run(String name) {
    Method method = methods.apply(name);
    Fit fit = method.fit(design, randomness);
    return new Candidate(method, fit, method.infer(fit, randomness));
  }

  Assumptions assumptions() {
    return Assumptions.of(design, this::fit);
  }
}
