package dev.panelkit.io.text;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.TableReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Delimited text. It takes any file that no other reader is surer of. The parser is our own because
 * it makes no string for a cell and shares a file among threads; on one thread it takes half the
 * time of FastCSV.
 */
final class TextReader extends Named implements TableReader {
  private static final Option<String> SEPARATOR =
      Option.text("separator", "One character, or tab or space; detected if empty");
  private static final Option<String> DECIMAL =
      Option.choice("decimal", "The decimal mark", "auto", "point", "comma");
  private static final Option<String> ENCODING =
      Option.text("encoding", "A character set such as windows-1251; detected if empty");

  private static final Option<Integer> TABLE =
      Option.integer(
          "table",
          "Which of several tables of the same columns, one below the other",
          1,
          1,
          10_000);

  TextReader() {
    super("text", "Delimited text: CSV, TSV and the like", SEPARATOR, DECIMAL, ENCODING, TABLE);
  }

  @Override
  public int confidence(String name, byte[] head) {
    return 1;
  }

  @Override
  public Table read(
      Path path, String source, ColumnRequest request, Options options, Execution execution)
      throws IOException {
    try (var file = new TextFile(path, source, options.get(ENCODING))) {
      Table.Builder table = Table.builder(source);
      var first = Header.find(file, request, options.get(SEPARATOR));
      Header header =
          StackedTables.find(file, first).choose(options.get(TABLE), file, first, table);
      var body = new Body(file, header, execution);
      List<ColumnRequest.Selected> columns = request.select(header.names(), source);
      Sieve sieve = request.rowTest().map(test -> new Sieve(header, test)).orElse(null);
      body.read(columns, sieve, options.get(DECIMAL), table);
      return table.build();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
