package dev.panelkit.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps an archive of the classes that a fit loads, which halves the time of a small call. It suits
 * one jar and one Java, so a package cannot ship it. The package names a file in the user's cache,
 * and starts Java with it once it exists.
 */
final class ClassArchive {
  private static final Duration UNUSED = Duration.ofDays(30);

  private ClassArchive() {}

  /** Begins to make the archive if it is absent or no longer fits. The result waits for the end. */
  static Runnable renew() {
    String named = System.getProperty("panelkit.archive");
    if (named == null) {
      return () -> {};
    }
    try {
      Path archive = Path.of(named);
      if (Files.exists(archive) && System.getProperty("java.vm.info", "").contains("sharing")) {
        Files.setLastModifiedTime(archive, FileTime.from(Instant.now()));
        return () -> {};
      }
      return make(archive);
    } catch (IOException unwritable) {
      // Calls are then slower, and no worse.
      return () -> {};
    }
  }

  /** Deletes what earlier installations and interrupted attempts have left in the cache. */
  private static void prune(Path folder) throws IOException {
    FileTime oldest = FileTime.from(Instant.now().minus(UNUSED));
    try (var files = Files.newDirectoryStream(folder, "{*.jsa,*.jsa.for,draft*}")) {
      for (Path file : files) {
        if (Files.getLastModifiedTime(file).compareTo(oldest) < 0) {
          file.toFile().setWritable(true);
          Files.delete(file);
        }
      }
    }
  }

  private static Runnable make(Path archive) throws IOException {
    List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
    Path jar = Path.of(System.getProperty("java.class.path"));
    // Where an archive cannot be made or used, one attempt is enough.
    Path attempted = Path.of(archive + ".for");
    String setting =
        List.of(
                Runtime.version(),
                System.getProperty("java.home"),
                jar,
                Files.getLastModifiedTime(jar),
                options.stream().filter(option -> !option.contains("SharedArchiveFile")).toList())
            .toString();
    if (options.contains("-Xshare:off")
        || (Files.exists(attempted) && Files.readString(attempted).equals(setting))) {
      return () -> {};
    }
    Path draft =
        Files.createTempFile(
            Files.createDirectories(archive.resolve("..").normalize()), "draft", "");
    draft.toFile().deleteOnExit();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(
        List.of(
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + jar.resolveSibling("panelkit.classes"),
            "-XX:SharedArchiveFile=" + draft,
            "-cp",
            jar.toString()));
    Process dump =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> dump.destroyForcibly().onExit().join()));
    return () -> {
      try {
        if (dump.onExit().join().exitValue() == 0) {
          Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
        }
        Files.writeString(attempted, setting);
        prune(archive.resolveSibling(""));
      } catch (IOException unwritable) {
        // The next call tries again.
      }
    };
  }
}
