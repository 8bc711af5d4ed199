package dev.panelkit.cli;

import dev.panelkit.cli.bridge.Caller;
import dev.panelkit.engine.Data;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file, and how to read it. */
final class DataOptions {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "Delimited text, Excel, .dta or .parquet, maybe zipped; - is standard input.")
  private Path file;

  @Option(
      names = "--member",
      paramLabel = "NAME",
      description = "The file to read in a zip archive that holds several tables.")
  private @Nullable String member;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The workbook's sheet, by name or by number from 1.")
  private @Nullable String sheet;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "The field separator: a character, tab or space (default: detected).")
  private @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark (default: detected).")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The character set, such as windows-1251 (default: detected).")
  private @Nullable String encoding;

  @Option(
      names = "--read",
      paramLabel = "NAME=VALUE",
      description = "Any other option of the file's reader. Repeatable.")
  private Map<String, String> others = new LinkedHashMap<>();

  @Option(
      names = "--subset",
      paramLabel = "EXPR",
      description =
          "Remove the rows that fail this, before duplicates are looked for and lags built.")
  private @Nullable String subset;

  @Option(
      names = "--missing",
      paramLabel = "CODE",
      split = ",",
      description = "Further codes for a missing value, such as -99 or B,C.")
  private String[] missing = {};

  @Option(
      names = "--series",
      paramLabel = "COLUMN",
      description = "The column that says which variable a row holds.")
  private @Nullable String series;

  @Option(
      names = "--values",
      paramLabel = "COLUMN",
      description = "With --series, the column of values, where the periods are in rows.")
  private @Nullable String values;

  @Option(
      names = "--drop-aggregates",
      description = "Leave out units that are known to be made of others, such as the world.")
  private boolean dropsAggregates;

  Data data(Console console) {
    Map<String, String> options = new LinkedHashMap<>(others);
    options.compute("member", (name, old) -> member == null ? old : member);
    options.compute("sheet", (name, old) -> sheet == null ? old : sheet);
    options.compute("separator", (name, old) -> separator == null ? old : separator);
    options.compute(
        "decimal",
        (name, old) ->
            decimal == null
                ? old
                : Map.of(".", "point", ",", "comma").getOrDefault(decimal, decimal));
    options.compute("encoding", (name, old) -> encoding == null ? old : encoding);
    Supplier<Data> named =
        () -> isStandardInput() ? Data.stream(console.in(), "standard input") : Data.file(file);
    Data data = console.caller().flatMap(Caller::frame).orElseGet(named);
    for (var option : options.entrySet()) {
      data = data.option(option.getKey(), option.getValue());
    }
    return (dropsAggregates ? data.dropAggregates() : data)
        .subset(subset)
        .missing(missing)
        .series(series)
        .values(values);
  }

  /** The files that no output may replace; standard input may be redirected from one. */
  List<Path> inputs() {
    return List.of(isStandardInput() ? Path.of("/dev/stdin") : file);
  }

  private boolean isStandardInput() {
    return file.toString().equals("-");
  }
}
