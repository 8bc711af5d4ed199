package dev.panelkit.io.stata;

import dev.panelkit.core.Internal;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Plugin;
import java.util.List;

/** Provides the reader of Stata files. */
@Internal
public final class StataPlugin implements Plugin {
  @Override
  public List<Class<? extends Extension>> extensions() {
    return List.of(StataReader.class);
  }
}
