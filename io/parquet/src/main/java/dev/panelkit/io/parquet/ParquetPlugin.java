package dev.panelkit.io.parquet;

import dev.panelkit.core.Internal;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Plugin;
import java.util.List;

/** Provides the reader of Parquet files. */
@Internal
public final class ParquetPlugin implements Plugin {
  @Override
  public List<Class<? extends Extension>> extensions() {
    return List.of(ParquetReader.class);
  }
}
