package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.ReferenceBias;
import dev.panelkit.core.blocks.Share;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reasons why a combination of block fits should not be taken at its word on this sample. */
@Internal
@SuppressWarnings("deprecation") // What is deprecated is there for this class alone.
public final class BlockFaults {
  /**
   * Two clusters with this share of a term identify it alone. Time effects give the others some.
   */
  private static final double NEARLY_ALL = 0.8 - 1e-9;

  /** A jackknife on fewer of the rows than this speaks of another sample than fixed effects. */
  public static final double MOST_ROWS = 0.8;

  /** Among fewer clusters, any two have a large share. */
  private static final int FEWEST_CLUSTERS = 5;

  private static final int NAMED_TERMS = 3;

  /**
   * Weights and gaps matter once they bring back this share of the bias, and about a standard
   * error.
   */
  private static final double RETURNED_SHARE = 0.15;

  private final Model model;
  private final String estimator;
  private final BlockSample sample;
  private final Combination combination;
  private final List<Block> blocks;

  /** One or two clusters that identify a term in a block. */
  private record Narrow(Block block, List<Share> holders) {
    Term term() {
      return holders.get(0).term();
    }

    double share() {
      return holders.stream().mapToDouble(Share::share).sum();
    }

    String account() {
      List<String> names = holders.stream().map(holder -> Words.quote(holder.cluster())).toList();
      String who = String.join(" and ", names) + (names.size() == 1 ? " supplies" : " supply");
      return String.format(
          "%s in the %s, where %s %s%% of its variation",
          Words.oneLine(term().name()), block.name(), who, Math.round(100 * share()));
    }
  }

  public BlockFaults(Model model, String estimator, Blocks fitted) {
    this.model = model;
    this.estimator = estimator;
    sample = fitted.sample();
    combination = fitted.combination();
    blocks = combination.blocks();
  }

  /** Those that bear on the terms of interest. */
  public List<String> serious() {
    List<String> doubts = new ArrayList<>();
    String rests =
        "The estimate rests on them, and its clustered and bootstrap errors are too small.";
    narrowSupport(false, rests).ifPresent(doubts::add);
    unevenBlocks().ifPresent(doubts::add);
    shortUnits().ifPresent(doubts::add);
    return doubts;
  }

  List<String> all() {
    List<String> doubts = serious();
    narrowSupport(true, "Do not use the errors of such dummies.").ifPresent(doubts::add);
    return doubts;
  }

  private Optional<String> narrowSupport(boolean ofNuisance, String consequence) {
    List<Narrow> narrow =
        narrowTerms().stream().filter(n -> n.term().isNuisance() == ofNuisance).toList();
    int shown = Math.min(narrow.size(), ofNuisance ? 1 : NAMED_TERMS);
    String named =
        narrow.stream().limit(shown).map(Narrow::account).collect(Collectors.joining("; "));
    if (narrow.size() > shown) {
      named += "; and so for " + Words.count(narrow.size() - shown, "further term");
    }
    return Optional.of("One or two clusters alone identify " + named + ". " + consequence)
        .filter(any -> shown > 0);
  }

  /** Each such term once, with the first block in which it is so. */
  private Collection<Narrow> narrowTerms() {
    Map<Term, Narrow> found = new LinkedHashMap<>();
    for (Block block : sample.counts().clusters() < FEWEST_CLUSTERS ? List.<Block>of() : blocks) {
      sample.largeShares(block).stream()
          .collect(Collectors.groupingBy(Share::term, LinkedHashMap::new, Collectors.toList()))
          .values()
          .stream()
          .map(largestFirst -> new Narrow(block, largestFirst.stream().limit(2).toList()))
          .filter(narrow -> narrow.share() >= NEARLY_ALL)
          .forEach(narrow -> found.putIfAbsent(narrow.term(), narrow));
    }
    return found.values();
  }

  private Optional<String> unevenBlocks() {
    if (blocks.size() < 2) {
      return Optional.empty();
    }
    List<ReferenceBias> biases =
        sample.referenceBias(Stream.concat(blocks.stream(), Stream.of(Block.WHOLE)).toList());
    double actual = limit(biases, ReferenceBias::actual);
    double standardError = 1 / Math.sqrt((double) sample.counts().observations());
    double matters =
        Math.max(standardError, RETURNED_SHARE * Math.abs(biases.get(blocks.size()).actual()));
    String consequence =
        String.format(
            " biases %s: on such a panel it would put a true persistence of %s at %s, however many"
                + " units there were. ",
            estimator, ReferenceBias.PERSISTENCE, Words.rounded(actual, 2));
    if (Math.abs(actual - limit(biases, ReferenceBias::withGaps)) > matters) {
      return Optional.of(
          String.format(
              "The weights in %s shift over time within units, which%sUse weights that are constant"
                  + " within each unit, such as its mean or first weight.",
              Words.quote(model.settings().getOrDefault("weights", "")), consequence));
    }
    return Math.abs(actual - limit(biases, ReferenceBias::even)) > matters
            && sample.terms().stream().anyMatch(Term::holdsPastOutcome)
        ? Optional.of(
            "The units' usable rows have gaps, which"
                + consequence
                + "Use --where to keep one unbroken stretch of periods, or use gmm.")
        : Optional.empty();
  }

  /** What the combination gives in the reference model. */
  private double limit(List<ReferenceBias> biases, ToDoubleFunction<ReferenceBias> bias) {
    IntToDoubleFunction share =
        b ->
            combination.weight(b) * (ReferenceBias.PERSISTENCE + bias.applyAsDouble(biases.get(b)));
    return combination.constant() + IntStream.range(0, blocks.size()).mapToDouble(share).sum();
  }

  private Optional<String> shortUnits() {
    IntPredicate isShort =
        rows -> rows > 1 && blocks.stream().anyMatch(block -> block.length(rows) < 2);
    long units = Math.round(sample.lengths().sum(rows -> isShort.test(rows) ? 1 : 0));
    String doubt =
        "For %s, some block of %s has under two rows, so their bias does not cancel. Leave such"
            + " short units out.";
    return Optional.of(doubt.formatted(Words.count(units, "unit"), estimator))
        .filter(any -> units > 0);
  }
}
