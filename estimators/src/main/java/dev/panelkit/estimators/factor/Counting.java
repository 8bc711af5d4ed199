package dev.panelkit.estimators.factor;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;

/**
 * How often each of a design's clusters counts: once in the sample, and by its weight in a draw.
 */
@Internal
public interface Counting extends Serializable {
  Counting ONCE = design -> Matrices.ones(design.clusters());

  double[] of(Design design);
}
