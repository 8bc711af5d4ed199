package dev.panelkit.io.parquet;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.TableReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Recognises Parquet files. The library that reads them is loaded only once one is met. */
final class ParquetReader extends Named implements TableReader {
  ParquetReader() {
    super("parquet", "Parquet, plain or packed with snappy, gzip, zstd or lz4");
  }

  @Override
  public int confidence(String name, byte[] head) {
    // A text file might start with these letters too, but not with a control byte after them.
    boolean marked =
        new String(head, StandardCharsets.ISO_8859_1).startsWith("PAR1")
            && head.length > 4
            && head[4] < ' '
            && head[4] != '\t';
    return marked ? 3 : name.endsWith(".parquet") ? 2 : 0;
  }

  @Override
  public boolean readsFolders() {
    return true;
  }

  @Override
  public Table read(
      Path file, String source, ColumnRequest columns, Options options, Execution execution)
      throws IOException {
    return ParquetFiles.read(file, source, columns, execution);
  }
}
