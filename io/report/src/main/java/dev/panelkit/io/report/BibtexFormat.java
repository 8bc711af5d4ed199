package dev.panelkit.io.report;

import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.ReportWriter;
import dev.panelkit.core.result.Reference;
import dev.panelkit.core.result.Report;
import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.util.List;

/** The references of {@link MethodsFormat}, and the software itself. */
final class BibtexFormat extends Named implements ReportWriter {
  BibtexFormat() {
    super("bibtex", "The references of the format methods, for BibTeX");
  }

  @Override
  public List<String> fileExtensions() {
    return List.of("bib");
  }

  /** Double braces keep a title's capitals. */
  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    for (Reference source : MethodsFormat.references(MethodsFormat.fits(report))) {
      String names =
          Normalizer.normalize(String.join("", source.familyNames()), Normalizer.Form.NFD);
      out.write(
          """
          @article{%s%s,
            author = {%s},
            title = {{%s}},
            journal = {%s},
            year = {%s},
            volume = {%s},
            number = {%s},
            pages = {%s}
          }

          """
              .formatted(
                  names.replaceAll("[^A-Za-z]", ""),
                  source.year(),
                  Tex.escape(String.join(" and ", source.authors())),
                  Tex.escape(source.title()),
                  Tex.escape(source.journal()),
                  source.year(),
                  Tex.escape(source.volume()),
                  Tex.escape(source.number()),
                  Tex.escape(source.pages()).replace("-", "--"))
              .replace("  number = {},\n", ""));
    }
    out.write(
        """
        @misc{panelkit,
          key = {panelkit},
          title = {{panelkit: fixed-effects regression for dynamic panels}},
          note = {Version %s}
        }
        """
            .formatted(report.provenance().version()));
  }
}
