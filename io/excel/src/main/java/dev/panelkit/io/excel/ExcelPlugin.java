package dev.panelkit.io.excel;

import dev.panelkit.core.Internal;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Plugin;
import java.util.List;

/** Provides the reader of Excel workbooks. */
@Internal
public final class ExcelPlugin implements Plugin {
  @Override
  public List<Class<? extends Extension>> extensions() {
    return List.of(ExcelReader.class);
  }
}
