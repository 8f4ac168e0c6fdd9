package org.rfdgm.input.network;

import java.util.List;
import java.util.function.Supplier;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;

/** Reads the {@code network.graph} block. */
final class GraphInput {
  private static final List<String> KINDS =
      List.of(
          "random",
          "ring",
          "path",
          "star",
          "grid",
          "complete",
          "geometric",
          "small-world",
          "scale-free",
          "file",
          "positions");

  private static final int LINES_THAT_TELL_THE_FORMAT = 200;

  private GraphInput() {}

  static Graph read(Section graph, long seed, NetworkNodes nodes, List<String> notes) {
    String kind = graph.kind(KINDS);
    return switch (kind) {
      case "file" -> file(graph.allow("file", "columns"), nodes, notes);
      case "positions" ->
          PositionsReader.read(graph.allow("file", "radius", "columns"), nodes, notes);
      default -> {
        List<String> ids = nodes.generated(graph);
        Supplier<Graph> generator = generator(kind, graph, ids.size(), seed, notes);
        Graph drawn = graph.allow().check(generator);
        String remedy = kind.equals("geometric") ? "raise graph.radius" : "raise graph.degree";
        yield nodes.graph(ids, drawn.edges(), remedy);
      }
    };
  }

  /** Under {@code auto}, uniform points in the unit square are connected in 99 draws of 100. */
  static double radius(Section section, int nodes) {
    ConfigEntry radius = section.get("radius");
    return radius.is("auto")
        ? Math.sqrt((StrictMath.log(nodes) + 8) / (Math.PI * nodes))
        : radius.positive();
  }

  /** Reads the kind's keys now, and leaves the drawing for later. */
  private static Supplier<Graph> generator(
      String kind, Section graph, int nodes, long seed, List<String> notes) {
    return switch (kind) {
      case "ring" -> () -> Graphs.ring(nodes);
      case "path" -> () -> Graphs.path(nodes);
      case "star" -> () -> Graphs.star(nodes);
      case "grid" -> () -> Graphs.grid(nodes);
      case "complete" -> () -> Graphs.complete(nodes);
      case "geometric" -> {
        double radius = radius(graph, nodes);
        yield () -> Graphs.geometric(nodes, radius, seed);
      }
      case "small-world" -> {
        double degree = evenDegree(graph, notes);
        double rewire = graph.get("rewire").number(0, 1);
        yield () -> Graphs.smallWorld(nodes, degree, rewire, seed);
      }
      case "scale-free" -> {
        double degree = evenDegree(graph, notes);
        yield () -> Graphs.scaleFree(nodes, degree, seed);
      }
      default -> {
        double degree = graph.get("degree").positive();
        yield () -> Graphs.random(nodes, degree, seed);
      }
    };
  }

  private static double evenDegree(Section graph, List<String> notes) {
    double degree = graph.get("degree").positive();
    if (degree % 2 != 0) {
      notes.add("network.graph.degree is rounded to an even number for this kind of graph");
    }
    return degree;
  }

  /** The content tells the format, whatever the file is called. */
  private static Graph file(Section graph, NetworkNodes nodes, List<String> notes) {
    TextFile file = TextFile.open(graph.get("file").path());
    notes.addAll(file.notes());
    List<String> head = file.head(LINES_THAT_TELL_THE_FORMAT);
    LinkList links;
    if (GraphMlReader.recognizes(head)) {
      links = GraphMlReader.read(file);
    } else if (GmlReader.recognizes(head)) {
      links = GmlReader.read(file);
    } else {
      links = EdgeListReader.read(file, graph.find("columns"), notes);
    }
    links.report(file.name(), "link", notes);
    int[] index = nodes.select(links, "add links between them to " + file.name());
    return new Graph(nodes.ids().size(), links.edges(index));
  }
}
