package dev.panelkit.io.report;

import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.ReportWriter;
import java.util.List;

/** A bundled format, which knows the endings of its files. */
abstract class Format extends Named implements ReportWriter {
  private final List<String> endings;

  Format(String name, List<String> endings, String summary, Option<?>... options) {
    super(name, summary, options);
    this.endings = endings;
  }

  @Override
  public List<String> fileExtensions() {
    return endings;
  }
}
