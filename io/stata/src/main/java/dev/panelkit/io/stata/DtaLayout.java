package dev.panelkit.io.stata;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a file says before its rows. Releases from 117 on wrap the same parts in tags. */
final class DtaLayout {
  private static final List<DtaVariable.Type> NUMBERS =
      List.of(
          DtaVariable.Type.BYTE,
          DtaVariable.Type.INT,
          DtaVariable.Type.LONG,
          DtaVariable.Type.FLOAT,
          DtaVariable.Type.DOUBLE);
  private static final int[] WIDTHS = {1, 2, 4, 4, 8};

  final int release;
  final boolean tagged;
  final int nameBytes;
  final long rows;
  final List<DtaVariable> variables = new ArrayList<>();
  private final long dataStart;
  final long dataEnd;
  final int recordBytes;

  /** The variables declared by xtset or tsset. */
  final @Nullable String unit;

  final @Nullable String time;

  /** The step that xtset declares, in the time variable's own units; NaN if there is none. */
  final double delta;

  private final DtaInput in;
  private long descriptionsStart;

  DtaLayout(DtaInput in) throws IOException {
    this.in = in;
    tagged = in.accept("<stata_dta><header><release>");
    String version = tagged ? in.text(3) : String.valueOf(in.unsigned(1));
    if (!(tagged ? List.of("117", "118", "119") : List.of("108", "110", "111", "113", "114", "115"))
        .contains(version)) {
      throw new InputException(
          "%s is no Stata file of release 108 to 119; it is marked %s. In Stata, save it with"
              + " saveold, version(14).",
          in.source, Words.quote(version));
    }
    release = Integer.parseInt(version);
    nameBytes = release >= 118 ? 129 : release >= 110 ? 33 : 9;
    tag("</release><byteorder>");
    boolean bigEndian = tagged ? in.text(3).equals("MSF") : in.take(3).get() == 1;
    in.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    tag("</byteorder><K>");
    long count = in.unsigned(release == 119 ? 4 : 2);
    tag("</K><N>");
    rows = in.unsigned(release >= 118 ? 8 : 4);
    skipCaptions();
    in.require(count * nameBytes);
    recordBytes = readVariables((int) count);
    Map<String, String> marks = characteristics();
    unit = declared(marks, "_TSpanel", "iis");
    time = declared(marks, "_TStvar", "tis");
    delta = number(marks.getOrDefault("_TSdelta", ""));
    tag("<data>");
    dataStart = in.position();
    if (rows < 0 || rows > in.remaining() / Math.max(1, recordBytes)) {
      throw in.corrupt("it ends before its " + Words.count(rows, "observation") + " do");
    }
    in.skip(rows * recordBytes);
    tag("</data>");
    dataEnd = in.position();
  }

  /** A variable's label. It is read on demand, so that only those in use bear on the encoding. */
  String description(int variable) throws IOException {
    in.seek(descriptionsStart + (long) variable * descriptionBytes());
    return in.text(descriptionBytes());
  }

  private int descriptionBytes() {
    return release >= 118 ? 321 : 81;
  }

  private void tag(String text) throws IOException {
    if (tagged) {
      in.expect(text);
    }
  }

  private void skipCaptions() throws IOException {
    tag("</N><label>");
    in.skip(tagged ? in.unsigned(release >= 118 ? 2 : 1) : 81);
    tag("</label><timestamp>");
    in.skip(tagged ? in.unsigned(1) : 18);
    tag("</timestamp></header><map>");
    // The map only repeats where the parts lie, and some writers get it wrong.
    in.skip(tagged ? 14 * Long.BYTES : 0);
    tag("</map>");
  }

  private int readVariables(int count) throws IOException {
    tag("<variable_types>");
    int[] codes = new int[count];
    for (int v = 0; v < count; v++) {
      codes[v] = modern((int) in.unsigned(tagged ? 2 : 1));
    }
    tag("</variable_types>");
    List<String> names = texts("varnames", count, nameBytes);
    skipPart("sortlist", (count + 1L) * (release == 119 ? 4 : 2));
    List<String> formats = texts("formats", count, release <= 113 ? 12 : release >= 118 ? 57 : 49);
    List<String> labelSets = texts("value_label_names", count, nameBytes);
    tag("<variable_labels>");
    descriptionsStart = in.position();
    in.skip((long) count * descriptionBytes());
    tag("</variable_labels>");
    int offset = 0;
    for (int v = 0; v < count; v++) {
      int numeric = tagged ? 65_530 - codes[v] : codes[v] - 251;
      boolean isNumber = numeric >= 0 && numeric < WIDTHS.length;
      boolean isLong = tagged && codes[v] == 32_768;
      if (!isNumber && !isLong && (codes[v] < 1 || codes[v] > (tagged ? 2045 : 244))) {
        throw in.corrupt("variable " + (v + 1) + " has the unknown type " + codes[v]);
      }
      int width = isNumber ? WIDTHS[numeric] : isLong ? Long.BYTES : codes[v];
      if (offset > Integer.MAX_VALUE - width) {
        throw in.corrupt("its records are impossibly long");
      }
      DtaVariable.Type type =
          isNumber
              ? NUMBERS.get(numeric)
              : isLong ? DtaVariable.Type.LONG_TEXT : DtaVariable.Type.TEXT;
      variables.add(
          new DtaVariable(
              names.get(v), type, width, offset, formats.get(v), labelSets.get(v), release >= 113));
      offset += width;
    }
    return offset;
  }

  /** Up to release 110 a number's type is a letter, and a string's is 127 plus its length. */
  private int modern(int type) {
    int numeric = "bilfd".indexOf(type);
    return release > 110 ? type : numeric >= 0 ? 251 + numeric : type - 127;
  }

  private List<String> texts(String part, int count, int bytes) throws IOException {
    tag("<" + part + ">");
    List<String> texts = new ArrayList<>();
    while (texts.size() < count) {
      texts.add(in.text(bytes));
    }
    tag("</" + part + ">");
    return texts;
  }

  private void skipPart(String part, long bytes) throws IOException {
    tag("<" + part + ">");
    in.skip(bytes);
    tag("</" + part + ">");
  }

  /** The short characteristics of the data set itself. */
  private Map<String, String> characteristics() throws IOException {
    Map<String, String> marks = new HashMap<>();
    int lengthBytes = release >= 110 ? 4 : 2;
    tag("<characteristics>");
    while (tagged ? in.accept("<ch>") : in.unsigned(1) != 0) {
      long length = in.unsigned(lengthBytes);
      if (length > 2L * nameBytes && length < 4096) {
        boolean ofData = in.text(nameBytes).equals("_dta");
        marks.put(
            (ofData ? "" : "other ") + in.text(nameBytes),
            in.text((int) length - 2 * nameBytes).strip());
      } else {
        in.skip(length);
      }
      tag("</ch>");
    }
    in.skip(tagged ? 0 : lengthBytes);
    tag("</characteristics>");
    return marks;
  }

  /** Stata stores a number in its format %21x, in which +1.4000000000000X+002 is 5. */
  private static double number(String text) {
    Matcher hex = Pattern.compile("\\+(1\\.\\p{XDigit}+)X([+-]\\p{XDigit}{1,3})").matcher(text);
    return hex.matches()
        ? Double.parseDouble("0x" + hex.group(1) + "p" + Integer.parseInt(hex.group(2), 16))
        : Cells.number(text).orElse(Double.NaN);
  }

  /** Shows each observation's bytes to a visitor. */
  void forEachRecord(Execution execution, Consumer<ByteBuffer> visitor) throws IOException {
    in.seek(dataStart);
    for (long row = 0; row < rows; row++) {
      execution.check();
      visitor.accept(in.take(recordBytes));
    }
  }

  /** A declaration outlives a variable that was dropped, so it is checked. */
  private @Nullable String declared(Map<String, String> marks, String... keys) {
    return Stream.of(keys)
        .map(marks::get)
        .filter(name -> variables.stream().anyMatch(v -> v.name().equals(name)))
        .findFirst()
        .orElse(null);
  }
}
