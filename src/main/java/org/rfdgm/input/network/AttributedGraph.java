package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.util.Text;

/** Collects the nodes and edges of a GML or GraphML file, in any order, with their attributes. */
final class AttributedGraph {
  private record Value(int link, String text, long line) {}

  private final GraphFile file;
  private final LinkList links;
  private final NodeNames names = new NodeNames();
  private final Set<String> declared = new HashSet<>();

  /** For each id that an edge named before any node had it, the line of that edge. */
  private final Map<String, Long> awaited = new LinkedHashMap<>();

  /** The attribute value stands in for weight in a file that has no weights. */
  private final List<Value> values = new ArrayList<>();

  private boolean weighted;

  AttributedGraph(GraphFile file, LinkList links) {
    this.file = file;
    this.links = links;
  }

  /**
   * Keeps an attribute under its name in lower case. A user's own ID or Source never replaces id or
   * source.
   */
  void put(Map<String, String> attributes, String name, String value) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.equals(name) || !attributes.containsKey(lower) || file.block().readsAsFormerly()) {
      attributes.put(lower, value);
    }
  }

  /** Adds a node. A group only holds other nodes, and is one itself only if an edge ends at it. */
  void addNode(String id, Map<String, String> attributes, boolean group, long line) {
    if (!declared.add(id)) {
      throw file.text().error(line, "two nodes have the id " + Text.quote(id));
    }
    if (!group) {
      links.declare(id);
    }
    awaited.remove(id);
    NodeNames.ATTRIBUTES.forEach(name -> names.put(name, id, attributes.getOrDefault(name, "")));
  }

  void addEdge(String source, String target, Map<String, String> attributes, long line) {
    links.add(end(source, line), end(target, line));
    String weight = attributes.get("weight");
    String value = attributes.get("value");
    if (weight != null) {
      weighted = true;
      weigh(new Value(links.size() - 1, weight, line));
    } else if (value != null && !weighted) {
      values.add(new Value(links.size() - 1, value, line));
    }
  }

  void finish() {
    if (!awaited.isEmpty()) {
      Map.Entry<String, Long> first = awaited.entrySet().iterator().next();
      throw file.text()
          .error(
              first.getValue(),
              "an edge ends at " + Text.quote(first.getKey()) + ", but no node has that id");
    }
    if (!weighted && !values.isEmpty()) {
      values.forEach(this::weigh);
      file.note("the weights are the edges' attribute \"value\"");
    }
    if (declared.size() > links.ids().size()) {
      file.note(
          "left out "
              + Text.count(declared.size() - links.ids().size(), "group")
              + " of nodes, and kept the members");
    }
    names.apply(file, links);
  }

  private void weigh(Value value) {
    String text = value.text().strip();
    double weight = text.indexOf(',') < 0 ? Numerals.either(text) : Double.NaN;
    links.offerWeight(value.link(), text, weight, value.line());
  }

  private int end(String id, long line) {
    if (!declared.contains(id)) {
      awaited.putIfAbsent(id, line);
    }
    return links.node(id);
  }
}
