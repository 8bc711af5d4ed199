package dev.panelkit.spark;

import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Resampling;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.Plugin;
import java.util.List;
import org.apache.spark.TaskContext;

/**
 * The percentile bootstrap with exponential weights, whose tasks all fail at their first attempt.
 */
public final class FlakyPlugin implements Plugin, Inference {
  @Override
  public List<Class<? extends Extension>> extensions() {
    return List.of(FlakyPlugin.class);
  }

  @Override
  public String name() {
    return "flaky";
  }

  @Override
  public String summary() {
    return "Fails once in each task";
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    return Uncertainty.percentile(
        fit,
        fit.coefficients(),
        fit.resample(
            Resampling.independent(
                randomness,
                1,
                probability -> {
                  if (TaskContext.get().attemptNumber() == 0 && probability > 0.99) {
                    throw new IllegalStateException("a planned failure in mid-draw");
                  }
                  return -StrictMath.log(1 - probability);
                })),
        "");
  }
}
