package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.ID;
import static org.rfdgm.input.network.NetworkField.LAT;
import static org.rfdgm.input.network.NetworkField.LON;
import static org.rfdgm.input.network.NetworkField.SKIP;
import static org.rfdgm.input.network.NetworkField.X;
import static org.rfdgm.input.network.NetworkField.Y;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.CellKeys;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.SummaryLabels;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Sums;
import org.rfdgm.util.Text;

/** Reads each node's position, and joins the nodes that lie within a radius of each other. */
final class PositionsReader {
  private record Point(double x, double y) {
    boolean shows(Point exact) {
      return SummaryLabels.isRounded(x, exact.x) && SummaryLabels.isRounded(y, exact.y);
    }
  }

  private static final Fields FIELDS =
      new Fields(List.of(X, Y, LAT, LON, ID, SKIP), List.of(List.of(X, Y), List.of(LAT, LON)), 3);
  private static final List<NetworkField> USUAL = List.of(ID, X, Y);

  private PositionsReader() {}

  static Graph read(Section graph, NetworkContext context) {
    ConfigEntry radius = graph.allow(NetworkFile.KEYS, "radius").get("radius");
    TextFile text = CellKeys.open(graph);
    context.notes().addAll(text.notes());
    NetworkFile file = new NetworkFile(text, graph, FIELDS, context);
    List<NetworkField> layout = layout(file, graph.find("columns"));
    boolean degrees = layout.contains(LAT) && layout.contains(LON);
    if (Globe.isLength(radius) && !degrees) {
      throw radius.error(
          "a radius with a unit needs latitudes and longitudes; name them, as in columns = [id, lat, lon], or give the radius as a number in the unit of x and y");
    }
    boolean planar = layout.contains(X) && layout.contains(Y) && !Globe.isLength(radius);
    double reach = planar ? radius.positive() : Globe.meters(radius);
    LinkList links = new LinkList(false);
    Map<String, Point> places = new LinkedHashMap<>();
    file.forEachRow(
        layout,
        row -> {
          String id = row.id(ID);
          Point point =
              planar
                  ? new Point(row.number(X), row.number(Y))
                  : new Point(degrees(row, LON, 360), degrees(row, LAT, 90));
          if (!places.computeIfAbsent(id, key -> point).equals(point)) {
            throw row.error("gives node " + Text.quote(id) + " a second position");
          }
        });
    removeSummaries(places, context.nodes().problemIds())
        .forEach(remark -> context.notes().add(text.name() + ": " + remark));
    places.keySet().forEach(links::declare);
    Collection<Point> points = places.values();
    double[] x = points.stream().mapToDouble(Point::x).toArray();
    double[] y = points.stream().mapToDouble(Point::y).toArray();
    Edges near =
        graph.check(
            () -> planar ? Graphs.positions(x, y, reach).edges() : Globe.within(x, y, reach));
    Limits.requireHeap("a graph of " + Text.count(near.size(), "edge"), 80.0 * near.size());
    for (int k = 0; k < near.size(); k++) {
      links.add(near.from(k), near.to(k));
    }
    file.report(context.notes());
    context.report(links, text, "link");
    int[] index = context.nodes().select(links, "raise graph.radius");
    return new Graph(context.nodes().ids().size(), links.edges(index));
  }

  /** Removes closing rows with labels if one holds the sums or means, and returns remarks. */
  private static List<String> removeSummaries(Map<String, Point> places, Set<String> problemIds) {
    List<String> ids = List.copyOf(places.keySet());
    int count = ids.size();
    while (count > 2
        && SummaryLabels.isAny(ids.get(count - 1))
        && !problemIds.contains(ids.get(count - 1))) {
      count--;
    }
    double x = Sums.of(places.values().stream().limit(count).mapToDouble(Point::x));
    double y = Sums.of(places.values().stream().limit(count).mapToDouble(Point::y));
    Point mean = new Point(x / count, y / count);
    List<String> labels = ids.subList(count, ids.size());
    if (places.values().stream()
        .skip(count)
        .anyMatch(point -> point.shows(mean) || point.shows(new Point(x, y)))) {
      labels.forEach(places::remove);
      return List.of(Text.count(labels.size(), "line") + " of totals or averages skipped");
    }
    return labels.stream()
        .filter(id -> SummaryLabels.isTotal(id) || SummaryLabels.isMean(id))
        .map(
            id ->
                Text.quote(id) + " is read as a node, since the rows above do not give its numbers")
        .toList();
  }

  private static double degrees(NetworkRow row, NetworkField field, int most) {
    double degrees = row.number(field);
    if (Math.abs(degrees) > most) {
      throw row.unreadable(field, "within " + most + " degrees of 0");
    }
    return degrees;
  }

  private static List<NetworkField> layout(NetworkFile file, @Nullable ConfigEntry columns) {
    List<NetworkField> stated = file.statedLayout(columns);
    if (stated != null && stated.contains(ID)) {
      return stated;
    }
    int labels = file.labels(3);
    if (stated != null) {
      // A header may call the column of ids anything, if it is the only one before the coordinates.
      int before = (int) stated.stream().takeWhile(field -> field == SKIP).count();
      int column = before > labels ? labels : 0;
      List<NetworkField> layout = new ArrayList<>(stated);
      layout.add(before == 0 ? layout.size() : column, ID);
      if (before > 0) {
        layout.remove(column + 1);
      }
      if (columns != null || before != labels + 1) {
        throw file.layoutError("has no column that is known to hold the id", layout);
      }
      return layout;
    }
    if (Numerals.isNumber(file.sample().get(0).cell(labels + 3))) {
      throw file.layoutError(
          "has more numbers than \"id x y\"", file.after(labels, List.of(ID, X, Y, SKIP)));
    }
    if (file.sample().stream().anyMatch(row -> Numerals.either(row.cell(labels)) % 1 > 0)) {
      throw file.layoutError(
          "and the lines after it seem to start with a coordinate",
          file.after(labels, List.of(X, Y, ID)));
    }
    return file.after(labels, USUAL);
  }
}
