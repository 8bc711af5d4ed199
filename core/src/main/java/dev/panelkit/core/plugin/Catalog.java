package dev.panelkit.core.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Words;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The installed extensions. Immutable, and safe to share between threads. */
public final class Catalog {
  private static final Pattern CALL =
      Pattern.compile("\\s*+([^()\\s]++)\\s*+(?:\\((.*)\\))?\\s*+", Pattern.DOTALL);
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]*");

  private final Map<String, Extension> extensions = new LinkedHashMap<>();
  private final Map<String, String> labels = new LinkedHashMap<>();

  /** The bundled extensions whose names a plugin has too. */
  private final List<Extension> displaced = new ArrayList<>();

  private final Map<String, String> bundledLabels = new LinkedHashMap<>();

  /** A rule asks for these in every replication of a simulation. */
  private final Map<Class<?>, List<Extension>> byKind = new ConcurrentHashMap<>();

  private Catalog() {}

  /** Finds the class path's plugins, and builds their extensions and services without Guice. */
  public static Catalog load() {
    var builder = new PlainBuilder();
    return load(
        Catalog.class.getClassLoader(),
        types -> types.stream().<Extension>map(builder::build).toList());
  }

  /** Finds the plugins that a class loader sees, and has a factory build each one's extensions. */
  public static Catalog load(
      ClassLoader loader, Function<List<Class<? extends Extension>>, List<Extension>> factory) {
    var catalog = new Catalog();
    for (var provider : ServiceLoader.load(Plugin.class, loader).stream().toList()) {
      try {
        Plugin plugin = provider.get();
        factory.apply(plugin.extensions()).forEach(catalog::add);
        plugin.methodLabels().forEach((label, text) -> catalog.add(label, text, provider.type()));
      } catch (InputException e) {
        throw e;
      } catch (Exception | LinkageError | ServiceConfigurationError e) {
        String failure = origin(provider.type()) + " failed to load: " + rootCause(e);
        throw new InputException("The plugin in " + failure + ". Rebuild or remove the jar.", e);
      }
    }
    catalog.bundledLabels.forEach(catalog.labels::putIfAbsent);
    return catalog;
  }

  private void add(String label, String method, Class<?> plugin) {
    if ((isBundled(plugin) ? bundledLabels : labels)
            .putIfAbsent(label.toUpperCase(Locale.ROOT), method)
        != null) {
      throw new InputException(
          "The method label %s from %s is taken. Rename it, or remove the jar.",
          label, origin(plugin));
    }
  }

  /** A plugin keeps its name, even if a later release bundles the same one. */
  private void add(Extension extension) {
    if (!NAME.matcher(extension.name()).matches()) {
      throw new InputException(
          "The %s in %s is named %s. A name has lower-case letters, digits and hyphens.",
          extension.kind(), origin(extension.getClass()), Words.quote(extension.name()));
    }
    Extension earlier = extensions.putIfAbsent(key(extension), extension);
    if (earlier != null && isBundled(earlier) != isBundled(extension)) {
      displaced.add(isBundled(earlier) ? earlier : extension);
      extensions.put(key(extension), isBundled(earlier) ? extension : earlier);
    } else if (earlier != null) {
      throw new InputException(
          "The %s %s is defined both in %s and in %s. Rename one, or remove its jar.",
          extension.kind(),
          Words.quote(extension.name()),
          origin(earlier.getClass()),
          origin(extension.getClass()));
    }
  }

  private static String key(Extension extension) {
    return extension.kind() + " " + extension.name();
  }

  /** The catalog in which names mean what panelkit's own rules and defaults take them to. */
  @Internal
  public Catalog bundledFirst() {
    if (displaced.isEmpty()) {
      return this;
    }
    var view = new Catalog();
    Stream.concat(extensions.values().stream(), displaced.stream())
        .forEach(own -> view.extensions.put(key(own), own));
    view.labels.putAll(labels);
    return view;
  }

  /** The catalog in which an extension means the names of others. */
  @Internal
  public Catalog seenBy(Extension extension) {
    return isBundled(extension) ? bundledFirst() : this;
  }

  /** The extensions of plugins that have taken the name of a bundled one. */
  @Internal
  public List<Extension> namesakes() {
    return displaced.stream().map(own -> extensions.getOrDefault(key(own), own)).toList();
  }

  /** Every extension of a kind, in the order found. */
  @SuppressWarnings("unchecked") // Each list holds instances of its key.
  public <T extends Extension> List<T> all(Class<T> kind) {
    return (List<T>)
        byKind.computeIfAbsent(
            kind, any -> extensions.values().stream().filter(kind::isInstance).toList());
  }

  /** Resolves text such as {@code hpj(split=floor)}; messages call the kind by the noun. */
  public <T extends Extension> Choice<T> choose(Class<T> kind, String noun, String text) {
    return choose(kind, noun, text, List.of());
  }

  /** Resolves an option's value for the last of some extensions, each named by the one before. */
  Choice<?> resolve(Option<?> option, String text, List<Extension> outer) {
    try {
      return choose(requireNonNull(option.kind), option.type(), text, outer);
    } catch (InputException e) {
      String setting = outer.get(0).name() + "(" + option.name() + "=" + text + ")";
      throw outer.size() > 1
          ? e
          : new InputException("In " + Words.quote(setting) + ": " + e.commandLineMessage(), e);
    }
  }

  private <T extends Extension> Choice<T> choose(
      Class<T> kind, String noun, String text, List<Extension> outer) {
    Matcher call = CALL.matcher(text);
    List<String> settings =
        call.matches() ? split(Objects.toString(call.group(2), ""), ',') : List.of();
    if (settings.isEmpty()) {
      throw new InputException(
          "Cannot read the %s %s. Write name or name(option=value, ...).", noun, Words.quote(text));
    }
    List<T> known = all(kind);
    List<String> names = known.stream().map(Extension::name).toList();
    String name = call.group(1);
    int place = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (place < 0) {
      throw new InputException(
          "There is no %s %s. %s", noun, Words.quote(name), Words.suggest(name, names, noun + "s"));
    }
    T found = known.get(place);
    if (outer.contains(found)) {
      throw new InputException(
          "%s is named inside itself, which is circular. Name another %s.", found.name(), noun);
    }
    Map<String, String> given = new LinkedHashMap<>();
    if (call.group(2) != null && !call.group(2).isBlank()) {
      for (String setting : settings) {
        // A bare name switches a flag on.
        String[] pair = (setting.contains("=") ? setting : setting + "=true").split("=", 2);
        if (given.put(pair[0].strip(), pair[1].strip()) != null) {
          throw new InputException(
              "%s sets %s twice. Give it once.", Words.quote(text), pair[0].strip());
        }
      }
    }
    List<Extension> chain = Stream.concat(outer.stream(), Stream.of(found)).toList();
    var options = new Options(found, given, (option, value) -> resolve(option, value, chain));
    return new Choice<>(
        guard(options.involved(), () -> kind.cast(found.configured(options))), options);
  }

  /** Splits at a separator outside brackets. It gives nothing if the brackets do not match. */
  @Internal
  public static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int from = 0;
    for (int at = 0; at < text.length() && depth >= 0; at++) {
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      if (depth == 0 && text.charAt(at) == separator) {
        parts.add(text.substring(from, at));
        from = at + 1;
      }
    }
    parts.add(text.substring(from));
    return depth == 0 ? parts : List.of();
  }

  /** The methods that go by other names, by upper-case label. */
  public Map<String, String> methodLabels() {
    return Collections.unmodifiableMap(labels);
  }

  /** The jar that a class came from. */
  @Internal
  public static String origin(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return type.getName();
    }
    String path =
        java.net.URLDecoder.decode(source.getLocation().getPath().replace("+", "%2B"), UTF_8);
    return path.endsWith("/") ? path : path.substring(path.lastIndexOf('/') + 1);
  }

  /** Runs work that calls extensions. If it fails, the jars of any outside ones are named. */
  @Internal
  public static <T> T guard(List<? extends Extension> called, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
      String outsiders =
          called.stream()
              .filter(extension -> !isBundled(extension))
              .map(extension -> key(extension) + " from " + origin(extension.getClass()))
              .collect(Collectors.joining(" or the "));
      if (outsiders.isEmpty()) {
        throw e;
      }
      throw new InputException(
          "The " + outsiders + " failed: " + rootCause(e) + ". Report this to the plugin's author.",
          e);
    }
  }

  /** Whether an extension is panelkit's own. */
  @Internal
  public static boolean isBundled(Extension extension) {
    return isBundled(extension.getClass());
  }

  private static boolean isBundled(Class<?> type) {
    return type.getName().startsWith("dev.panelkit.")
        && Objects.equals(type.getClassLoader(), Catalog.class.getClassLoader());
  }

  private static String rootCause(Throwable failure) {
    return failure.getCause() == null
        ? Words.oneLine(failure.toString())
        : rootCause(failure.getCause());
  }
}
