package org.rfdgm.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;

/**
 * The XML files inside a workbook. Namespaces are ignored, so the Strict form reads like the usual
 * one.
 */
final class WorkbookParts {
  /** Is called at the start of each element, and may read on to its end. */
  interface Visitor {
    /** Returns false to stop. */
    boolean visit(String element, XMLStreamReader xml) throws XMLStreamException;
  }

  /** A reference from one part to another. */
  record Link(String id, String type, String part) {}

  /** The shared strings and the sheet's text are held, and both are far shorter than their XML. */
  private static final double HEAP_PER_UNPACKED_BYTE = 2;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new HashMap<>();

  /** Counts the bytes as they unpack, since an archive can state any size for them. */
  WorkbookParts(ZipFile zip, long limit) throws IOException {
    this.zip = zip;
    zip.stream().forEach(entry -> entries.put(resolve("", entry.getName()), entry));
    main();
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    for (ZipEntry entry : Collections.list(zip.entries())) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          Cancellation.check();
          total += count;
          Workbook.requireWithin(total, limit);
        }
      }
    }
    Limits.requireHeap("this workbook", HEAP_PER_UNPACKED_BYTE * (double) total);
  }

  /** Returns the part that lists the sheets. */
  String main() {
    String kind =
        entries.containsKey("xl/workbook.bin")
            ? "a binary .xlsb workbook"
            : entries.containsKey("content.xml") ? "an OpenDocument file" : "a zip archive";
    return entries.keySet().stream()
        .filter(name -> name.matches(".*workbook[0-9]*\\.xml"))
        .min(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
        .orElseThrow(
            () ->
                new BadInputException(
                    "is "
                        + kind
                        + ", not an .xlsx workbook; unpack it, or save it as CSV or .xlsx"));
  }

  /** A part that is absent has no elements. */
  void read(String part, Visitor visitor) throws IOException, XMLStreamException {
    ZipEntry entry = entries.get(part);
    if (entry == null) {
      return;
    }
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = Xml.factory().createXMLStreamReader(in);
      while (xml.hasNext()
          && (xml.next() != XMLStreamConstants.START_ELEMENT
              || visitor.visit(xml.getLocalName(), xml))) {
        Cancellation.check();
      }
    }
  }

  boolean has(String part) {
    return entries.containsKey(part);
  }

  List<Link> links(String part) throws IOException, XMLStreamException {
    int name = part.lastIndexOf('/') + 1;
    List<Link> links = new ArrayList<>();
    read(
        part.substring(0, name) + "_rels/" + part.substring(name) + ".rels",
        (element, xml) -> {
          if (element.equals("Relationship")) {
            links.add(
                new Link(
                    attribute(xml, "Id"),
                    attribute(xml, "Type").replaceFirst(".*/", ""),
                    resolve(part, attribute(xml, "Target"))));
          }
          return true;
        });
    return links;
  }

  /** Returns the part that a name means from another one. Names of parts have no letter case. */
  static String resolve(String from, String target) {
    String name = target.replace('\\', '/').toLowerCase(Locale.ROOT);
    List<String> steps = new ArrayList<>();
    for (String step :
        ((name.startsWith("/") ? "" : from.replaceFirst("[^/]*$", "")) + name).split("/", 0)) {
      if (step.equals("..") && !steps.isEmpty()) {
        steps.remove(steps.size() - 1);
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }

  /** Returns an attribute of the element that starts here, or nothing. */
  static String attribute(XMLStreamReader xml, String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  static boolean isSet(XMLStreamReader xml, String name) {
    return List.of("1", "true").contains(attribute(xml, name));
  }

  /** Reads a string to its end: the text of all its runs, without their readings in kana. */
  static String string(XMLStreamReader xml) throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(element)) {
      if (xml.hasName() && xml.getLocalName().equals("rPh")) {
        phonetic = xml.isStartElement();
      } else if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
        text.append(xml.getElementText());
      }
    }
    return text.toString();
  }

  /** What XML cannot hold is written as in _x000D_. */
  static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
