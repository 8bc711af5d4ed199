package dev.panelkit.io.excel;

import dev.panelkit.core.Execution;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Queue;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordFactory;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.record.UncalcedRecord;
import org.jspecify.annotations.Nullable;

/**
 * The records of an .xls workbook's shared part or of one sheet. Only those that bear on the cells'
 * values are parsed, so drawings and charts can do no harm.
 */
final class BinaryRecords implements AutoCloseable {
  private final InputStream bytes;
  private final RecordInputStream in;
  private final Execution execution;

  /** One record may hold several cells. */
  private final Queue<Record> parsed = new ArrayDeque<>();

  /** A chart is a part within its sheet's. */
  private int depth;

  /** The bytes must start where a part does. */
  BinaryRecords(InputStream bytes, Execution execution) {
    this.bytes = bytes;
    this.execution = execution;
    in = new RecordInputStream(bytes);
    advance();
    if (depth == 0) {
      throw new IllegalStateException("a sheet is not where its entry says");
    }
  }

  /** Null at the end. */
  @Nullable Record next() {
    while (parsed.isEmpty() && depth > 0) {
      advance();
    }
    return parsed.poll();
  }

  private void advance() {
    execution.check();
    if (!in.hasNextRecord()) {
      throw new IllegalStateException("it ends too soon");
    }
    in.nextRecord();
    depth += in.getSid() == BOFRecord.sid ? 1 : in.getSid() == EOFRecord.sid ? -1 : 0;
    if (depth == 1) {
      parse();
    }
    in.readRemainder();
  }

  private void parse() {
    switch (in.getSid()) {
      case FilePassRecord.sid -> throw new EncryptedDocumentException("It has a password.");
      case BoundSheetRecord.sid -> parsed.add(new BoundSheetRecord(in));
      case SSTRecord.sid -> parsed.add(new SSTRecord(in));
      case FormatRecord.sid -> parsed.add(new FormatRecord(in));
      case ExtendedFormatRecord.sid -> parsed.add(new ExtendedFormatRecord(in));
      case DateWindow1904Record.sid -> parsed.add(new DateWindow1904Record(in));
      case UncalcedRecord.sid -> parsed.add(new UncalcedRecord(in));
      case MergeCellsRecord.sid -> parsed.add(new MergeCellsRecord(in));
      case NumberRecord.sid -> parsed.add(new NumberRecord(in));
      case LabelSSTRecord.sid -> parsed.add(new LabelSSTRecord(in));
      case LabelRecord.sid -> parsed.add(new LabelRecord(in));
      case BoolErrRecord.sid -> parsed.add(new BoolErrRecord(in));
      case FormulaRecord.sid -> parsed.add(new FormulaRecord(in));
      case StringRecord.sid -> parsed.add(new StringRecord(in));
      case RKRecord.sid -> parsed.add(RecordFactory.convertToNumberRecord(new RKRecord(in)));
      case MulRKRecord.sid ->
          Collections.addAll(parsed, RecordFactory.convertRKRecords(new MulRKRecord(in)));
      default -> {}
    }
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
