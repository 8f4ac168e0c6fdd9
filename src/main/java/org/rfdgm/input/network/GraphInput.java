package org.rfdgm.input.network;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.rfdgm.input.config.Section;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;

/** Reads the {@code network.graph} block. */
final class GraphInput {
  private interface Reader {
    Graph read(Section graph, NetworkContext context);
  }

  /** Reads a kind's keys at once, so that a slip is reported before anything is drawn. */
  private interface Generator {
    Supplier<Graph> prepare(Section graph, int nodes, NetworkContext context);
  }

  private record Kind(boolean hasDirection, Reader reader) {}

  private static final Map<String, Kind> KINDS = new LinkedHashMap<>();

  static {
    KINDS.put("random", new Kind(true, drawn(GraphInput::random, "degree")));
    KINDS.put("erdos-renyi", new Kind(true, drawn(GraphInput::erdosRenyi, "probability")));
    KINDS.put("ring", new Kind(true, fixed(Graphs::ring, Digraphs::ring)));
    KINDS.put("torus", new Kind(true, drawn(GraphInput::torus, "nodes")));
    KINDS.put("exponential", new Kind(true, fixed(Graphs::exponential, Digraphs::exponential)));
    KINDS.put("path", new Kind(false, fixed(Graphs::path)));
    KINDS.put("star", new Kind(false, fixed(Graphs::star)));
    KINDS.put("grid", new Kind(false, fixed(Graphs::grid)));
    KINDS.put("complete", new Kind(false, fixed(Graphs::complete)));
    KINDS.put("geometric", new Kind(false, drawn(GraphInput::geometric, "radius")));
    KINDS.put("small-world", new Kind(false, drawn(GraphInput::smallWorld, "degree")));
    KINDS.put("scale-free", new Kind(false, drawn(GraphInput::scaleFree, "degree")));
    KINDS.put("file", new Kind(true, GraphFile::read));
    KINDS.put("edges", new Kind(true, ListedEdges::graph));
    KINDS.put("positions", new Kind(false, PositionsReader::read));
    KINDS.put("shared", new Kind(false, (graph, context) -> context.nodes().sharing(graph)));
  }

  private GraphInput() {}

  static Graph read(Section network, NetworkContext context) {
    Section graph = network.allow("graph").section("graph");
    if (context.nodes().partitioned() && graph.keys().isEmpty()) {
      graph.withDefault("kind", "shared");
    }
    Kind kind = graph.kind(KINDS);
    if (context.directed() && !kind.hasDirection()) {
      List<String> others =
          KINDS.entrySet().stream()
              .filter(entry -> entry.getValue().hasDirection())
              .map(Map.Entry::getKey)
              .toList();
      throw network
          .get("directed")
          .error(
              "this kind of graph has no direction; remove the key, or choose graph.kind from "
                  + String.join(", ", others));
    }
    return kind.reader().read(graph, context);
  }

  /** Under {@code auto}, uniform points in the unit square are connected in 99 draws of 100. */
  static double radius(Section section, int nodes) {
    return section.get("radius").is("auto")
        ? Math.sqrt((StrictMath.log(nodes) + 8) / (Math.PI * nodes))
        : section.get("radius").positive();
  }

  /** {@code density} is the key to raise if the graph is not connected. */
  private static Reader drawn(Generator generator, String density) {
    return (graph, context) -> {
      List<String> ids = context.nodes().generated(graph);
      Supplier<Graph> prepared = generator.prepare(graph, ids.size(), context);
      Graph drawn = graph.allow().check(prepared);
      return context.nodes().graph(ids, drawn.edges(), "raise graph." + density);
    };
  }

  private static Reader fixed(IntFunction<Graph> undirected, IntFunction<Graph> directed) {
    return drawn(
        (graph, nodes, context) -> () -> (context.directed() ? directed : undirected).apply(nodes),
        "nodes");
  }

  private static Reader fixed(IntFunction<Graph> undirected) {
    return fixed(undirected, undirected);
  }

  private static Supplier<Graph> random(Section graph, int nodes, NetworkContext context) {
    double degree = graph.get("degree").positive();
    return context.directed()
        ? () -> Digraphs.random(nodes, degree, context.seed())
        : () -> Graphs.random(nodes, degree, context.seed());
  }

  private static Supplier<Graph> erdosRenyi(Section graph, int nodes, NetworkContext context) {
    double probability = probability(graph, nodes);
    return context.directed()
        ? () -> Digraphs.erdosRenyi(nodes, probability, context.seed())
        : () -> Graphs.erdosRenyi(nodes, probability, context.seed());
  }

  /** Under {@code auto}, about 99 draws of 100 are connected. */
  private static double probability(Section graph, int nodes) {
    if (graph.has("degree") && !graph.has("probability")) {
      return Math.min(1, graph.get("degree").positive() / Math.max(1, nodes - 1));
    }
    return graph.get("probability").is("auto")
        ? Math.min(1, (StrictMath.log(nodes) + 5) / nodes)
        : graph.get("probability").number(0, 1);
  }

  private static Supplier<Graph> torus(Section graph, int nodes, NetworkContext context) {
    if (nodes > 3 && BigInteger.valueOf(nodes).isProbablePrime(100)) {
      context.notes().add("the torus is a ring, since its number of nodes is prime");
    }
    return context.directed() ? () -> Digraphs.torus(nodes) : () -> Graphs.torus(nodes);
  }

  private static Supplier<Graph> geometric(Section graph, int nodes, NetworkContext context) {
    double radius = radius(graph, nodes);
    return () -> Graphs.geometric(nodes, radius, context.seed());
  }

  private static Supplier<Graph> smallWorld(Section graph, int nodes, NetworkContext context) {
    double degree = evenDegree(graph, context.notes());
    double rewire = graph.get("rewire").number(0, 1);
    return () -> Graphs.smallWorld(nodes, degree, rewire, context.seed());
  }

  private static Supplier<Graph> scaleFree(Section graph, int nodes, NetworkContext context) {
    double degree = evenDegree(graph, context.notes());
    return () -> Graphs.scaleFree(nodes, degree, context.seed());
  }

  private static double evenDegree(Section graph, List<String> notes) {
    double degree = graph.get("degree").positive();
    if (degree % 2 != 0) {
      notes.add("network.graph.degree is rounded to an even number for this kind of graph");
    }
    return degree;
  }
}
