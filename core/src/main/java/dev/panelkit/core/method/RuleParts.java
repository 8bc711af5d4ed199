package dev.panelkit.core.method;

import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Description;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Presents a rule as an estimator and an inference, so that it runs wherever a method does. */
final class RuleParts {
  private RuleParts() {}

  record Choosing(Rule rule, Catalog catalog) implements DistributedEstimator {
    @Override
    public String name() {
      return rule.name();
    }

    @Override
    public String summary() {
      return rule.summary();
    }

    @Override
    public Description description(Options options) {
      return rule.description(options);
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
    public Fit fit(DistributedDesign design, Options options, Randomness randomness) {
      Function<String, Method> methods = text -> Method.parse(text, catalog);
      Supplier<Verdict> choosing =
          () ->
              rule instanceof DistributedRule own
                  ? own.choose(design, methods, options, randomness)
                  : rule.choose(design.parts().whole().orElseThrow(), methods, options, randomness);
      Verdict verdict = Catalog.guard(List.of(rule), choosing);
      return verdict.fit().with(Verdict.class, verdict);
    }
  }

  static final class Chosen extends Named implements Inference {
    Chosen(Rule rule) {
      super(rule.name(), rule.summary());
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
