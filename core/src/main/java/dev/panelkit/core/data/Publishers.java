package dev.panelkit.core.data;

import dev.panelkit.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What is particular to the files of the World Bank, Eurostat and others, from publishers.tsv. */
@Internal
public final class Publishers {
  private static final List<Fact> FACTS = read();

  /** A row of that table, whose comments explain each kind. The detail may be empty. */
  public record Fact(String publisher, String kind, String text, String detail) {}

  private Publishers() {}

  private static List<Fact> read() {
    try (InputStream in =
        Objects.requireNonNull(Publishers.class.getResourceAsStream("publishers.tsv"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> (line + "\t").split("\t", -1))
          .map(fields -> new Fact(fields[0], fields[1], fields[2], fields[3]))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Fact> facts(String... kinds) {
    return FACTS.stream().filter(fact -> List.of(kinds).contains(fact.kind)).toList();
  }

  public static List<String> texts(String... kinds) {
    return facts(kinds).stream().map(Fact::text).toList();
  }

  /** What matches any pattern of a kind. */
  public static Pattern pattern(String kind) {
    return Pattern.compile(texts(kind).stream().collect(Collectors.joining(")|(?:", "(?:", ")")));
  }
}
