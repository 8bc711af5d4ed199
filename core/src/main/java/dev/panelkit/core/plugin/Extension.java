package dev.panelkit.core.plugin;

import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.result.Description;
import java.util.List;

/** Something that users choose by name. All threads share an instance, so it must hold no state. */
public interface Extension {
  /** The family in which the name must be unique, such as "estimator". */
  String kind();

  /** Lower-case letters, digits and hyphens. */
  String name();

  /** One line for {@code panelkit plugins}. */
  String summary();

  /** The options that it takes; any other is refused. */
  default List<Option<?>> options() {
    return List.of();
  }

  /**
   * What some options make of it, for an extension whose features or abilities depend on them. The
   * result is of the same kind, and is called with those options.
   */
  default Extension configured(Options options) {
    return this;
  }

  /**
   * Its full name and sources under some options. By default they are read from a file {@code
   * descriptions.properties} in its package or one above it, whose keys the manual lists.
   */
  default Description description(Options options) {
    return Descriptions.of(this, options);
  }

  /** Further columns that it needs from the data, to read through its design. */
  default ColumnRequest columns(Options options) {
    return ColumnRequest.of(List.of(), List.of());
  }
}
