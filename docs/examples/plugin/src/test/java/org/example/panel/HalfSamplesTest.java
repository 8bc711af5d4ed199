package org.example.panel;

import dev.panelkit.core.method.Inference;
import dev.panelkit.testkit.InferenceContract;

class HalfSamplesTest extends InferenceContract {
  @Override
  protected Inference inference() {
    return new HalfSamples();
  }
}
