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

/** An option that an extension declares. */
public final class Option<T> {
  private final String name;
  private final String type;
  private final String fallback;
  private final String help;
  private final Function<String, Optional<T>> parser;

  /** The kind of extension that it names, if it names one. Only its factory sets it. */
  @Nullable Class<? extends Extension> kind;

  private Option(
      String name,
      String type,
      Object fallback,
      String help,
      Function<String, Optional<T>> parser) {
    this.name = name;
    this.type = type;
    this.fallback = fallback.toString();
    this.help = help;
    this.parser = parser;
  }

  /** One of some words, of which the first is the default. */
  public static Option<String> choice(String name, String help, String... words) {
    List<String> allowed = List.of(words);
    String type = String.join("|", words);
    return new Option<>(
        name, type, words[0], help, text -> Optional.of(text).filter(allowed::contains));
  }

  public static Option<Boolean> flag(String name, String help, boolean fallback) {
    return new Option<>(name, "true|false", fallback, help, Option::truth);
  }

  public static Option<Integer> integer(
      String name, String help, int fallback, int least, int most) {
    return new Option<>(
        name, least + ".." + most, fallback, help, text -> whole(text, least, most));
  }

  /** A whole number that the extension chooses itself unless one is given. */
  public static Option<OptionalInt> integerOrAuto(String name, String help, int least, int most) {
    Function<String, Optional<OptionalInt>> parser =
        text ->
            text.equals("auto")
                ? Optional.of(OptionalInt.empty())
                : whole(text, least, most).map(OptionalInt::of);
    return new Option<>(name, "auto|" + least + ".." + most, "auto", help, parser);
  }

  public static Option<Double> number(String name, String help, double fallback) {
    return new Option<>(name, "number", Words.plain(fallback), help, Option::finite);
  }

  /** Any text; empty by default. */
  public static Option<String> text(String name, String help) {
    return new Option<>(name, "text", "", help, Optional::of);
  }

  /** Another extension, which may have options of its own, as in {@code of=name(steps=2)}. */
  public static <E extends Extension> Option<Choice<E>> extension(
      String name, String help, Class<E> kind, String fallback) {
    String noun = kind.getSimpleName().toLowerCase(Locale.ROOT);
    var option = new Option<Choice<E>>(name, noun, fallback, help, text -> Optional.empty());
    option.kind = kind;
    return option;
  }

  private static Optional<Boolean> truth(String text) {
    return Optional.of(Boolean.valueOf(text)).filter(any -> text.matches("(?i)true|false"));
  }

  private static Optional<Double> finite(String text) {
    return Optional.of(Cells.number(text).orElse(Double.NaN)).filter(Double::isFinite);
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
    Optional<T> value = parser.apply(text);
    if (value.isEmpty()) {
      throw new InputException(
          "The option %s of %s cannot be %s. Give %s=%s.",
          name, owner, Words.quote(text), name, type.equals("number") ? "NUMBER" : type);
    }
    return value.get();
  }
}
