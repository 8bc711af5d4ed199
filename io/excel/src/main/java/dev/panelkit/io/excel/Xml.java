package dev.panelkit.io.excel;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams through one part of a workbook. Names are local, so that Strict Open XML reads alike. */
final class Xml implements AutoCloseable {
  /** How a workbook spells a character that XML cannot hold, as _x000D_ for a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream in;
  private final XMLStreamReader reader;

  Xml(InputStream in) {
    this.in = in;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      reader = factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  private static IllegalStateException damaged(XMLStreamException e) {
    return new IllegalStateException(e.getMessage(), e);
  }

  /** Moves to the next element, unless the one with a given name, or the part, ends first. */
  boolean nextWithin(String parent) {
    try {
      while (reader.hasNext()) {
        reader.next();
        if (reader.isStartElement()) {
          return true;
        }
        if (reader.isEndElement() && reader.getLocalName().equals(parent)) {
          return false;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  boolean next() {
    return nextWithin("");
  }

  String name() {
    return reader.getLocalName();
  }

  /** Empty if the element lacks it. */
  String attribute(String name) {
    return unescaped(Objects.requireNonNullElse(reader.getAttributeValue(null, name), ""));
  }

  boolean isSet(String attribute) {
    return attribute(attribute).equals("1") || attribute(attribute).equals("true");
  }

  String text() {
    try {
      return unescaped(reader.getElementText());
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  private static String unescaped(String text) {
    Function<MatchResult, String> letter =
        hex -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex.group(1), 16)));
    return text.contains("_x") ? ESCAPE.matcher(text).replaceAll(letter) : text;
  }

  /** The runs of the string element that has just begun, without any guide to their sound. */
  String richText() {
    String parent = name();
    var text = new StringBuilder();
    while (nextWithin(parent)) {
      if (name().equals("t")) {
        text.append(text());
      } else if (name().equals("rPh")) {
        while (nextWithin("rPh")) {
          // Its runs are passed over.
        }
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
