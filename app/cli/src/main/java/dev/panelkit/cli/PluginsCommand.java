package dev.panelkit.cli;

import dev.panelkit.core.check.Check;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Reference;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.Analysis;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "List the installed estimators, inference, rules, checks, designs, readers and formats.")
final class PluginsCommand implements Runnable {
  private static final Set<String> KINDS =
      Set.of("estimator", "inference", "rule", "check", "design", "reader", "format");

  private final Console console;

  @Mixin private RunOptions run;

  PluginsCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Catalog catalog = run.panelkit().catalog();
    PrintWriter out = console.out();
    List<Extension> all = catalog.all(Extension.class);
    for (String kind : all.stream().map(Extension::kind).distinct().sorted().toList()) {
      out.println(KINDS.contains(kind) ? kind : kind + " (a kind that this program never calls)");
      all.stream().filter(own -> own.kind().equals(kind)).forEach(own -> describe(own, out));
      out.println();
    }
    Analysis.namesakes(catalog).forEach(console::note);
    out.println("method label");
    catalog.methodLabels().forEach((label, method) -> out.printf("  %-15s %s%n", label, method));
  }

  private static void describe(Extension extension, PrintWriter out) {
    out.printf("  %-15s %s%n", extension.name(), extension.summary());
    for (Option<?> option : extension.options()) {
      out.printf(
          "      %s=%s  %s%s%n",
          option.name(),
          option.type(),
          option.help(),
          option.defaultValue().isEmpty() ? "" : " (default " + option.defaultValue() + ")");
    }
    for (Reference source : extension.description(Options.of(extension, Map.of())).sources()) {
      out.printf("      %s, %s%n", source.citation(), source.journal());
    }
    if (extension instanceof Check check && !check.runsByDefault()) {
      out.printf("      runs with --check %s%n", check.name());
    }
    if (extension instanceof Estimator estimator) {
      List<String> features = estimator.features().stream().sorted().map(Feature::label).toList();
      String taken = features.isEmpty() ? "unit effects only" : Words.list(features);
      out.printf("      takes %s; default inference %s%n", taken, estimator.defaultInference());
    }
  }
}
