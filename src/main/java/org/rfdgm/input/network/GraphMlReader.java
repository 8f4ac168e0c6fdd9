package org.rfdgm.input.network;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/** Reads GraphML with JGraphT's importer, after a first pass has found the XML safe to give it. */
final class GraphMlReader {
  /** The importer holds every element and its attributes until the end. */
  private static final double BYTES_PER_CHARACTER = 12;

  private static final Pattern OPENING = Pattern.compile("<([?!]|(\\w+:)?graphml)");

  private GraphMlReader() {}

  static boolean recognizes(List<String> head) {
    return head.stream()
        .filter(line -> !line.isBlank())
        .limit(1)
        .anyMatch(line -> OPENING.matcher(line.strip()).lookingAt());
  }

  static LinkList read(TextFile file) {
    Limits.requireHeap("reading " + file.name(), BYTES_PER_CHARACTER * (double) file.characters());
    try {
      screen(file);
      return imported(file);
    } catch (IOException e) {
      throw file.error(e);
    } catch (XMLStreamException e) {
      String message = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      String problem = "is not well-formed XML: " + Text.inert(message);
      throw e.getLocation() == null
          ? file.error(problem)
          : file.error(e.getLocation().getLineNumber(), problem);
    } catch (ImportException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw file.error("is not valid GraphML: " + Text.inert(String.valueOf(cause.getMessage())));
    }
  }

  /** Without a DOCTYPE there are no entities, so the importer can neither fetch nor expand any. */
  private static void screen(TextFile file) throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (Reader reader = file.reader()) {
      XMLStreamReader xml = factory.createXMLStreamReader(reader);
      int depth = 0;
      int graphs = 0;
      while (xml.hasNext()) {
        int event = xml.next();
        String problem = null;
        if (event == XMLStreamConstants.DTD) {
          problem = "a DOCTYPE is not read, since its entities could name other files; remove it";
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
        } else if (event == XMLStreamConstants.START_ELEMENT) {
          graphs += depth == 1 && xml.getLocalName().equals("graph") ? 1 : 0;
          problem = problem(xml.getLocalName(), ++depth, graphs);
        }
        if (problem != null) {
          throw file.error(xml.getLocation().getLineNumber(), problem);
        }
      }
    }
  }

  private static @Nullable String problem(String element, int depth, int graphs) {
    if (depth == 1 && !element.equals("graphml")) {
      return "is XML, but not GraphML; export the graph as GraphML, GML or an edge list";
    }
    if (depth > Limits.NESTING) {
      return "elements nest past the limit of " + Limits.NESTING;
    }
    if (graphs > 1) {
      return "a second graph starts here; keep one graph to a file";
    }
    return element.equals("hyperedge") ? "a hyperedge is not a link; replace it with edges" : null;
  }

  private static LinkList imported(TextFile file) throws IOException {
    LinkList links = new LinkList();

    GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
    // Common tools write files that stray from the schema in ways that do not matter here.
    importer.setSchemaValidation(false);
    importer.addVertexConsumer(links::declare);
    importer.addEdgeConsumer(
        edge -> links.add(links.node(edge.getFirst()), links.node(edge.getSecond())));
    importer.addEdgeAttributeConsumer(
        (edgeAndName, value) -> {
          if (edgeAndName.getSecond().equalsIgnoreCase("weight")) {
            links.offerWeight(value.getValue(), NetworkCells.number(value.getValue().strip()));
          }
        });
    try (Reader reader = file.reader()) {
      importer.importInput(reader);
    }

    return links;
  }
}
