package org.rfdgm.input.network;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.input.text.Xml;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * Reads GraphML as a stream of XML. JGraphT's importer is not used, since it loses the data of a
 * key that is for all elements, and takes a group of nodes for a node.
 */
final class GraphMlReader {
  /** An open element, with what the elements inside it have told about it. */
  private static final class Element {
    private final String name;
    private final long line;
    private final Map<String, String> attributes = new HashMap<>();
    private final Map<String, String> data = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private boolean group;

    Element(XMLStreamReader xml) {
      name = xml.getLocalName();
      line = xml.getLocation().getLineNumber();
      for (int k = 0; k < xml.getAttributeCount(); k++) {
        attributes.put(xml.getAttributeLocalName(k), xml.getAttributeValue(k));
      }
    }
  }

  private static final double BYTES_PER_CHARACTER = 4;
  private static final Pattern OPENING = Pattern.compile("<([?!]|(\\w+:)?graphml)");

  private final TextFile file;
  private final LinkList links;
  private final AttributedGraph graph;
  private final Deque<Element> open = new ArrayDeque<>();
  private final Map<String, String> nameOfKey = new HashMap<>();
  private final Map<String, String> edgeDefaults = new HashMap<>();
  private final boolean former;
  private int graphs;

  private GraphMlReader(GraphFile source, LinkList links) {
    file = source.text();
    this.links = links;
    former = source.block().readsAsFormerly();
    graph = new AttributedGraph(source, links);
  }

  static boolean recognizes(GraphFile file) {
    return file.head().stream()
        .filter(line -> !line.isBlank())
        .limit(1)
        .anyMatch(line -> OPENING.matcher(line.strip()).lookingAt());
  }

  static void read(GraphFile source, LinkList links) {
    TextFile file = source.text();
    Limits.requireHeap("reading " + file.name(), BYTES_PER_CHARACTER * (double) file.characters());

    try (Reader reader = file.reader()) {
      new GraphMlReader(source, links).readAll(Xml.factory().createXMLStreamReader(reader));
    } catch (IOException e) {
      throw file.error(e);
    } catch (XMLStreamException e) {
      String message = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      String problem = "is not well-formed XML: " + Text.inert(message);
      throw e.getLocation() == null
          ? file.error(problem)
          : file.error(e.getLocation().getLineNumber(), problem);
    }
  }

  private void readAll(XMLStreamReader xml) throws XMLStreamException {
    while (xml.hasNext()) {
      Cancellation.check();
      int event = xml.next();
      if (event == XMLStreamConstants.DTD) {
        throw file.error(
            xml.getLocation().getLineNumber(),
            "a DOCTYPE is not read, since its entities could name other files; remove it");
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        start(new Element(xml));
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        end(open.pop());
      } else if (xml.isCharacters()
          && !open.isEmpty()
          && !(xml.isWhiteSpace() && open.element().text.isEmpty())) {
        open.element().text.append(xml.getText());
      }
    }
    graph.finish();
  }

  private void start(Element element) {
    if (open.isEmpty() && !element.name.equals("graphml")) {
      throw error(
          element, "is XML, but not GraphML; export the graph as GraphML, GML or an edge list");
    }
    if (open.size() >= Limits.NESTING) {
      throw error(element, "elements nest past the limit of " + Limits.NESTING);
    }
    if (element.name.equals("hyperedge")) {
      throw error(element, "a hyperedge is not a link; replace it with edges");
    }
    if (element.name.equals("graph") && open.size() == 1 && ++graphs > 1) {
      throw error(element, "a second graph starts here; keep one graph to a file");
    }
    open.push(element);
  }

  private void end(Element element) {
    Element parent = open.peek();
    if (parent == null) {
      return;
    }
    String text = element.text.toString();
    boolean inGraph = parent.name.equals("graph");
    if (element.name.equals("node") && inGraph) {
      graph.addNode(required(element, "id"), element.data, element.group, element.line);
    } else if (element.name.equals("edge") && inGraph) {
      addEdge(element, parent);
    } else if (element.name.equals("graph")) {
      parent.group = true;
    } else if (element.name.equals("key")) {
      addKey(element);
    } else if (element.name.equals("default")) {
      parent.data.put("default", text);
    } else if (element.name.equals("data") && !text.isBlank()) {
      String key = element.attributes.getOrDefault("key", "");
      graph.put(parent.data, nameOfKey.getOrDefault(key, key), text);
    } else if (element.name.equals("NodeLabel") && !text.isBlank()) {
      // yEd keeps a node's label deep in its drawing.
      open.stream()
          .filter(outer -> outer.name.equals("node"))
          .limit(1)
          .forEach(node -> node.data.putIfAbsent("label", text));
    }
  }

  private void addKey(Element key) {
    String id = key.attributes.getOrDefault("id", "");
    String name = key.attributes.getOrDefault("attr.name", id);
    nameOfKey.put(id, name);
    String fallback = key.data.get("default");
    if (fallback != null
        && List.of("edge", "all").contains(key.attributes.getOrDefault("for", "all"))) {
      graph.put(edgeDefaults, name, fallback);
    }
  }

  private void addEdge(Element edge, Element parent) {
    @Nullable String own = edge.attributes.get("directed");
    links.stateDirection(
        own != null
            ? own.strip().equals("true") || (own.strip().equals("1") && !former)
            : !"undirected".equals(parent.attributes.get("edgedefault")));
    edgeDefaults.forEach(edge.data::putIfAbsent);
    graph.addEdge(required(edge, "source"), required(edge, "target"), edge.data, edge.line);
  }

  private String required(Element element, String attribute) {
    String value = element.attributes.get(attribute);
    if (value == null) {
      throw error(element, "is not valid GraphML: this " + element.name + " has no " + attribute);
    }
    return value;
  }

  private BadInputException error(Element element, String problem) {
    return file.error(element.line, problem);
  }
}
