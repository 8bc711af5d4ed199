package dev.panelkit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.engine.Panelkit;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a reader is told of the README's model. */
class AnswerTest {
  private static Run run(String... more) {
    return Run.fit(
        Run.PRODUC, "unemp ~ l(unemp) + d(log(gsp)) | state + year", "state", "year", more);
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void thePageIsShortAndIsTheOneInTheReadme() throws IOException {
    String page = run().result();
    assertTrue(page.lines().count() <= 40, page);
    assertTrue(Files.readString(Run.ROOT.resolve("README.md")).contains(page), page);
  }

  @Test
  void theDetailsAddRowsAndTestsAndChangeNoCoefficientRow() {
    String brief = run().result();
    String whole = run("--details").result();
    for (String more :
        List.of(
            "\npersistence ",
            "half-life",
            "all slopes are zero",
            "Within R-squared",
            "fe:cluster: With a lagged")) {
      assertTrue(whole.contains(more) && !brief.contains(more), more);
    }
    Function<String, List<String>> rows =
        page -> page.lines().skip(6).limit(8).map(line -> line.replaceAll(" +", " ")).toList();
    assertEquals(rows.apply(whole), rows.apply(brief));
  }

  @Test
  void marksShowACutIntervalAndThePValuesOfABootstrapOrAScoreTest() {
    String page = run().result();
    assertEquals(List.of("1.0000"), found("([\\d.]+)]†", page));
    assertTrue(
        page.lines().anyMatch(line -> line.matches(" +p-value +\\S+\\d +\\S+‡ +\\S+\\d +\\S+‡")),
        page);
    assertFalse(run("-m", "fe", "-m", "mwj").result().matches("(?s).*[†‡].*"));
    assertFalse(
        run("-m", "auto", "--format", "json")
            .result()
            .matches("(?s).*(\\dE-12|1\\.00000000000).*"));
  }

  @Test
  void aMuchLongerIntervalIsExplained() {
    String page =
        Run.fit(Run.PRODUC, "unemp ~ l(unemp) + l(d(log(gsp))) + I(year > 1979)", "state", "year")
            .result()
            .replaceAll("\\s+", " ");
    assertTrue(
        page.matches(
            ".*times as long as that of fixed effects, because the units share shocks.*Time effects"
                + " would.*"),
        page);
  }

  @Test
  void theMethodsParagraphSaysWhatIsOurOwnAndBibtexHasItsReferences() {
    String methods = run("--format", "methods").result();
    assertTrue(
        methods.contains("balanced panel of 48 units") && methods.contains("own constructions"),
        methods);
    assertEquals(
        found("(?m)^[^.\\n]+, .*?\\((\\d{4})\\)\\. [A-Z].*\\d\\.$", methods),
        found("year = \\{(\\d+)}", run("--format", "bibtex").result()));
    String published = run("-m", "hpj(of=mg):cluster", "--format", "methods").result();
    assertTrue(
        published.contains(
            "the half-panel jackknife of the mean group estimator (Dhaene and Jochmans 2015; Galvao"
                + " and Kato 2014; Pesaran and Smith 1995)"),
        published);
    assertFalse(published.contains("own constructions"));
    assertTrue(
        run("-m", "mg", "--format", "methods")
            .result()
            .contains("[Address these warnings here: Where a term responds"));
  }

  @Test
  void everyBundledMethodHasAFullName() {
    for (Extension extension : Panelkit.create().catalog().all(Extension.class)) {
      assertFalse(extension.summary().isEmpty(), extension.name());
      if (Set.of("estimator", "inference", "rule").contains(extension.kind())) {
        assertTrue(
            extension.description(Options.of(extension, Map.of())).title().contains(" "),
            extension.name());
      }
    }
  }

  @Test
  void aMethodHasOneColourInAllItsPlots() {
    String page = run("--format", "html").result();
    assertTrue(page.indexOf("What to report") < page.indexOf("<table"));
    List<String> path = found("stroke=\"(#\\w+)\" stroke-width=\"2.0\"", page);
    List<String> intervals = found("stroke=\"(#\\w+)\" stroke-width=\"2.5\"", page);
    assertEquals(Set.of(intervals.get(3)), Set.copyOf(path));
  }

  @ParameterizedTest
  @CsvSource({"--journal, --stars", "--format, csv"})
  void detailsAreRefusedWhereTheyHaveNoPlace(String option, String value) {
    assertTrue(run("--details", option, value).err().contains("--details has no place"));
  }

  @Test
  void latexKeepsTheHyphensOfAnOptionInAHeading() {
    String page = run("--format", "latex").result();
    assertTrue(page.contains("details has more") && !page.contains("--details"), page);
  }
}
