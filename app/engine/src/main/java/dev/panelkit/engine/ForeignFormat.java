package dev.panelkit.engine;

import dev.panelkit.core.InputException;
import dev.panelkit.engine.internal.CommandText;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Formats that panelkit knows and does not read, with the command that converts each. */
enum ForeignFormat {
  SPSS("an SPSS file", "^\\$FL[23]", "sav|zsav", "haven::read_sav"),
  SPSS_PORTABLE("an SPSS portable file", "ASCII SPSS PORT FILE", "por", "haven::read_por"),
  SAS("a SAS data set", "^\0{12}\u00c2\u00ea\u0081`", "sas7bdat", "haven::read_sas"),
  SAS_TRANSPORT("a SAS transport file", "^HEADER RECORD\\*{7}LIB", "xpt", "haven::read_xpt"),
  R_OBJECT("an object saved by R", "^X\n\0\0\0[\2\3]", "rds", "readRDS"),
  R_WORKSPACE(
      "an R workspace", "^RD[XA][23]\n", "rda|rdata", "(function(file) get(load(file)[1]))"),
  OPEN_DOCUMENT("an OpenDocument spreadsheet", "^PK.*opendocument\\.spreadsheet", "ods", ""),
  BINARY_WORKBOOK("a binary workbook", "^PK.*workbook\\.bin", "xlsb", ""),
  MARKUP(
      "a web page or XML under a workbook's name",
      "(?i)^\\W{0,4}<(\\?xml|!doctype html|html|table)[\\s>]",
      "xls",
      "");

  private final String noun;
  private final String signature;
  private final String extensions;

  /** R's function that reads it; empty for what a spreadsheet program does. */
  private final String reader;

  ForeignFormat(String noun, String signature, String extensions, String reader) {
    this.noun = noun;
    this.signature = signature;
    this.extensions = extensions;
    this.reader = reader;
  }

  /** Refuses a file of any of them. A name counts only where the content is no text. */
  static void refuse(String file, byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    boolean isText = !start.contains("\0") && !start.startsWith("BZh");
    for (ForeignFormat format : values()) {
      boolean isSigned = Pattern.compile(format.signature, Pattern.DOTALL).matcher(start).find();
      boolean isNamed = file.matches("(?is).*\\.(" + format.extensions + ")");
      if (format == MARKUP ? isSigned && isNamed : isSigned || (isNamed && !isText)) {
        throw new InputException(
            "%s is %s, which panelkit does not read. In its folder, this converts it:  %s",
            file, format.noun, format.command(file));
      }
    }
  }

  private String command(String file) {
    return reader.isEmpty()
        ? "soffice --convert-to xlsx " + CommandText.quoted(file)
        : String.format(
            "Rscript -e 'files <- commandArgs(TRUE); write.csv(%s(files[1]), files[2], row.names ="
                + " FALSE)' %s %s",
            reader, CommandText.quoted(file), CommandText.quoted(file + ".csv"));
  }
}
