package dev.panelkit.core.method;

import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Options;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Presents a rule as an estimator and an inference, so that it runs wherever a method does. */
final class RuleParts {
  private RuleParts() {}

  record Choosing(Rule rule, Catalog catalog) implements Estimator {
    @Override
    public String name() {
      return rule.name();
    }

    @Override
    public String summary() {
      return rule.summary();
    }

    @Override
    public Set<Feature> features() {
      return rule.features();
    }

    @Override
    public Set<Class<?>> abilities() {
      return Set.of(Within.class, Verdict.class);
    }

    @Override
    public ColumnRequest columns(Options options) {
      return Catalog.guard(List.of(rule), () -> rule.columns(options));
    }

    @Override
    public Fit fit(Design design, Options options) {
      return fit(design, options, Randomness.DEFAULT);
    }

    @Override
    public Fit fit(Design design, Options options, Randomness randomness) {
      return verdict(methods -> rule.choose(design, methods, options, randomness));
    }

    Fit fit(DistributedDesign design, Options options, Randomness randomness) {
      return verdict(
          methods -> ((DistributedRule) rule).choose(design, methods, options, randomness));
    }

    private Fit verdict(Function<Function<String, Method>, Verdict> choice) {
      Verdict verdict =
          Catalog.guard(List.of(rule), () -> choice.apply(text -> Method.parse(text, catalog)));
      return verdict.fit().with(Verdict.class, verdict);
    }
  }

  record Chosen(Rule rule) implements Inference {
    @Override
    public String name() {
      return rule.name();
    }

    @Override
    public String summary() {
      return rule.summary();
    }

    @Override
    public Set<Feature> features() {
      return EnumSet.allOf(Feature.class);
    }

    @Override
    public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
      return fit.ability(Verdict.class).uncertainty();
    }
  }
}
