package dev.panelkit.engine;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Folders;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.TableReader;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.slf4j.LoggerFactory;

/**
 * Hands a file to the reader that is surest of it, after copying streams, gzip and the table in a
 * zip archive to a plain file.
 */
record FileLoader(Catalog catalog, Data.Job job, Map<String, String> options, Execution execution) {
  private static final int HEAD = 512;
  private static final int BUFFER = 1 << 16;

  /** Tables pack to a fifth or a twentieth; beyond this ratio a large file is no table. */
  private static final long MOST_INFLATION = 200;

  private static final long FREE_INFLATION = 64L << 20;
  private static final long MOST_UNZIPPED = 4L << 30;
  private static final String MEMBER = "member";

  /** A file is taken out of each of these once at most. */
  private enum Packing {
    ZIP,
    GZIP
  }

  Table load(Path file) {
    String source = String.valueOf(file.toAbsolutePath().normalize().getFileName());
    if (Files.isDirectory(file)) {
      return loadFolder(file, source);
    }
    try (InputStream in = Files.isRegularFile(file) ? null : Files.newInputStream(file)) {
      return in == null ? read(file, source, EnumSet.allOf(Packing.class)) : load(in, source);
    } catch (NoSuchFileException e) {
      throw new InputException("There is no file " + file + ". Check the name and the folder.", e);
    } catch (IOException e) {
      throw unreadable(source, e);
    }
  }

  /** Its first file that is not hidden or a marker says whose parts it holds. */
  private Table loadFolder(Path folder, String source) {
    try {
      for (Path part : Folders.parts(folder).stream().limit(1).toList()) {
        TableReader reader = readerOf(String.valueOf(part.getFileName()), head(part));
        if (reader.readsFolders()) {
          return read(reader, folder, source);
        }
      }
    } catch (IOException e) {
      throw unreadable(source, e);
    }
    throw new InputException(
        "%s is a folder, but not of Parquet files. If its files are parts of one panel, join them;"
            + " otherwise name the file.",
        folder);
  }

  private static byte[] head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(HEAD);
    }
  }

  Table load(InputStream in, String source) {
    try {
      return viaCopy(in, source, Long.MAX_VALUE, EnumSet.allOf(Packing.class));
    } catch (IOException e) {
      throw unreadable(source, e);
    }
  }

  private Table read(Path file, String source, Set<Packing> packings) throws IOException {
    byte[] head = head(file);
    long limit = Math.max(FREE_INFLATION, MOST_INFLATION * Files.size(file));
    if (head.length > 1
        && head[0] == 0x1f
        && head[1] == (byte) 0x8b
        && packings.remove(Packing.GZIP)) {
      try (InputStream packed = Files.newInputStream(file);
          InputStream in = new GZIPInputStream(packed, BUFFER)) {
        return viaCopy(in, source, limit, packings);
      }
    }
    // A plugin may read what panelkit itself would refuse or unpack.
    if (catalog.all(TableReader.class).stream()
        .allMatch(
            reader ->
                Catalog.isBundled(reader)
                    || confidence(reader, source.toLowerCase(Locale.ROOT), head) < 2)) {
      ForeignFormat.refuse(source, head);
      if (head.length > 3
          && head[0] == 'P'
          && head[1] == 'K'
          && head[2] < 6
          && packings.remove(Packing.ZIP)) {
        try (var zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
          if (!ZipMember.isDocument(zip)) {
            return readMember(zip, source, Math.min(limit, MOST_UNZIPPED), packings);
          }
        }
      }
    }
    if (options.containsKey(MEMBER) && Catalog.isBundled(readerOf(source, head))) {
      throw new InputException(
          "%s is no zip archive of tables, so --member has nothing to name. Leave it out.", source);
    }
    return read(readerOf(source, head), file, source);
  }

  private Table readMember(ZipFile zip, String source, long limit, Set<Packing> packings)
      throws IOException {
    ZipEntry entry = ZipMember.choose(zip, options.get(MEMBER), source);
    if (entry.getSize() > limit) {
      throw new InputException(
          "%s unpacks to %s MiB. The limit is 4 GiB, and %s times the archive's size. If it holds a"
              + " table, unpack that first.",
          source, Words.number(entry.getSize() >> 20), MOST_INFLATION);
    }
    Map<String, String> rest = new TreeMap<>(options);
    rest.remove(MEMBER);
    String note =
        "Read "
            + Words.quote(entry.getName())
            + " from "
            + source
            + (zip.size() > 1 ? ", and nothing else there." : ".");
    Data.Job noting =
        reader ->
            job.run(
                columns -> {
                  Table.Builder table = reader.apply(columns).toBuilder().note(note);
                  return (options.containsKey(MEMBER)
                          ? table.chose(MEMBER, entry.getName())
                          : table)
                      .build();
                });
    try (InputStream in = ZipMember.open(zip, entry)) {
      return new FileLoader(catalog, noting, rest, execution)
          .viaCopy(in, ZipMember.name(entry), limit, packings);
    }
  }

  private TableReader readerOf(String source, byte[] head) {
    String name = source.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return catalog.all(TableReader.class).stream()
        .filter(r -> confidence(r, name, head) > 0)
        .max(Comparator.comparingInt(r -> confidence(r, name, head)))
        .orElseThrow(
            () ->
                new InputException(
                    "No installed reader knows the format of %s. Add its module, such as"
                        + " panelkit-io-text, to the class path.",
                    source));
  }

  private Table read(TableReader reader, Path file, String source) {
    LoggerFactory.getLogger(FileLoader.class).debug("Reading {} as {}", source, reader.name());
    Options checked = Options.of(reader, options);
    return job.run(
        columns ->
            Catalog.guard(
                List.of(reader),
                () -> {
                  try {
                    return reader.read(file, source, columns, checked, execution);
                  } catch (IOException e) {
                    throw unreadable(source, e);
                  }
                }));
  }

  private static int confidence(TableReader reader, String name, byte[] head) {
    return Catalog.guard(List.of(reader), () -> reader.confidence(name, head));
  }

  private Table viaCopy(InputStream in, String source, long limit, Set<Packing> packings)
      throws IOException {
    Path copy = Files.createTempFile("panelkit", ".data");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        byte[] buffer = new byte[BUFFER];
        long total = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          execution.check();
          total += count;
          if (total > limit) {
            throw new InputException(
                "%s unpacks to more than %s times its size, which is the limit. If it is a table,"
                    + " unpack it first.",
                source, MOST_INFLATION);
          }
          out.write(buffer, 0, count);
        }
      }
      return read(copy, source, packings);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private static InputException unreadable(String source, IOException e) {
    return new InputException(
        e instanceof AccessDeniedException
            ? "You may not read " + source + ". Change its permissions."
            : String.format(
                "Cannot read %s: %s. It may be cut short or corrupt; copy or save it again.",
                source, Objects.requireNonNullElse(e.getMessage(), "it ends too soon")),
        e);
  }
}
