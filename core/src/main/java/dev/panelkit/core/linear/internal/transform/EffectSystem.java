package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.toolkit.Parts;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The normal equations (D′MD)γ = D′Mv of the effects that units share, where D are their dummies
 * and M takes out the units' own effects. D′MD is linear in some weights, which add up over the
 * parts of a panel, and which a draw replaces by its own.
 */
public interface EffectSystem {
  /** Announces that of a block of the whole panel. */
  static Supplier<EffectSystem> of(Parts<Frame> frames, Block block) {
    Parts<EffectGraph> graphs = frames.map(frame -> Objects.requireNonNull(frame.graph(block)));
    Optional<EffectGraph> whole = graphs.whole();
    return whole.isPresent() ? whole.get()::solver : PeriodSystem.of(graphs);
  }

  double[] weights();

  EffectSystem with(double[] weights);

  /**
   * The effects of a column v.
   *
   * @param sums D′Mv
   * @param squares v′Mv, against which an iteration's error is judged
   */
  double[] solve(double[] sums, double squares);

  /** The number of effects that are estimated. */
  int rank();
}
