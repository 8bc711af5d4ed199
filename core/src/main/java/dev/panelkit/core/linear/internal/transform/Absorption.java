package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.toolkit.Parts;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The working columns of a frame on one block, net of their shared effects.
 *
 * @param shared null if the frame has none
 */
public record Absorption(Frame frame, Basis basis, Block block, @Nullable SharedEffects shared) {
  /** That of all the rows of a panel that is at hand. */
  public static Absorption of(Frame frame, Basis basis) {
    if (frame.effects().isEmpty()) {
      return new Absorption(frame, basis, Block.WHOLE, null);
    }
    Parts<Frame> whole = Parts.of(frame);
    Supplier<EffectSystem> system = EffectSystem.of(whole, Block.WHOLE);
    var shared = SharedEffects.of(whole, system, basis, Block.WHOLE, frame.design().execution());
    return new Absorption(frame, basis, Block.WHOLE, shared.get());
  }

  /** Which of the basis's coefficients are reported: all but any dummies for time effects. */
  public int[] shown() {
    IntPredicate isDummy = j -> frame.isDummy(basis.id(basis.reported()[j]));
    return IntStream.range(0, basis.terms()).filter(isDummy.negate()).toArray();
  }

  public @Nullable EffectGraph graph() {
    return frame.graph(block);
  }

  /** By level, the shared effects of a working column, of which there must be some. */
  public double[] effects(int place) {
    return Objects.requireNonNull(shared).effects()[place];
  }

  /** A reader of the rows, for one thread. */
  public UnitRows rows() {
    return new UnitRows(frame, basis, block, shared == null ? null : shared.effects());
  }
}
