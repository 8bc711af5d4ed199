package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.Grouping;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

  /**
   * By the design's effect and level, the shared effects of a combination of the columns. Beside
   * unit effects, those of each effect's first level are zero. So is an effect that others span.
   */
  public double[][] sharedEffects(double[] multipliers) {
    List<Grouping> all = frame.design().sharedEffects();
    double[][] effects =
        all.stream().map(effect -> new double[effect.levels()]).toArray(double[][]::new);
    EffectGraph links = graph();
    if (shared == null || links == null) {
      return effects;
    }
    double[] combined = Matrices.times(Matrices.transposed(shared.effects()), multipliers);
    double origin =
        IntStream.range(0, basis.width())
            .mapToDouble(place -> multipliers[place] * frame.origin(basis.id(place)))
            .sum();
    for (int f = 0; f < frame.effects().size(); f++) {
      int first = links.firstLevel(f);
      double anchor = frame.kind() == UnitStep.Kind.WITHIN ? combined[first] : 0;
      double constant = f == 0 ? origin : 0;
      Arrays.setAll(
          effects[all.indexOf(frame.effects().get(f))],
          level -> constant + (combined[first + level] - anchor));
    }
    return effects;
  }
}
