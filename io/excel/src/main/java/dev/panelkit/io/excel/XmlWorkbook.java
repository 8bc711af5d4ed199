package dev.panelkit.io.excel;

import dev.panelkit.core.Execution;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * An .xlsx workbook (ECMA-376). The light libraries hide merged cells and the demand to recompute,
 * and fail on ISO dates and on a workbook without styles; Apache POI's reader of this format is
 * larger than all of panelkit. So the XML is read here.
 */
final class XmlWorkbook extends Workbook {
  private static final String MERGE = "mergeCell";

  final List<String> strings = new ArrayList<>();
  private final Execution execution;
  private final ZipFile zip;

  /** The entries, by their names in lower case. */
  private final Map<String, ZipEntry> parts = new HashMap<>();

  private record Relation(String type, String part) {}

  XmlWorkbook(Path file, Execution execution) throws IOException {
    this.execution = execution;
    zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    zip.stream().forEach(entry -> parts.put(key(entry.getName()), entry));
  }

  private static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  @Override
  void load() throws IOException {
    String main = partOf(relations(""), "officeDocument").orElse("xl/workbook.xml");
    Map<String, Relation> relations = relations(main);
    try (var xml = new Xml(open(main))) {
      while (xml.next()) {
        if (xml.name().equals("sheet")) {
          Relation target = relations.get(xml.attribute("id"));
          if (target != null && target.type.endsWith("/worksheet")) {
            boolean hidden = xml.attribute("state").toLowerCase(Locale.ROOT).contains("hidden");
            sheets.add(new Sheet(xml.attribute("name"), target.part, !hidden));
          }
        }
        from1904 |= xml.name().equals("workbookPr") && xml.isSet("date1904");
        awaitsComputing |= xml.name().equals("calcPr") && xml.isSet("fullCalcOnLoad");
      }
    }
    for (String part : partOf(relations, "sharedStrings").stream().toList()) {
      loadStrings(part);
    }
    for (String part : partOf(relations, "styles").stream().toList()) {
      loadStyles(part);
    }
  }

  @Override
  Rows rows(Sheet sheet) throws IOException {
    return new XmlRows(this, new Xml(open(sheet.part())), execution);
  }

  @Override
  List<Merge> merges(Sheet sheet) throws IOException {
    List<Merge> merges = new ArrayList<>();
    if (mentionsMerges(sheet)) {
      try (var xml = new Xml(open(sheet.part()))) {
        while (xml.next()) {
          execution.check();
          String[] ends =
              xml.name().equals(MERGE) ? xml.attribute("ref").split(":", -1) : new String[0];
          if (ends.length == 2) {
            int column = SheetCell.columnOf(ends[0]);
            merges.add(new Merge(column, SheetCell.rowOf(ends[0]), SheetCell.rowOf(ends[1])));
          }
        }
      }
    }
    return merges;
  }

  /** Searching the bytes is much faster than parsing them. */
  private boolean mentionsMerges(Sheet sheet) throws IOException {
    try (InputStream in = open(sheet.part())) {
      String tail = "";
      for (byte[] block = in.readNBytes(1 << 16);
          block.length > 0;
          block = in.readNBytes(1 << 16)) {
        execution.check();
        String text = tail + new String(block, StandardCharsets.ISO_8859_1);
        if (text.contains(MERGE)) {
          return true;
        }
        tail = text.substring(Math.max(0, text.length() - MERGE.length()));
      }
      return false;
    }
  }

  private InputStream open(String part) throws IOException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw new IOException("its part " + Words.quote(part) + " is missing");
    }
    return zip.getInputStream(entry);
  }

  private Optional<String> partOf(Map<String, Relation> relations, String type) {
    return relations.values().stream()
        .filter(relation -> relation.type.endsWith("/" + type) && parts.containsKey(relation.part))
        .map(Relation::part)
        .findFirst();
  }

  /** The parts to which one refers, by their ids. */
  private Map<String, Relation> relations(String from) throws IOException {
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + from.substring(folder.length()) + ".rels";
    Map<String, Relation> relations = new LinkedHashMap<>();
    if (parts.containsKey(list)) {
      try (var xml = new Xml(open(list))) {
        while (xml.next()) {
          String target = xml.attribute("Target");
          String part =
              key(target.startsWith("/") ? target : folder + target)
                  .replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "");
          relations.put(xml.attribute("Id"), new Relation(xml.attribute("Type"), part));
        }
      }
    }
    return relations;
  }

  private void loadStrings(String part) throws IOException {
    try (var xml = new Xml(open(part))) {
      while (xml.next()) {
        if (xml.name().equals("si")) {
          strings.add(xml.richText());
        }
      }
    }
  }

  private void loadStyles(String part) throws IOException {
    Map<String, String> formats = new HashMap<>();
    try (var xml = new Xml(open(part))) {
      while (xml.next()) {
        if (xml.name().equals("numFmt")) {
          formats.putIfAbsent(xml.attribute("numFmtId"), xml.attribute("formatCode"));
        } else if (xml.name().equals("cellXfs")) {
          int style = 0;
          while (xml.nextWithin("cellXfs")) {
            if (xml.name().equals("xf")) {
              String id = xml.attribute("numFmtId");
              dateStyles.set(
                  style++, isDate(id.isEmpty() ? 0 : Integer.parseInt(id), formats.get(id)));
            }
          }
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
