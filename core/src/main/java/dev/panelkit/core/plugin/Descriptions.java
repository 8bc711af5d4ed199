package dev.panelkit.core.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.core.result.Description;
import dev.panelkit.core.result.Reference;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads an extension's description from the file in its package, or in one above that. */
final class Descriptions {
  private static final ClassValue<Properties> FILES =
      new ClassValue<>() {
        @Override
        protected Properties computeValue(Class<?> type) {
          return load(type, type.getPackageName());
        }
      };

  private Descriptions() {}

  private static Properties load(Class<?> type, String folder) {
    var file = new Properties();
    try (var in =
        type.getResourceAsStream("/" + folder.replace('.', '/') + "/descriptions.properties")) {
      if (in != null) {
        file.load(new InputStreamReader(in, UTF_8));
      }
      return in == null && folder.contains(".")
          ? load(type, folder.substring(0, folder.lastIndexOf('.')))
          : file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each option amends it by its value's entry or else, unless that is its default, by its own. */
  static Description of(Extension extension, Options options) {
    Properties file = FILES.get(extension.getClass());
    var blank = Description.of("");
    Description whole = amended(Description.of(extension.name()), file, extension.name(), blank);
    for (Option<?> option : extension.options()) {
      String text = options.given().getOrDefault(option.name(), option.defaultValue());
      String key = extension.name() + "." + option.name();
      String exact = key + "." + text.toLowerCase(Locale.ROOT);
      if (Stream.of("title", "account", "own", "sources")
          .anyMatch(field -> file.containsKey(exact + "." + field))) {
        whole = amended(whole, file, exact, blank);
      } else if (!text.equals(option.defaultValue())) {
        Description value =
            options.get(option) instanceof Choice<?> named
                ? named.description()
                : Description.of(text);
        whole = amended(whole, file, key, value);
      }
    }
    return whole;
  }

  private static Description amended(
      Description before, Properties file, String key, Description value) {
    UnaryOperator<String> field = name -> file.getProperty(key + "." + name, "");
    Set<Reference> sources = new LinkedHashSet<>(before.sources());
    Stream.of(field.apply("sources").split(" ", -1))
        .filter(name -> !name.isEmpty())
        .forEach(name -> sources.add(reference(name, file)));
    sources.addAll(value.sources());
    String title = file.getProperty(key + ".title", "{}");
    return new Description(
        title.replace("{}", before.title()).replace("{value}", value.title()),
        joined(" ", before.account(), field.apply("account"), value.account()),
        joined("; ", before.own(), field.apply("own"), value.own()),
        List.copyOf(sources));
  }

  private static String joined(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
  }

  private static Reference reference(String name, Properties file) {
    String[] fields = file.getProperty(name, "").split("\\s*\\|\\s*", -1);
    if (fields.length != 7) {
      throw new IllegalStateException(
          "The source "
              + name
              + " needs: authors | year | title | journal | volume | number | pages");
    }
    List<String> authors = List.of(fields[0].split(" and ", -1));
    int year = Integer.parseInt(fields[1]);
    return new Reference(authors, year, fields[2], fields[3], fields[4], fields[5], fields[6]);
  }
}
