package dev.panelkit.core.plugin;

import dev.panelkit.core.InputException;
import dev.panelkit.core.result.Report;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes reports in one format. */
public interface ReportWriter extends Extension {
  @Override
  default String kind() {
    return "format";
  }

  /** The endings, without the dot, of file names that imply this format. */
  List<String> fileExtensions();

  /** Writes a report, or throws {@link InputException} for a kind that the format cannot hold. */
  void write(Report report, Options options, Writer out) throws IOException;
}
