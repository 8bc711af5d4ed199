package dev.panelkit.engine;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Publishers;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds the table in a zip archive, which may hold files that describe it too. */
final class ZipMember {
  private static final int MOST_FILES = 10_000;
  private static final Pattern TABLE =
      Pattern.compile(
          "(?i).*\\.(csv|tsv|tab|txt|dat|xls[xm]?|dta|parquet|sav|sas7bdat|xpt|rds|ods)(\\.gz)?");

  private ZipMember() {}

  /** Whether it is a workbook or another document, which only happens to be a zip archive. */
  static boolean isDocument(ZipFile zip) {
    return zip.getEntry("[Content_Types].xml") != null
        || zip.getEntry("mimetype") != null
        || zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*workbook\\d*\\.xml"));
  }

  /** The one that is named or, with no name, the only table. */
  static ZipEntry choose(ZipFile zip, @Nullable String named, String source) {
    if (zip.size() > MOST_FILES) {
      throw new InputException(
          "%s holds more than %s, which is the limit. Unpack the table.",
          source, Words.count(MOST_FILES, "file"));
    }
    List<ZipEntry> files =
        zip.stream()
            .filter(entry -> !entry.isDirectory() && !name(entry).startsWith("."))
            .collect(Collectors.toList());
    List<String> names = files.stream().map(ZipEntry::getName).toList();
    if (named != null) {
      Predicate<ZipEntry> fits =
          own ->
              names.contains(named)
                  ? own.getName().equals(named)
                  : name(own).equalsIgnoreCase(named);
      List<ZipEntry> found = files.stream().filter(fits).toList();
      if (found.size() != 1) {
        throw new InputException(
            "No one file %s in %s. %s",
            Words.quote(named), source, Words.suggest(named, names, "files"));
      }
      return found.get(0);
    }
    Predicate<String> describes = Publishers.pattern("metadata-file").asMatchPredicate();
    Predicate<ZipEntry> isTable =
        own -> TABLE.matcher(own.getName()).matches() && !describes.test(name(own));
    List<ZipEntry> tables = files.size() == 1 ? files : files.stream().filter(isTable).toList();
    if (tables.size() == 1) {
      return tables.get(0);
    }
    throw new InputException(
        files.isEmpty()
            ? source + " is a zip archive with no file in it. Download it again."
            : source
                + " holds "
                + (tables.isEmpty() ? "no file that is surely a table: " : "several tables: ")
                + Words.list(
                    tables.isEmpty() ? names : tables.stream().map(ZipEntry::getName).toList())
                + ". Choose one with --member.");
  }

  /** Without its folders. */
  static String name(ZipEntry entry) {
    return entry.getName().replaceFirst("(?s).*[/\\\\]", "");
  }

  /** Its bytes. Java's own stream does not compare them with their checksum. */
  static InputStream open(ZipFile zip, ZipEntry entry) throws IOException {
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] buffer, int from, int length) throws IOException {
        int count = super.read(buffer, from, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException(entry.getName() + " fails its checksum");
        }
        return count;
      }
    };
  }
}
