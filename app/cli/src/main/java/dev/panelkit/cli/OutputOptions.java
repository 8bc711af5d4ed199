package dev.panelkit.cli;

import dev.panelkit.core.InputException;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.ReportWriter;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.engine.internal.OutputFile;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a report goes, and in which format. */
final class OutputOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text (default), json, csv, markdown, latex, html, svg for plots, and methods or bibtex"
              + " for a paper.")
  private @Nullable String format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to a file, whose extension implies the format.")
  private @Nullable Path output;

  /** Checks the format and the place, so that a mistake shows before the work. */
  Destination open(Panelkit panelkit, Console console, List<Path> inputs) {
    Path path = output == null || output.toString().equals("-") ? null : output;
    OutputFile file = path == null ? null : new OutputFile(path, inputs);
    try {
      String chosen = format != null ? format : path == null ? "text" : implied(panelkit, path);
      panelkit.catalog().choose(ReportWriter.class, "format", chosen);
      return new Destination(panelkit, console, chosen, file);
    } catch (InputException e) {
      if (file != null) {
        file.close();
      }
      throw e;
    }
  }

  private static String implied(Panelkit panelkit, Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    List<ReportWriter> writers = panelkit.catalog().all(ReportWriter.class);
    for (ReportWriter writer : writers) {
      if (writer.fileExtensions().stream().anyMatch(ending -> name.endsWith("." + ending))) {
        return writer.name();
      }
    }
    if (!name.contains(".")) {
      return "text";
    }
    throw new InputException(
        "The extension of %s implies no format. Give --format: %s.",
        path, Words.list(writers.stream().map(Extension::name).toList()));
  }

  /** An open place for one report. */
  record Destination(Panelkit panelkit, Console console, String format, @Nullable OutputFile file)
      implements AutoCloseable {
    /** Whether the report is the plain table on standard output, to be read beside the remarks. */
    boolean isScreen() {
      return file == null && format.equals("text");
    }

    /** The format without its options. */
    String formatName() {
      return format.split("\\(", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    /** Opens the file of another option, which must not be this one. */
    OutputFile beside(String option, Path path, List<Path> inputs) {
      var other = new OutputFile(path, inputs);
      if (file != null && other.target().equals(file.target())) {
        other.close();
        throw new InputException("%s and --output both name %s. Name two files.", option, path);
      }
      return other;
    }

    void write(Report report) throws IOException {
      write(report, report, false);
    }

    boolean takesDetails() {
      ReportWriter writer =
          panelkit.catalog().choose(ReportWriter.class, "format", format).extension();
      return writer.options().stream().anyMatch(option -> option.name().equals("details"));
    }

    private static String withDetails(String format) {
      return format.contains("(")
          ? format.replaceFirst("\\(", "(details,").replace(",)", ")")
          : format + "(details)";
    }

    /** The formats that hold every figure in full, or none, have no style. */
    boolean takesStyle() {
      return !Set.of("json", "csv", "methods", "bibtex").contains(formatName());
    }

    void write(Report report, Report styled, boolean details) throws IOException {
      if (console.caller().isPresent()) {
        console.caller().get().receive(panelkit, report, styled, details);
        if (isScreen()) {
          return;
        }
      }
      String chosen = isScreen() ? "text(remarks=false)" : format;
      var text = new StringWriter();
      panelkit.write(
          takesStyle() ? styled : report,
          details && takesDetails() ? withDetails(chosen) : chosen,
          text);
      if (file == null) {
        console.out().append(text.getBuffer()).flush();
      } else {
        file.append(out -> out.append(text.getBuffer()));
        file.commit();
      }
    }

    @Override
    public void close() {
      if (file != null) {
        file.close();
      }
    }
  }
}
