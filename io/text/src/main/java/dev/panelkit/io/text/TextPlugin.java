package dev.panelkit.io.text;

import dev.panelkit.core.Internal;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Plugin;
import java.util.List;

/** Provides the reader of delimited text. */
@Internal
public final class TextPlugin implements Plugin {
  @Override
  public List<Class<? extends Extension>> extensions() {
    return List.of(TextReader.class);
  }
}
