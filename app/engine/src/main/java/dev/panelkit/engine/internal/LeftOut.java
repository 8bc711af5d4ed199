package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.Topic;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The methods that gave way. In a fit, one that the user named never does, nor does plain fixed
 * effects. At one horizon of a projection, any may.
 */
final class LeftOut {
  enum Stage {
    ESTIMATION,
    INFERENCE
  }

  private final List<Method> optional;
  private final Map<String, String> lost = new LinkedHashMap<>();

  /** Each default asks more of the data than the one before, so a stage's first reason serves. */
  private final Map<Stage, String> reasons = new EnumMap<>(Stage.class);

  LeftOut(List<Method> optional) {
    this.optional = optional;
  }

  /** Runs a stage of a method. If an optional method is refused, the reason is kept. */
  void attempt(Method method, Stage stage, Runnable work) {
    try {
      work.run();
    } catch (InputException e) {
      String blamed = (stage == Stage.INFERENCE ? method + ": " : "") + e.commandLineMessage();
      if (!optional.contains(method)) {
        throw stage == Stage.INFERENCE ? new InputException(blamed, e) : e;
      }
      lost.put(method.toString(), e.commandLineMessage());
      reasons.putIfAbsent(stage, blamed);
    }
  }

  /** Each one's own reason, by its name. */
  Map<String, String> refusals() {
    return Collections.unmodifiableMap(lost);
  }

  /** One line for all. */
  List<Diagnostic> diagnostics() {
    if (lost.isEmpty()) {
      return List.of();
    }
    String names =
        optional.stream()
            .map(Method::toString)
            .filter(lost::containsKey)
            .collect(Collectors.joining(" and "));
    String subject = lost.size() == 1 ? "column " + names + " is" : "columns " + names + " are";
    String message = "The default " + subject + " left out. " + String.join(" ", reasons.values());
    return List.of(new Diagnostic("default-left-out", message, Topic.of(Topic.Kind.LEFT_OUT)));
  }
}
