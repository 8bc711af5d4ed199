package dev.panelkit.core.plugin;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An option that an extension declares.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String type;
  private final String fallback;
  private final String help;
  private final Function<String, Optional<T>> parser;

  /** The kind of extension that it names, if it names one. */
  final @Nullable Class<? extends Extension> kind;

  private Option(
      String name,
      String type,
      String fallback,
      String help,
      Function<String, Optional<T>> parser) {
    this(name, type, fallback, help, parser, null);
  }

  private Option(
      String name,
      String type,
      String fallback,
      String help,
      Function<String, Optional<T>> parser,
      @Nullable Class<? extends Extension> kind) {
    this.kind = kind;
    this.name = name;
    this.type = type;
    this.fallback = fallback;
    this.help = help;
    this.parser = parser;
  }

  /** One of some words, of which the first is the default. */
  public static Option<String> choice(String name, String help, String... words) {
    List<String> allowed = List.of(words);
    return new Option<>(
        name,
        String.join("|", words),
        words[0],
        help,
        text -> Optional.of(text).filter(allowed::contains));
  }

  public static Option<Boolean> flag(String name, String help, boolean fallback) {
    return new Option<>(
        name,
        "true|false",
        Boolean.toString(fallback),
        help,
        text ->
            Optional.of(text.toLowerCase(Locale.ROOT))
                .filter(t -> t.equals("true") || t.equals("false"))
                .map(Boolean::valueOf));
  }

  public static Option<Integer> integer(
      String name, String help, int fallback, int least, int most) {
    return new Option<>(
        name,
        least + ".." + most,
        Integer.toString(fallback),
        help,
        text -> whole(text, least, most));
  }

  /** A whole number that the extension chooses itself unless one is given. */
  public static Option<OptionalInt> integerOrAuto(String name, String help, int least, int most) {
    return new Option<>(
        name,
        "auto|" + least + ".." + most,
        "auto",
        help,
        text ->
            text.equals("auto")
                ? Optional.of(OptionalInt.empty())
                : whole(text, least, most).map(OptionalInt::of));
  }

  public static Option<Double> number(String name, String help, double fallback) {
    return new Option<>(
        name,
        "number",
        Words.plain(fallback),
        help,
        text -> Optional.of(Cells.number(text).orElse(Double.NaN)).filter(Double::isFinite));
  }

  /** Any text; empty by default. */
  public static Option<String> text(String name, String help) {
    return new Option<>(name, "text", "", help, Optional::of);
  }

  /** Another extension, which may have options of its own, as in {@code of=name(steps=2)}. */
  public static <E extends Extension> Option<Choice<E>> extension(
      String name, String help, Class<E> kind, String fallback) {
    String noun = kind.getSimpleName().toLowerCase(Locale.ROOT);
    return new Option<>(name, noun, fallback, help, text -> Optional.empty(), kind);
  }

  private static Optional<Integer> whole(String text, int least, int most) {
    return Optional.of(text)
        .filter(t -> t.matches("-?\\d{1,9}"))
        .map(Integer::valueOf)
        .filter(v -> v >= least && v <= most);
  }

  public String name() {
    return name;
  }

  /** The values that it takes, in words. */
  public String type() {
    return type;
  }

  public String defaultValue() {
    return fallback;
  }

  public String help() {
    return help;
  }

  T parse(String text, String owner) {
    return parser
        .apply(text)
        .orElseThrow(
            () ->
                new InputException(
                    "The option %s of %s cannot be %s. Give %s=%s.",
                    name, owner, Words.quote(text), name, type.equals("number") ? "NUMBER" : type));
  }
}
