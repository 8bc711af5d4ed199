package dev.panelkit.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An option of the command line as a message names it, so that other front ends can spell it in
 * their own way.
 *
 * @param name without its dashes
 * @param value what follows it, without quotes, if that is plainly its value
 * @param isNumber whether the value is written as one
 */
@Internal
public record OptionMention(String name, Optional<String> value, boolean isNumber) {
  private static final String SETTERS = "META-INF/panelkit/setters.properties";

  /** The user's own text, in quotes, is passed over. */
  private static final Pattern OPTION =
      Pattern.compile(
          "(?<!\\w)'.*?'(?!\\w)|(?<![\\w-])--(?<name>[a-z][a-z-]*)(?:"
              + "\\s+(?:(?<number>-?\\d+(?:\\.\\d+)?)\\b|'(?<quoted>[^']*)'"
              + "|(?<word>year|half-year|quarter|month|week|day|consecutive|dmy|mdy|ymd|point|comma)\\b))?");

  /** Replaces each mention for which there is another spelling. */
  public static String reword(String message, Function<OptionMention, Optional<String>> spelling) {
    Matcher found = OPTION.matcher(message);
    return found.replaceAll(
        match -> Matcher.quoteReplacement(of(found).flatMap(spelling).orElse(match.group())));
  }

  /** The call that sets it in a program. */
  Optional<String> setter() {
    String text = value.map(given -> '"' + given + '"').orElse("");
    return Optional.ofNullable(setters().getProperty(name))
        .map(call -> text.isEmpty() ? call.replace(", {text}", ", ...") : call)
        .map(call -> call.replace("{}", isNumber ? value.orElse("") : "{text}"))
        .map(call -> call.replace("{text}", text));
  }

  /** Those of all the modules on the class path. */
  private static Properties setters() {
    var all = new Properties();
    for (URL file : OptionMention.class.getClassLoader().resources(SETTERS).toList()) {
      try (InputStream in = file.openStream()) {
        all.load(in);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return all;
  }

  private static Optional<OptionMention> of(Matcher found) {
    Optional<String> value =
        Stream.of("number", "quoted", "word").map(found::group).filter(Objects::nonNull).findAny();
    return Optional.ofNullable(found.group("name"))
        .map(name -> new OptionMention(name, value, found.group("number") != null));
  }
}
