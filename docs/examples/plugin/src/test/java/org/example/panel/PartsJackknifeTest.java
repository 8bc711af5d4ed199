package org.example.panel;

import dev.panelkit.core.method.Estimator;
import dev.panelkit.testkit.EstimatorContract;

class PartsJackknifeTest extends EstimatorContract {
  @Override
  protected Estimator estimator() {
    return new PartsJackknife();
  }
}
