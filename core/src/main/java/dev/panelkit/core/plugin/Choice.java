package dev.panelkit.core.plugin;

import dev.panelkit.core.result.Description;

/** An extension with its options. */
public record Choice<T extends Extension>(T extension, Options options) {
  public Description description() {
    return extension.description(options);
  }
}
