package dev.panelkit.core.plugin;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** The option values given to an extension, checked against its declaration. */
public final class Options {
  private final String owner;
  private final Map<String, String> given;
  private final Map<String, Supplier<?>> values = new HashMap<>();

  private final List<Extension> involved = new ArrayList<>();

  /** Takes what resolves the text of an option that names another extension. */
  Options(
      Extension extension,
      Map<String, String> given,
      BiFunction<Option<?>, String, Choice<?>> resolver) {
    involved.add(extension);
    this.owner = extension.name();
    this.given = new LinkedHashMap<>(given);
    for (Option<?> option : extension.options()) {
      String text = given.getOrDefault(option.name(), option.defaultValue());
      if (option.kind == null) {
        Object value = option.parse(text, owner);
        values.put(option.name(), () -> value);
      } else if (given.containsKey(option.name())) {
        Choice<?> named = resolver.apply(option, text);
        values.put(option.name(), () -> named);
        this.given.put(option.name(), named.options().toString());
        involved.addAll(named.options().involved);
      } else {
        values.put(option.name(), () -> resolver.apply(option, text));
      }
    }
    for (String name : given.keySet()) {
      if (!values.containsKey(name)) {
        List<String> known = extension.options().stream().map(Option::name).toList();
        throw new InputException(
            "The %s %s has no option %s. %s",
            extension.kind(), owner, Words.quote(name), Words.suggest(name, known, "options"));
      }
    }
  }

  /** An option that names another extension finds it among the plugins on the class path. */
  public static Options of(Extension extension, Map<String, String> given) {
    return new Options(
        extension,
        given,
        (option, text) -> Catalog.load().resolve(option, text, List.of(extension)));
  }

  /** The extension, and all that its options name. */
  @Internal
  public List<Extension> involved() {
    return Collections.unmodifiableList(involved);
  }

  @SuppressWarnings("unchecked") // The value was parsed by the option of this name.
  public <T> T get(Option<T> option) {
    Supplier<String> fault = () -> owner + " does not declare the option " + option.name();
    return (T) requireNonNull(values.get(option.name()), fault).get();
  }

  /** The values that the user set. */
  public Map<String, String> given() {
    return Collections.unmodifiableMap(given);
  }

  /** The extension's name with the options given, as in {@code hpj(split=floor)}. */
  @Override
  public String toString() {
    var text = new StringJoiner(",", owner + "(", ")").setEmptyValue(owner);
    given.forEach((name, value) -> text.add(name + "=" + value));
    return text.toString();
  }
}
