package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Grouping;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Counts a frame's clusters and absorbed parameters, for the small-sample factors. */
public final class ParameterCount {
  private final Frame frame;
  private final Design design;

  public ParameterCount(Frame frame) {
    this.frame = frame;
    design = frame.design();
  }

  /** Those with an equation; of two ways, the fewer. */
  public long clusters() {
    return ways().isEmpty()
        ? IntStream.range(0, design.clusters()).filter(this::hasEquations).count()
        : ways().stream().mapToLong(this::levelsInUse).min().orElseThrow();
  }

  private boolean hasEquations(int cluster) {
    for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
      if (frame.length(unit) > 0) {
        return true;
      }
    }
    return false;
  }

  private List<Grouping> ways() {
    return design.crossedClusters().stream().limit(2).toList();
  }

  /**
   * What the effects add to K. Beside unit effects the rule is that of fixest: one constant, the
   * levels less one of each effect that nests in no way of clustering, and every unit's trends.
   * Other estimators count their dummies.
   */
  public int clusteredParameters() {
    return frame.kind() == UnitStep.Kind.WITHIN ? unnested(ways()) : (int) rank();
  }

  /** The same where the periods are a further way of clustering. */
  public int parametersBesidePeriods() {
    return frame.kind() != UnitStep.Kind.WITHIN && frame.effects().isEmpty()
        ? 0
        : unnested(List.of(design.byPeriod()));
  }

  /** The design's own clusters count as a way unless others cut across them. */
  private int unnested(List<Grouping> given) {
    boolean crossed = !design.crossedClusters().isEmpty();
    List<Grouping> effects = new ArrayList<>(design.sharedEffects());
    List<Grouping> ways = new ArrayList<>(given);
    if (crossed) {
      effects.add(design.byUnit());
    } else if (design.features().contains(Feature.FURTHER_EFFECTS)) {
      ways.add(design.byCluster());
    }
    effects.removeIf(effect -> ways.stream().anyMatch(way -> design.nests(effect, way)));
    long trends = design.trends() == 0 ? 0 : design.trends() * units().count();
    return Math.toIntExact(
        1 + trends + effects.stream().mapToLong(effect -> levelsInUse(effect) - 1).sum());
  }

  /** The rank of all the effects that are taken out, or an upper bound. */
  public long rank() {
    var maker = new OwnEffects(frame);
    int[] rows = new int[design.sample().longest()];
    EffectGraph graph = frame.graph(Block.WHOLE);
    return units()
            .mapToLong(unit -> maker.of(rows, frame.select(unit, Block.WHOLE, rows)).rank())
            .sum()
        + (graph == null ? 0 : graph.solver().rank());
  }

  public boolean knowsRank() {
    EffectGraph graph = frame.graph(Block.WHOLE);
    return graph == null || graph.solver().knowsRank();
  }

  private IntStream units() {
    return IntStream.range(0, design.units()).filter(unit -> frame.length(unit) > 0);
  }

  private long levelsInUse(Grouping grouping) {
    return levelsOf(grouping).cardinality();
  }

  /** Those that have an equation. */
  public BitSet levelsOf(Grouping grouping) {
    var used = new BitSet();
    int[] rows = new int[design.sample().longest()];
    int found = 0;
    for (int unit = 0; unit < design.units() && found < grouping.levels(); unit++) {
      for (int r = frame.select(unit, Block.WHOLE, rows) - 1; r >= 0; r--) {
        int level = grouping.level(rows[r]);
        found += used.get(level) ? 0 : 1;
        used.set(level);
      }
    }
    return used;
  }
}
