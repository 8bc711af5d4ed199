package dev.panelkit.inference.checks;

import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import java.util.function.Function;

/** One of the tests that auto runs, as a check that users can ask for by name. */
abstract class AssumptionCheck extends Named implements Check {
  private final Function<Assumptions, Finding> test;

  AssumptionCheck(String name, String summary, Function<Assumptions, Finding> test) {
    super(name, summary + "; auto runs it");
    this.test = test;
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public void run(Evidence evidence, Options options) {
    var assumptions = Assumptions.of(evidence.distributedDesign(), evidence::fit);
    Finding found = test.apply(assumptions);
    Assumptions.lastColumn(evidence).test(found.test());
  }
}
