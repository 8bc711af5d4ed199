package dev.panelkit.testkit;

import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.HypothesisTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Fixed effects on a design as evidence for a check, and a record of what the check makes of it.
 */
final class Recorded implements Evidence, Findings {
  /** The name of each test, the code of each piece of advice, and the kind of each remark. */
  final List<String> kinds = new ArrayList<>();

  private final List<HypothesisTest> tests = new ArrayList<>();
  private final Design design;
  private final MethodFit fit;

  Recorded(Design design) {
    this.design = design;
    Method method =
        Method.of(
            Partners.choice(Partners.WITHIN, Map.of()),
            Partners.choice(Partners.SANDWICH, Map.of()));
    Fit within = method.fit(design);
    fit = new MethodFit(method, within, method.infer(within, Randomness.DEFAULT), this);
  }

  double[] pValues() {
    return tests.stream().mapToDouble(HypothesisTest::pValue).toArray();
  }

  @Override
  public Model model() {
    return design.model();
  }

  @Override
  public List<Term> terms() {
    return design.terms();
  }

  @Override
  public Sample sample() {
    return design.sample();
  }

  @Override
  public Optional<Design> design() {
    return Optional.of(design);
  }

  @Override
  public List<MethodFit> fits() {
    return List.of(fit);
  }

  @Override
  public Fit fit(String method) {
    return Method.parse(method, Catalog.load()).fit(design);
  }

  @Override
  public List<Double> levels() {
    return List.of(0.95);
  }

  @Override
  public Randomness randomness() {
    return Randomness.DEFAULT;
  }

  @Override
  public void advise(Diagnostic diagnostic) {
    kinds.add(diagnostic.code());
  }

  @Override
  public void diagnostic(Diagnostic diagnostic) {
    advise(diagnostic);
  }

  @Override
  public void test(HypothesisTest test) {
    tests.add(test);
    kinds.add(test.name());
  }

  @Override
  public void statistic(String name, double value) {
    kinds.add(name);
  }

  @Override
  public void note(String text) {
    kinds.add("note");
  }

  @Override
  public void warning(String text) {
    kinds.add("warning");
  }
}
