package dev.panelkit.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.core.InputException;
import dev.panelkit.core.plugin.Plugin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Opens folders of plugin jars. Each jar is tried first, since a class loader ignores a broken one.
 */
final class PluginJars {
  private static final String SERVICE = "META-INF/services/" + Plugin.class.getName();

  private PluginJars() {}

  static ClassLoader loader(List<Path> folders, ClassLoader parent) {
    if (folders.isEmpty()) {
      return parent;
    }
    List<Path> jars = new ArrayList<>();
    Map<String, Path> entrances = new LinkedHashMap<>();
    for (Path folder : folders) {
      int before = entrances.size();
      for (Path jar : jarsIn(folder)) {
        jars.add(jar);
        for (String entrance : entrances(jar)) {
          Path other = entrances.putIfAbsent(entrance, jar);
          if (other != null) {
            throw new InputException(
                "The plugin %s is both in %s and in %s. Remove one.", entrance, other, jar);
          }
        }
      }
      if (entrances.size() == before) {
        throw new InputException(
            "No jar in %s holds a plugin. A plugin's jar names its class in %s.", folder, SERVICE);
      }
    }
    var loader = new URLClassLoader(jars.stream().map(PluginJars::url).toArray(URL[]::new), parent);
    for (var entrance : entrances.entrySet()) {
      try {
        Class<?> type = Class.forName(entrance.getKey(), false, loader);
        var unused = type.asSubclass(Plugin.class).getConstructor();
      } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
        String fault =
            "The plugin %s in %s cannot be loaded: %s. It must be a public Plugin with a public"
                + " constructor, built for Java 17.";
        throw new InputException(fault.formatted(entrance.getKey(), entrance.getValue(), e), e);
      }
    }
    return loader;
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException(
          "--plugins "
              + folder
              + " is no folder that can be read. Name the folder that holds the jars.",
          e);
    }
  }

  private static List<String> entrances(Path path) {
    try (var jar = new JarFile(path.toFile())) {
      JarEntry entry = jar.getJarEntry(SERVICE);
      return entry == null
          ? List.of()
          : new String(jar.getInputStream(entry).readAllBytes(), UTF_8)
              .lines()
              .map(line -> line.replaceFirst("#.*", "").strip())
              .filter(line -> !line.isEmpty())
              .distinct()
              .toList();
    } catch (IOException e) {
      throw new InputException(
          "The jar " + path + " is broken (" + e.getMessage() + "). Rebuild or remove it.", e);
    }
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
