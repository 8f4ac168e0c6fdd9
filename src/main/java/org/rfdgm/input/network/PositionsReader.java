package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.ID;
import static org.rfdgm.input.network.NetworkField.SKIP;
import static org.rfdgm.input.network.NetworkField.X;
import static org.rfdgm.input.network.NetworkField.Y;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/** Reads lines of {@code id x y}, and joins the nodes that lie within a radius of each other. */
final class PositionsReader {
  private record Point(double x, double y) {}

  private static final List<NetworkField> USUAL = List.of(ID, X, Y);

  private PositionsReader() {}

  static Graph read(Section graph, NetworkContext context) {
    NetworkNodes nodes = context.nodes();
    List<String> notes = context.notes();
    graph.allow("file", "radius", "columns");
    double radius = graph.get("radius").positive();
    TextFile text = TextFile.open(graph.get("file").path());
    notes.addAll(text.notes());
    NetworkFile file = new NetworkFile(text, List.of(X, Y, ID, SKIP), notes);
    LinkList links = new LinkList();
    List<Point> points = new ArrayList<>();
    file.forEachRow(
        layout(file, graph.find("columns")),
        row -> {
          String id = row.id(ID);
          Point point = new Point(row.number(X), row.number(Y));
          if (links.declare(id)) {
            points.add(point);
          } else if (!points.get(links.node(id)).equals(point)) {
            throw row.error("gives node " + Text.quote(id) + " a second position");
          }
        });
    double[] x = points.stream().mapToDouble(Point::x).toArray();
    double[] y = points.stream().mapToDouble(Point::y).toArray();
    Edges near = graph.check(() -> Graphs.positions(x, y, radius)).edges();
    Limits.requireHeap("a graph of " + Text.count(near.size(), "edge"), 80.0 * near.size());
    for (int k = 0; k < near.size(); k++) {
      links.add(near.from(k), near.to(k));
    }
    links.report(file.name(), "link", notes);
    int[] index = nodes.select(links, "raise graph.radius");
    return new Graph(nodes.ids().size(), links.edges(index));
  }

  private static List<NetworkField> layout(NetworkFile file, @Nullable ConfigEntry columns) {
    List<NetworkField> stated = file.statedLayout(columns);
    if (stated != null && stated.contains(ID)) {
      return stated;
    }
    // A header may call the first column anything.
    if (stated != null && (columns != null || !stated.equals(List.of(SKIP, X, Y)))) {
      throw file.layoutError("has no column that is known to hold the id", USUAL);
    }
    List<String> first = file.sample().get(0);
    if (first.size() > 3 && NetworkCells.isNumber(first.get(3))) {
      throw file.layoutError("has more numbers than \"id x y\"", List.of(ID, X, Y, SKIP));
    }
    if (stated == null
        && file.sample().stream().anyMatch(row -> NetworkCells.number(row.get(0)) % 1 > 0)) {
      throw file.layoutError(
          "and the lines after it seem to start with a coordinate", List.of(X, Y, ID));
    }
    return USUAL;
  }
}
