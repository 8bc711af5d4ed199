package dev.panelkit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final String FORMULA = "unemp ~ l(unemp) + l(d(log(gsp)))";

  @TempDir Path folder;

  private static Run states(String... more) {
    return Run.fit(Run.PRODUC, FORMULA, "state", "year", more);
  }

  /** The figures are those of plm with vcovHC. */
  @Test
  void jsonHasTheFieldsOfTheContract() throws IOException {
    JsonNode document =
        new ObjectMapper()
            .readTree(
                states("-m", "fe:ccm", "--level", "0.9", "--level", "0.95", "--format", "json")
                    .result());
    assertEquals(1, document.get("schemaVersion").asInt());
    assertEquals("produc.csv", document.at("/provenance/source").asText());
    JsonNode result = document.at("/results/0");
    assertEquals(720, result.get("observations").asInt());
    assertEquals(0.545106, result.at("/coefficients/0/estimate").asDouble(), 1e-6);
    assertEquals(
        0.545106 - 1.644854 * 0.044825,
        result.at("/coefficients/0/intervals/0/lower").asDouble(),
        1e-5);
    assertEquals(1.664376, Math.sqrt(result.at("/covariance/1/1").asDouble()), 1e-6);
    assertTrue(
        result.at("/tests/0/denominatorDf").isNull()
            && result.get("dropped").isArray()
            && result.get("warnings").isArray());
  }

  @Test
  void theTableSaysWhatWasUsedAndWhatWasDropped() {
    String text = states().result();
    for (String expected :
        List.of(
            "720 of 816 rows used",
            "n = 48 (state), T = 15",
            "step 1 year",
            "hpj:bootstrap-t",
            "0.5451",
            "96 rows with a lag")) {
      assertTrue(text.contains(expected), expected);
    }
  }

  @Test
  void theThreadCountChangesNoDigit() {
    assertEquals(
        states("--threads", "1", "--format", "csv").result(),
        states("--threads", "7", "--format", "csv").result());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-m hjp; Did you mean 'hpj'",
        "-m hpj(split=up); both|floor|ceiling",
        "-m hpj:cr2; not defined for the estimator hpj",
        "--level 95; 0.95",
        "--reps 0; --reps",
        "--reps many; --reps",
        "--format pdf; formats",
        "--sheet 1; no option 'sheet'",
        "-m fe --predetermined gsp; --predetermined",
        "--wieghts emp; --weights",
        "-o no/such/folder.txt; folder",
        "--plugins nowhere; nowhere"
      })
  void badInputGetsOneMessageAndStatusTwo(String arguments, String expected) {
    Run run = states(arguments.split(" ", -1));
    assertEquals(
        List.of(2, "", 1L), List.of(run.status(), run.out(), run.err().lines().count()), run.err());
    assertTrue(run.err().startsWith("error: ") && run.err().contains(expected), run.err());
  }

  @Test
  void aDuplicateIsNamedByItsLines() throws IOException {
    Run run =
        Run.fit(
            Files.writeString(folder.resolve("d.csv"), "id,t,y\na,1,1\nb,1,2\na,2,3\n\nb,1,4\n"),
            "y ~ l(y)",
            "id",
            "t");
    assertTrue(
        run.status() == 2 && run.err().contains("id 'b' has t '1' twice, at line 3 and line 6"),
        run.err());
  }

  @Test
  void outputFilesAreWholeAndNeverTheInput() throws IOException {
    Path input = Files.copy(Path.of(Run.PRODUC), folder.resolve("in.csv"));
    Path output = Files.writeString(folder.resolve("out.md"), "old");
    for (String option : List.of("--output", "--fitted")) {
      assertEquals(2, Run.fit(input, FORMULA, "state", "year", option, input.toString()).status());
    }
    assertEquals(
        2, Run.fit(input, "unemp ~ nothing", "state", "year", "-o", output.toString()).status());
    assertEquals(
        List.of(-1L, "old", 2),
        List.of(
            Files.mismatch(input, Path.of(Run.PRODUC)),
            Files.readString(output),
            folder.toFile().list().length));
    assertEquals(
        "",
        states(
                "-m",
                "fe",
                "-o",
                output.toString(),
                "--fitted",
                folder.resolve("rows.csv").toString())
            .result());
    assertTrue(Files.readString(output).startsWith("## unemp"));
    assertEquals(721, Files.readAllLines(folder.resolve("rows.csv")).size());
  }

  @Test
  void readsGzipFromStandardInputAndRefusesItCutShort() throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      Files.copy(Path.of(Run.PRODUC), out);
    }
    String[] command = {
      "fit", "-", FORMULA, "--unit", "state", "--time", "year", "--format", "csv"
    };
    assertEquals(
        states("--format", "csv").result(), Run.withInput(packed.toByteArray(), command).result());
    assertEquals(2, Run.withInput(Arrays.copyOf(packed.toByteArray(), 9000), command).status());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "haven-8.dta",
        "haven-10.dta",
        "haven-12.dta",
        "haven-13.dta",
        "haven-14.dta",
        "haven-15.dta",
        "pandas-114.dta",
        "pandas-117.dta",
        "pandas-119.dta",
        "openpyxl-plain.xlsx",
        "openpyxl-dressed.xlsx",
        "duckdb-uncompressed.parquet",
        "duckdb-snappy.parquet",
        "duckdb-gzip.parquet",
        "duckdb-zstd.parquet",
        "duckdb-lz4.parquet"
      })
  void everyFormatGivesTheDigitsOfTheCsv(String name) {
    BiFunction<String, String, String> digits =
        (file, time) ->
            Run.fit(
                    Run.ROOT.resolve("io/fixtures").resolve(file),
                    "sales ~ l(sales) + price",
                    "firm",
                    time,
                    "--format",
                    "csv")
                .result();
    for (String time : List.of("year", "quarter", "month", "day")) {
      assertEquals(digits.apply("panel.csv", "year"), digits.apply(name, time), time);
    }
  }

  @Test
  void describesWithinAndBetweenVariation() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("d.csv"), "id,t,y,name\na,1,1,p\na,2,3,p\nb,1,4,\nb,2,,q\nb,5,8,q\n");
    JsonNode summary =
        new ObjectMapper()
            .readTree(
                Run.of(
                        "describe",
                        file.toString(),
                        "--unit",
                        "id",
                        "--time",
                        "t",
                        "--format",
                        "json")
                    .result());
    assertEquals(
        List.of(1, 2, 1, 1),
        Stream.of("/gaps", "/periodsInGaps", "/columns/0/missing", "/columns/1/missing")
            .map(at -> summary.at(at).asInt())
            .toList());
    assertEquals(Math.sqrt(8), summary.at("/columns/0/betweenSd").asDouble(), 1e-12);
    assertEquals(Math.sqrt(10.0 / 3), summary.at("/columns/0/withinSd").asDouble(), 1e-12);
  }

  @Test
  void simulateWritesTheColumnsOfTheContract() {
    List<String> lines =
        Run.of(
                "simulate",
                "--design",
                "ar(phi1=0.2,phi2=0.6)",
                "--runs",
                "5",
                "-m",
                "HPJ-CCM",
                "--format",
                "csv")
            .result()
            .lines()
            .toList();
    assertEquals(
        "design,n,T,method,truth,bias,sd,rmse,mean_se,sd_over_se,coverage,mean_length,runs,failed",
        lines.get(0));
    assertTrue(lines.get(1).startsWith("\"ar(phi1=0.2,phi2=0.6)\",50,12,HPJ-CCM,"), lines.get(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "describe", "simulate", "replicate", "plugins"})
  void everyCommandHasHelp(String command) {
    assertTrue(Run.of(command, "--help").result().contains("--threads"));
  }

  @Test
  void theProgressBarShowsOnlyOnATerminal() throws InterruptedException {
    List<StringWriter> streams = List.of(new StringWriter(), new StringWriter());
    List<Console> consoles =
        Stream.of(0, 1)
            .map(
                i ->
                    new Console(
                        InputStream.nullInputStream(),
                        new PrintWriter(Writer.nullWriter()),
                        new PrintWriter(streams.get(i)),
                        i == 0))
            .toList();
    consoles.forEach(console -> console.update("work", 1, 4));
    Thread.sleep(550);
    consoles.forEach(console -> console.update("work", 2, 4));
    assertTrue(streams.get(0).toString().contains(" 50%"));
    assertEquals("", streams.get(1).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"y ~ T", "y ~ x | T", "y ~ x | id[T]"})
  void aColumnThatDiffersFromTheTimeOnlyInCaseIsNotTakenForIt(String formula, @TempDir Path where)
      throws IOException {
    Path file =
        Files.writeString(
            where.resolve("twins.csv"), "id,t,T,x,y\na,1,0,1,2\na,2,1,3,1\nb,1,1,2,5\nb,2,1,7,3\n");
    assertTrue(
        Run.fit(file, formula, "id", "t").err().contains("'T' differs only in case from 't'"));
  }
}
