package org.rfdgm.input.network;

import java.util.List;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.network.Graph;

/** Edges that the configuration itself lists. */
final class ListedEdges {
  private ListedEdges() {}

  static Graph graph(Section graph, NetworkContext context) {
    LinkList links = onNodesOf(graph.allow("edges", "nodes"), context);
    graph.get("edges").list().forEach(edge -> add(edge, links));
    int[] index = context.nodes().select(links, "add edges between them");
    return new Graph(context.nodes().ids().size(), links.edges(index));
  }

  /** Returns no links yet. The ids under {@code nodes} count as nodes even if they get none. */
  static LinkList onNodesOf(Section block, NetworkContext context) {
    LinkList links = new LinkList(context.directed());
    if (block.has("nodes")) {
      block.get("nodes").list().forEach(id -> links.declare(id.text()));
    }
    return links;
  }

  static void add(ConfigEntry edge, LinkList links) {
    if (!edge.isList()) {
      throw edge.expected("an edge [a, b]; a round is a list of edges, as in [[[a, b]], [[b, c]]]");
    }
    List<ConfigEntry> parts = edge.list();
    if (parts.size() < 2 || parts.size() > 3) {
      throw edge.error(
          "an edge is [a, b] or [a, b, weight], but this has " + parts.size() + " entries");
    }
    links.add(links.node(parts.get(0).text()), links.node(parts.get(1).text()));
    if (parts.size() == 3) {
      links.weighLast(parts.get(2).positive());
    }
  }
}
