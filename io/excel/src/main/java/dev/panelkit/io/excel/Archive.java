package dev.panelkit.io.excel;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Checks that a workbook is whole and of a sane size before any of it is parsed. */
final class Archive {
  private static final long MOST_BYTES = 4L << 30;

  /** Sheets pack to about a tenth. Small files may pack as they like. */
  private static final long MOST_INFLATION = 100;

  private static final long FREE_BYTES = 32L << 20;

  private Archive() {}

  static void check(Path file, String source, Execution execution) throws IOException {
    try (var zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      List<? extends ZipEntry> entries = zip.stream().toList();
      if (entries.stream().noneMatch(one -> one.getName().matches("(?i).*workbook\\d*\\.xml"))) {
        throw new InputException(
            "%s is a zip archive, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.",
            source);
      }
      double unpacked = entries.stream().mapToDouble(entry -> (double) entry.getSize()).sum();
      long most = Math.min(MOST_BYTES, Math.max(FREE_BYTES, MOST_INFLATION * Files.size(file)));
      if (unpacked > (double) most) {
        throw new InputException(
            "%s unpacks to %s MB. The limit is 4 GB, and %s times the file's size. Save the sheet"
                + " as CSV.",
            source, Words.number((long) (unpacked / 1e6)), MOST_INFLATION);
      }
      for (ZipEntry entry : entries) {
        if (entry.getName().contains("sharedStrings")) {
          Limits.requireMemory(
              2.0 * (double) entry.getSize(), "The text in " + source, "Save the sheet as CSV.");
        }
        verify(zip, entry, execution);
      }
    } catch (ZipException e) {
      String fault =
          "%s is no complete workbook or zip archive (%s). It may be cut short; download or save it"
              + " again.";
      throw new InputException(fault.formatted(source, e.getMessage()), e);
    }
  }

  private static void verify(ZipFile zip, ZipEntry entry, Execution execution) throws IOException {
    var checksum = new CRC32();
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    try (InputStream in = zip.getInputStream(entry)) {
      for (int count = in.read(buffer);
          count >= 0 && total <= entry.getSize();
          count = in.read(buffer)) {
        execution.check();
        checksum.update(buffer, 0, count);
        total += count;
      }
    }
    if (total != entry.getSize() || checksum.getValue() != entry.getCrc()) {
      throw new ZipException(entry.getName() + " fails its checksum");
    }
  }
}
