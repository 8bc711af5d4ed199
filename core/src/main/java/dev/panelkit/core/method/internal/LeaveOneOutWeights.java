package dev.panelkit.core.method.internal;

import dev.panelkit.core.design.Design;

/** Draw g gives cluster g weight 0 and all others weight 1. */
public record LeaveOneOutWeights() implements WeightSource {
  @Override
  public boolean isSparse() {
    return true;
  }

  @Override
  public Batch batch(Design design, int firstDraw, int lanes) {
    return (first, size, out) -> {
      for (int i = 0; i < size; i++) {
        for (int lane = 0; lane < lanes; lane++) {
          out[i][lane] = first + i == firstDraw + lane ? 0 : 1;
        }
      }
    };
  }
}
