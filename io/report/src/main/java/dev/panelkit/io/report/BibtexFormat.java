package dev.panelkit.io.report;

import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Reference;
import dev.panelkit.core.result.Report;
import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.util.List;

/** The references of {@link MethodsFormat}, and the software itself. */
final class BibtexFormat extends Format {
  BibtexFormat() {
    super("bibtex", List.of("bib"), "The references of the format methods, for BibTeX");
  }

  /** Double braces keep a title's capitals. */
  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    for (Reference source : MethodsFormat.references(MethodsFormat.fits(report))) {
      String names =
          Normalizer.normalize(String.join("", source.familyNames()), Normalizer.Form.NFD);
      out.write("@article{" + names.replaceAll("[^A-Za-z]", "") + source.year());
      field("author", Tex.escape(String.join(" and ", source.authors())), out);
      field("title", "{" + Tex.escape(source.title()) + "}", out);
      field("journal", Tex.escape(source.journal()), out);
      field("year", String.valueOf(source.year()), out);
      field("volume", Tex.escape(source.volume()), out);
      field("number", Tex.escape(source.number()), out);
      field("pages", Tex.escape(source.pages()).replace("-", "--"), out);
      out.write("\n}\n\n");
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

  private static void field(String name, String value, Writer out) throws IOException {
    out.write(value.isEmpty() ? "" : ",\n  " + name + " = {" + value + "}");
  }
}
