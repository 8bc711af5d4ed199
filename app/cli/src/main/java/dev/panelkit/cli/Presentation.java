package dev.panelkit.cli;

import dev.panelkit.cli.bridge.Caller;
import dev.panelkit.core.InputException;
import dev.panelkit.core.result.Report;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.engine.internal.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The table and the plot of a fit or a projection: their style, and where they go. */
final class Presentation {
  @Mixin private OutputOptions output;

  @Option(names = "--plot", paramLabel = "FILE", description = "Also write the plot, as SVG.")
  private @Nullable Path plot;

  @Option(names = "--details", description = "Show every note, test and derived row.")
  private boolean details;

  @Mixin private TableOptions table;

  /**
   * Checks the formats and the places, so that a mistake shows before the work.
   *
   * @param testsUnshown whether tests were asked for that the journal style would not show
   */
  Outlets open(Panelkit panelkit, Console console, List<Path> inputs, boolean testsUnshown) {
    OutputOptions.Destination destination = output.open(panelkit, console, inputs);
    try {
      requireFittingStyle(destination);
      if (testsUnshown && table.isAsked() && destination.takesStyle()) {
        throw new InputException(
            "The journal style has no place for --check, nor for --test in a projection. Leave out"
                + " either that or the table's options.");
      }
      if (plot != null
          && !String.valueOf(plot.getFileName()).toLowerCase(Locale.ROOT).endsWith(".svg")) {
        throw new InputException(
            "--plot writes SVG, and %s is named otherwise. End the name with .svg.", plot);
      }
      return new Outlets(
          destination,
          plot == null ? null : destination.beside("--plot", plot, inputs),
          table,
          details);
    } catch (InputException e) {
      destination.close();
      throw e;
    }
  }

  private void requireFittingStyle(OutputOptions.Destination destination) {
    String format = destination.formatName();
    if (details && !format.equals("json") && (table.isAsked() || !destination.takesDetails())) {
      throw new InputException(
          "--details has no place in %s. Leave it out, or use --format json for everything.",
          table.isAsked() ? "the journal style" : "the " + format + " format");
    }
    if (format.equals("svg") && table.setsTable()) {
      throw new InputException(
          "Of the table's options, a plot takes only --label and --keep. Leave the others out, or"
              + " write the table and give --plot.");
    }
    if (!destination.takesStyle() && (plot == null ? table.isAsked() : table.setsTable())) {
      throw new InputException(
          "The %s format has no journal style. Leave out the table's options, or choose text,"
              + " markdown, latex or html.",
          format);
    }
  }

  /** A sentence for each thing that was dropped. */
  static List<String> dropping(List<String> things) {
    return things.stream().map(what -> "Dropped " + what + ".").toList();
  }

  /** The open places. Neither file is replaced until both are ready. */
  record Outlets(
      OutputOptions.Destination destination,
      @Nullable OutputFile plot,
      TableOptions table,
      boolean details)
      implements AutoCloseable {

    boolean draws() {
      return plot != null
          || Set.of("html", "svg").contains(destination.formatName())
          || destination.console().caller().filter(Caller::wantsPage).isPresent();
    }

    /** Writes a report, and says on standard error what the reader would otherwise not see. */
    void write(
        Report whole,
        List<String> notes,
        List<String> dropped,
        List<String> advice,
        List<String> warnings)
        throws IOException {
      Console console = destination.console();
      Report report = console.caller().map(caller -> caller.focus(whole)).orElse(whole);
      Report styled = table.applyTo(report);
      notes.forEach(note -> console.note(note));
      if (!destination.isScreen() || table.isAsked()) {
        dropped.forEach(text -> console.note(text));
        advice.forEach(text -> console.note(text));
      }
      if (plot != null) {
        plot.append(out -> destination.panelkit().write(styled, "svg", out));
      }
      destination.write(report, styled, details);
      if (plot != null) {
        plot.commit();
      }
      warnings.forEach(warning -> console.warn(warning));
    }

    @Override
    public void close() {
      destination.close();
      if (plot != null) {
        plot.close();
      }
    }
  }
}
