package dev.panelkit.core.method;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.toolkit.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An estimator and an inference that are known to work together. */
public final class Method {
  private final Choice<Estimator> estimator;
  private final Choice<Inference> inference;

  /** The installed estimators and rules, of which a refusal names those that would do. */
  private final List<Extension> alternatives;

  private final List<Extension> involved;

  private Method(
      Choice<Estimator> estimator, Choice<Inference> inference, List<Extension> alternatives) {
    this.alternatives = alternatives;
    this.estimator = estimator;
    this.inference = inference;
    involved =
        Stream.of(estimator, inference)
            .flatMap(own -> own.options().involved().stream())
            .distinct()
            .toList();
  }

  /**
   * Resolves {@code estimator:inference}, an estimator alone, a rule such as auto, or a label such
   * as FE-CCM.
   */
  public static Method parse(String text, Catalog catalog) {
    String name = text.split("[(:]", -1)[0].strip();
    // Of a rule and an estimator with one name, a plugin's comes first, and otherwise the
    // estimator.
    boolean isRule =
        Stream.concat(catalog.all(Estimator.class).stream(), catalog.all(Rule.class).stream())
            .filter(known -> known.name().equalsIgnoreCase(name))
            .reduce(
                (one, other) -> Catalog.isBundled(one) && !Catalog.isBundled(other) ? other : one)
            .filter(Rule.class::isInstance)
            .isPresent();
    return isRule ? parseRule(text, name, catalog) : parsePair(text, catalog);
  }

  private static Method parseRule(String text, String name, Catalog catalog) {
    if (Catalog.split(text, ':').size() > 1) {
      throw new InputException(
          "%s chooses its own inference, so %s cannot name one. Write %s alone.",
          name, Words.quote(text), name);
    }
    Choice<Rule> rule = catalog.choose(Rule.class, "rule", text);
    var choosing = new RuleParts.Choosing(rule.extension(), catalog.seenBy(rule.extension()));
    var chosen = new Choice<Inference>(new RuleParts.Chosen(rule.extension()), rule.options());
    return new Method(new Choice<>(choosing, rule.options()), chosen, catalog.all(Extension.class));
  }

  private static Method parsePair(String text, Catalog catalog) {
    // The label GMM is not the estimator gmm, whose default inference differs.
    boolean named =
        catalog.all(Estimator.class).stream().anyMatch(known -> known.name().equals(text.strip()));
    String pair =
        named
            ? text
            : catalog.methodLabels().getOrDefault(text.strip().toUpperCase(Locale.ROOT), text);
    Catalog meant = pair.equals(text) ? catalog : catalog.bundledFirst();
    List<String> parts = Catalog.split(pair, ':');
    Choice<Estimator> estimator =
        meant.choose(Estimator.class, "estimator", parts.isEmpty() ? pair : parts.get(0));
    Choice<Inference> inference =
        parts.size() > 1
            ? meant.choose(Inference.class, "inference", pair.substring(parts.get(0).length() + 1))
            : catalog
                .seenBy(estimator.extension())
                .choose(Inference.class, "inference", estimator.extension().defaultInference());
    Set<Class<?>> abilities = new HashSet<>(estimator.extension().abilities());
    abilities.add(Refit.class);
    if (!abilities.containsAll(inference.extension().requires())) {
      Stream<Inference> able =
          catalog.all(Inference.class).stream().filter(i -> abilities.containsAll(i.requires()));
      throw new InputException(
          "The inference %s is not defined for the estimator %s. Use one of: %s.",
          inference.extension().name(),
          estimator.options(),
          Words.list(able.map(Extension::name).toList()));
    }
    return new Method(estimator, inference, catalog.all(Extension.class));
  }

  /** Pairs two extensions that need not be in a catalog. */
  @Internal
  public static Method of(Choice<Estimator> estimator, Choice<Inference> inference) {
    return new Method(estimator, inference, List.of());
  }

  public Choice<Estimator> estimator() {
    return estimator;
  }

  public Choice<Inference> inference() {
    return inference;
  }

  /** The features among those given that the method cannot honour. */
  public Set<Feature> unsupported(Set<Feature> features) {
    Set<Feature> unsupported = new TreeSet<>(features);
    Predicate<Feature> inferred =
        own -> own.isAboutInstruments() || inference.extension().features().contains(own);
    unsupported.removeIf(inferred.and(estimator.extension().features()::contains));
    return unsupported;
  }

  /** Refuses features that the method cannot honour. */
  public void check(Set<Feature> features) {
    for (Feature feature : unsupported(features)) {
      Predicate<Extension> able =
          other -> other instanceof Estimator own && own.features().contains(feature);
      boolean ofInference = able.test(estimator.extension());
      String culprit =
          ofInference
              ? "inference " + inference.extension().name()
              : "estimator " + estimator.options();
      throw new InputException(
          "The %s cannot honour %s. %s, or choose another method than %s.%s",
          culprit, feature.label(), remedy(feature), this, ofInference ? "" : instead(able));
    }
  }

  private String instead(Predicate<Extension> able) {
    List<String> names = alternatives.stream().filter(able).map(Extension::name).toList();
    return names.isEmpty() ? "" : " These can: " + Words.list(names) + ".";
  }

  private String remedy(Feature feature) {
    return switch (feature) {
      case TIME_EFFECTS, FURTHER_EFFECTS -> "Put the column among the terms with i()";
      case UNIT_TRENDS -> "Take them out of the formula";
      case INSTRUMENTS ->
          estimator.extension().features().contains(Feature.LISTED_INSTRUMENTS)
              ? "Move them to --instruments"
              : "Take them out of the formula";
      case CROSSED_CLUSTERS -> "Give one column that is constant within each unit";

      default -> "Leave the option out";
    };
  }

  public Fit fit(Design design) {
    return fit(design, Randomness.DEFAULT);
  }

  /**
   * The seed is for an estimator that makes random choices. Methods with one estimator share its
   * fit of a design.
   */
  public Fit fit(Design given, Randomness randomness) {
    Design design = estimator.extension().usesSingletons() ? given.withSingletons() : given;
    Estimator own = estimator.extension();
    Function<Design, Fit> fitter =
        data -> requireNonNull(own.fit(data, estimator.options(), randomness), "the fit is null");
    Fit fit = once(DistributedDesign.of(design), randomness, () -> fitter.apply(design));
    return fit.with(Refit.class, new SameEstimator(design, fit.terms(), fitter));
  }

  /**
   * The same where the rows may lie elsewhere. If they do, the estimator must be able to do without
   * them.
   */
  public Fit fit(DistributedDesign design, Randomness randomness) {
    Optional<Design> whole = design.parts().whole();
    if (whole.isPresent()) {
      return fit(whole.get(), randomness);
    }
    requireDistributed();
    var own = (DistributedEstimator) estimator.extension();
    return once(design, randomness, () -> own.fit(design, estimator.options(), randomness));
  }

  /** Refuses an estimator or a rule that needs the rows on one machine. */
  @Internal
  public void requireDistributed() {
    Extension own =
        estimator.extension() instanceof RuleParts.Choosing rule
            ? rule.rule()
            : estimator.extension();
    Predicate<Extension> able =
        other -> other instanceof DistributedEstimator || other instanceof DistributedRule;
    if (!able.test(own) || estimator.extension().usesSingletons()) {
      throw new InputException(
          "The %s %s cannot run on Spark.%s", own.kind(), estimator.options(), instead(able));
    }
  }

  private Fit once(DistributedDesign design, Randomness randomness, Supplier<Fit> fitter) {
    Set<Feature> features = new HashSet<>(design.features());
    // A term is predetermined for all methods side by side, though only some need to know.
    features.removeIf(Feature::isAboutInstruments);
    check(features);
    String chosen = estimator.options().toString();
    List<Object> key =
        List.of(estimator.extension(), chosen, randomness.seed(), randomness.draws());
    Map<List<Object>, Fit> fits = design.shared(Known.class, Known::new).fits;
    if (!fits.containsKey(key)) {
      fits.put(key, guard(fitter));
    }
    return requireNonNull(fits.get(key));
  }

  /** A design's fits so far. */
  private static final class Known {
    final Map<List<Object>, Fit> fits = new ConcurrentHashMap<>();
  }

  private record SameEstimator(Design design, List<String> terms, Function<Design, Fit> fitter)
      implements Refit {
    @Override
    public Optional<Fit> on(Design other) {
      try {
        return Optional.of(fitter.apply(other)).filter(fit -> fit.terms().equals(terms));
      } catch (InputException e) {
        return Optional.empty();
      }
    }
  }

  /** The further columns that the two extensions need. */
  public ColumnRequest columns() {
    return guard(() -> columns(estimator).and(columns(inference)));
  }

  private static ColumnRequest columns(Choice<?> choice) {
    return choice.extension().columns(choice.options());
  }

  public Uncertainty infer(Fit fit, Randomness randomness) {
    Supplier<Uncertainty> inferring =
        () -> inference.extension().infer(fit, inference.options(), randomness);
    return guard(() -> requireNonNull(inferring.get(), "the uncertainty is null"));
  }

  /** Runs work on this method's results, naming the jar if a plugin fails. */
  @Internal
  public <T> T guard(Supplier<T> work) {
    return Catalog.guard(involved, work);
  }

  @Override
  public String toString() {
    return estimator.options()
        + (inference.extension() instanceof RuleParts.Chosen ? "" : ":" + inference.options());
  }
}
