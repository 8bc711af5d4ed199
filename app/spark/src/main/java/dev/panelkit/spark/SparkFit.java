package dev.panelkit.spark;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.engine.internal.Analysis;
import dev.panelkit.engine.internal.ModelCures;
import dev.panelkit.engine.internal.Plan;
import dev.panelkit.engine.internal.Settled;
import dev.panelkit.engine.internal.Subject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A fit of a Spark data set, ready to run. Each setter gives a changed copy. The executors hold the
 * rows and the units' moments; the driver sees only sums whose size does not depend on n.
 */
public final class SparkFit {
  /** The optional abilities that sums alone can supply. */
  private static final Set<Class<?>> FROM_SUMS =
      Set.of(Within.class, ModelVariance.class, Profile.class);

  private final Catalog catalog;
  private final Dataset<Row> data;
  private final Model model;
  private final Plan plan;
  private final int partitions;

  private SparkFit(Catalog catalog, Dataset<Row> data, Model model, Plan plan, int partitions) {
    this.catalog = catalog;
    this.data = data;
    this.model = model;
    this.plan = plan;
    this.partitions = partitions;
  }

  public static SparkFit of(Panelkit panelkit, Dataset<Row> data, Model model) {
    return new SparkFit(panelkit.catalog(), data, model, Plan.DEFAULT, 0);
  }

  /** Sets the methods. A bootstrap takes exponential weights unless Poisson ones are asked for. */
  public SparkFit methods(String... methods) {
    return with(plan.withMethods(methods));
  }

  public SparkFit levels(double... levels) {
    return with(plan.withLevels(levels));
  }

  public SparkFit tests(String... hypotheses) {
    return with(plan.withTests(hypotheses));
  }

  public SparkFit checks(String... checks) {
    return with(plan.withChecks(checks));
  }

  public SparkFit after(int... periods) {
    return with(plan.withAfter(periods));
  }

  public SparkFit reps(int draws) {
    return with(plan.withReps(draws));
  }

  public SparkFit seed(long seed) {
    return with(plan.withSeed(seed));
  }

  /**
   * Sets into how many parts the units are grouped; each must fit in a task's memory. The default
   * is about 200,000 rows to a part.
   */
  public SparkFit partitions(int count) {
    if (count < 1) {
      throw new InputException("--partitions %s is out of range. Give 1 or more.", count);
    }
    return new SparkFit(catalog, data, model, plan, count);
  }

  SparkFit with(Plan changed) {
    return new SparkFit(catalog, data, model, changed, partitions);
  }

  public FitReport run() {
    return run("the data set");
  }

  FitReport run(String source) {
    for (Feature feature : model.features()) {
      if (!DistributedDesign.FEATURES.contains(feature)) {
        throw refusal("A model with " + feature.label(), "Leave that out, or fit on one machine.");
      }
    }
    var analysis = new Analysis(catalog, plan, model, SparkFit::adapt);
    Plan adapted =
        plan.withMethods(analysis.methods().stream().map(Method::toString).toArray(String[]::new));
    Function<Model, String> command = own -> adapted.command("fit", source, own, Map.of());
    var partitioning = new Partitioning(data, model, analysis.columns(model), source);
    List<String> periods = partitioning.periods();
    SparkParts<StoredRows> stored =
        SparkParts.of(Faults.unwrapped(() -> partitioning.into(partitions)));
    try {
      Function<Model, DistributedDesign> designs =
          own -> SparkDesign.of(stored, own, periods, source).whole();
      Settled settled = Settled.of(model, designs, catalog);
      Subject plain = SparkDesign.of(stored, settled.model(), periods, source);
      Subject subject =
          plain.with(
              settled, new ModelCures(plain.whole(), designs, command, catalog, plan.randomness()));
      return analysis.run(
          subject,
          command.apply(settled.model()),
          method -> method.fit(subject.whole(), plan.randomness()));
    } finally {
      stored.release();
    }
  }

  private static Method adapt(Method method) {
    method.requireDistributed();
    Inference inference = method.inference().extension();
    if (!FROM_SUMS.containsAll(inference.requires())) {
      throw refusal("The inference " + inference.name(), "Use ccm, cluster or a bootstrap.");
    }
    return withExponentialWeights(method);
  }

  /** Multinomial weights need all the clusters at once, so they cannot be the default here. */
  private static Method withExponentialWeights(Method method) {
    Inference inference = method.inference().extension();
    Map<String, String> given = method.inference().options().given();
    Map<String, String> options = new LinkedHashMap<>(given);
    inference.options().stream()
        .filter(option -> option.defaultValue().equals("multinomial"))
        .filter(option -> List.of(option.type().split("\\|", -1)).contains("exponential"))
        .forEach(option -> options.putIfAbsent(option.name(), "exponential"));
    return options.equals(given)
        ? method
        : Method.of(method.estimator(), new Choice<>(inference, Options.of(inference, options)));
  }

  private static InputException refusal(String what, String remedy) {
    return new InputException("%s cannot run on Spark. %s", what, remedy);
  }
}
