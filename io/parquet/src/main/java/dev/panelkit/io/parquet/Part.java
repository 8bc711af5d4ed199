package dev.panelkit.io.parquet;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.ColumnFiller;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** One Parquet file, of which only the requested columns of each row group are read. */
final class Part implements AutoCloseable {
  private final ParquetFileReader reader;
  private final MessageType schema;

  Part(Path file, String source) throws IOException {
    var options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new Codecs(source))
            .usePageChecksumVerification(true)
            .build();
    reader = new ParquetFileReader(new LocalInputFile(file), options);
    schema = reader.getFileMetaData().getSchema();
  }

  List<String> names() {
    return schema.getFields().stream().map(Type::getName).toList();
  }

  Type type(String column) {
    return schema.getType(column);
  }

  long rows() {
    return reader.getRecordCount();
  }

  /** Adds its rows to the fillers of some columns, by their names. */
  void fill(Map<String, List<ColumnFiller>> fillers, Consumer<String> notes, Execution execution)
      throws IOException {
    var stored = new Annotations(reader.getFileMetaData().getKeyValueMetaData());
    reader.setRequestedSchema(
        new MessageType(schema.getName(), fillers.keySet().stream().map(this::type).toList()));
    for (PageReadStore group = reader.readNextRowGroup();
        group != null;
        group = reader.readNextRowGroup()) {
      for (var field : fillers.entrySet()) {
        execution.check();
        ColumnDescriptor column = schema.getColumnDescription(new String[] {field.getKey()});
        var copier = Values.copier(column.getPrimitiveType(), stored, notes);
        copy(group, column, copier, field.getValue());
      }
    }
  }

  private static void copy(
      PageReadStore group,
      ColumnDescriptor column,
      BiConsumer<ColumnReader, ColumnFiller> copier,
      List<ColumnFiller> fillers)
      throws IOException {
    if (group.getPageReader(column).getTotalValueCount() != group.getRowCount()) {
      throw new IOException("its columns differ in length");
    }
    ColumnReader values =
        new ColumnReaderImpl(
            column, group.getPageReader(column), new PrimitiveConverter() {}, null);
    for (long row = 0; row < group.getRowCount(); row++, values.consume()) {
      for (ColumnFiller filler : fillers) {
        if (values.getCurrentDefinitionLevel() < column.getMaxDefinitionLevel()) {
          filler.missing();
        } else {
          copier.accept(values, filler);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
