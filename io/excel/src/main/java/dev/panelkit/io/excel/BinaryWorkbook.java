package dev.panelkit.io.excel;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.UncalcedRecord;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.util.CellRangeAddress;

/** An .xls workbook of Excel 97 to 2003 (BIFF8), whose records Apache POI reads one at a time. */
final class BinaryWorkbook extends Workbook {
  private static final long MOST_BYTES = 200L << 20;
  private static final String STREAM = "Workbook";

  SSTRecord strings = new SSTRecord();
  private final POIFSFileSystem container;
  private final String source;
  private final Execution execution;

  BinaryWorkbook(Path file, String source, Execution execution) throws IOException {
    this.source = source;
    this.execution = execution;
    long size = Files.size(file);
    if (size > MOST_BYTES) {
      throw new InputException(
          "%s is an .xls file of %s MiB, and the limit is %s MiB. Save the sheet as CSV.",
          source, Words.number(size >> 20), MOST_BYTES >> 20);
    }
    // The bytes and the shared texts. A mapped file could not be deleted on Windows.
    Limits.requireMemory(4.0 * (double) size, "The workbook " + source, "Save the sheet as CSV.");
    try (InputStream in = Files.newInputStream(file)) {
      container = new POIFSFileSystem(in);
    }
  }

  @Override
  void load() throws IOException {
    if (container.getRoot().hasEntryCaseInsensitive("EncryptedPackage")) {
      throw locked();
    }
    if (!container.getRoot().hasEntryCaseInsensitive(STREAM)) {
      throw new InputException(
          "%s is an Office file, but no workbook of Excel 97 or later. Open it in a spreadsheet"
              + " program, and save it as .xlsx.",
          source);
    }
    Map<Integer, String> formats = new HashMap<>();
    List<Integer> styles = new ArrayList<>();
    try (var records = records(0)) {
      for (Record record = records.next(); record != null; record = records.next()) {
        if (record instanceof BoundSheetRecord sheet) {
          String part = String.valueOf(sheet.getPositionOfBof());
          boolean visible = !sheet.isHidden() && !sheet.isVeryHidden();
          sheets.add(new Sheet(sheet.getSheetname(), part, visible));
        } else if (record instanceof SSTRecord shared) {
          strings = shared;
        } else if (record instanceof FormatRecord format) {
          formats.put(format.getIndexCode(), format.getFormatString());
        } else if (record instanceof ExtendedFormatRecord style) {
          styles.add((int) style.getFormatIndex());
        } else if (record instanceof DateWindow1904Record window) {
          from1904 = window.getWindowing() == 1;
        }
      }
    } catch (EncryptedDocumentException e) {
      throw locked();
    }
    for (int style = 0; style < styles.size(); style++) {
      dateStyles.set(style, isDate(styles.get(style), formats.get(styles.get(style))));
    }
  }

  private InputException locked() {
    return new InputException(
        "%s is protected by a password. Open it in a spreadsheet program, and save it without one.",
        source);
  }

  @Override
  Rows rows(Sheet sheet) throws IOException {
    return new BinaryRows(this, records(Integer.parseInt(sheet.part())));
  }

  @Override
  List<Merge> merges(Sheet sheet) throws IOException {
    List<Merge> merges = new ArrayList<>();
    try (var records = records(Integer.parseInt(sheet.part()))) {
      for (Record record = records.next(); record != null; record = records.next()) {
        awaitsComputing |= record instanceof UncalcedRecord;
        for (int i = 0; record instanceof MergeCellsRecord areas && i < areas.getNumAreas(); i++) {
          CellRangeAddress area = areas.getAreaAt(i);
          merges.add(
              new Merge(area.getFirstColumn(), area.getFirstRow() + 1, area.getLastRow() + 1));
        }
      }
    }
    return merges;
  }

  @Override
  public void close() throws IOException {
    container.close();
  }

  private BinaryRecords records(int start) throws IOException {
    InputStream in = container.createDocumentInputStream(STREAM);
    in.skipNBytes(start);
    return new BinaryRecords(in, execution);
  }
}
