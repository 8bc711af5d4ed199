package dev.panelkit.testkit;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Grouping;
import dev.panelkit.core.toolkit.Parts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Splits a panel into parts, as Spark would, but in this process. Tasks and their results are
 * serialised on their way, so a task that captures too much fails here as it would there.
 */
public final class PanelParts {
  private PanelParts() {}

  /** Deals a design's clusters into parts in turn. Its only shared effects may be those of time. */
  public static DistributedDesign split(Design design, int count) {
    if (count < 1
        || count > design.clusters()
        || !DistributedDesign.FEATURES.containsAll(design.features())) {
      throw new IllegalArgumentException(
          String.format(
              "A design of %s clusters, with %s, cannot be split into %s parts.",
              design.clusters(), design.features(), count));
    }
    Grouping clusters = design.byCluster();
    List<Design> parts =
        IntStream.range(0, count)
            .mapToObj(part -> design.part(row -> clusters.level(row) % count == part))
            .toList();
    return new DistributedDesign(
        design.model(),
        design.terms(),
        design.sample(),
        design.clusters(),
        design.times(),
        new Several<>(parts));
  }

  private record Several<T>(List<T> values) implements Parts<T> {
    @Override
    public <R> Parts<R> map(Task<T, R> step) {
      return new Several<>(values.stream().map(value -> sent(step).on(value)).toList());
    }

    @Override
    public <R> R reduce(Task<T, R> task, Merge<R> merge) {
      return values.stream()
          .map(value -> sent(sent(task).on(value)))
          .reduce(sent(merge)::of)
          .orElseThrow();
    }

    @Override
    public Optional<T> whole() {
      return Optional.empty();
    }
  }

  @SuppressWarnings({
    "unchecked",
    "BanSerializableRead"
  }) // The bytes are those of the value itself.
  private static <V> V sent(V value) {
    var bytes = new ByteArrayOutputStream();
    try {
      try (var out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
        return (V) in.readObject();
      }
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "A task or its result cannot be sent to another machine: " + e, e);
    }
  }
}
