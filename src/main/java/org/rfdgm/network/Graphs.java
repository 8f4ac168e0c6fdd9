package org.rfdgm.network;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;

/**
 * The built-in graphs. Each takes any number of nodes from 1, and time close to linear in its nodes
 * and edges. A seed gives the same graph in every release.
 */
public final class Graphs {
  /** How often a random graph that is not connected is drawn again. */
  private static final int MOST_DRAWS = 50;

  /** The nodes of all such draws together, so that a hopeless large graph fails soon. */
  private static final int MOST_DRAWN_NODES = 1_000_000;

  private Graphs() {}

  /**
   * Returns the graph that links every two nodes of a problem that hold a variable in common. It
   * need not be connected.
   */
  public static Graph sharing(Problem problem) {
    return new Graph(problem.size(), SharedLinks.of(problem));
  }

  /**
   * Returns a connected graph: a uniformly random spanning tree and uniformly random further edges.
   *
   * @param degree the mean number of neighbors; from {@code nodes - 1} on the graph is complete
   */
  public static Graph random(int nodes, double degree, long seed) {
    Require.nodes(nodes);
    Require.positive("degree", degree);
    long edges = Math.min(Math.round(nodes * degree / 2), pairs(nodes));
    Require.that(edges >= nodes - 1, "degree", "at least 2 for a connected graph", degree);
    Require.room(edges);
    return new Graph(nodes, RandomGraph.draw(nodes, (int) edges, Seeds.stream(seed, "graph", 0)));
  }

  /** Joins each node to the next, and the last to the first. */
  public static Graph ring(int nodes) {
    return Lattices.ring(nodes, false);
  }

  /** Joins each node to the next. */
  public static Graph path(int nodes) {
    return joining(nodes, node -> Math.max(0, node - 1));
  }

  /** Joins node 0 to every other. */
  public static Graph star(int nodes) {
    return joining(nodes, node -> 0);
  }

  /** Fills a square lattice, the square root of {@code nodes} wide (rounded up), row by row. */
  public static Graph grid(int nodes) {
    Require.nodes(nodes);
    int width = (int) Math.ceil(Math.sqrt(nodes));
    Edges.Builder edges = Edges.builder();
    for (int node = 0; node < nodes; node++) {
      if (node % width > 0) {
        edges.add(node - 1, node);
      }
      if (node >= width) {
        edges.add(node - width, node);
      }
    }
    return new Graph(nodes, edges.build());
  }

  /**
   * Returns a lattice whose rows and columns close into rings. Its sides are the two factors of
   * {@code nodes} that lie closest together, so a prime number of nodes gives one ring.
   */
  public static Graph torus(int nodes) {
    return Lattices.torus(nodes, false);
  }

  /** Joins each node to those 1, 2, 4, ... places further along a ring. */
  public static Graph exponential(int nodes) {
    return Lattices.exponential(nodes, false);
  }

  /**
   * Joins each pair of nodes with the given probability. A graph that is not connected is drawn
   * again, as by {@link #geometric}.
   */
  public static Graph erdosRenyi(int nodes, double probability, long seed) {
    return erdosRenyi(nodes, probability, seed, false);
  }

  static Graph erdosRenyi(int nodes, double probability, long seed, boolean directed) {
    Require.nodes(nodes);
    Require.that(
        probability > 0 && probability <= 1, "probability", "above 0 and at most 1", probability);
    Require.room((long) (probability * (double) RandomGraph.candidates(nodes, directed)));
    return firstConnected(
        nodes,
        draw -> {
          Random random = Seeds.stream(seed, "erdos-renyi", draw);
          return new Graph(nodes, RandomGraph.independent(nodes, probability, directed, random));
        });
  }

  /** Joins every two nodes. */
  public static Graph complete(int nodes) {
    Require.nodes(nodes);
    Require.room(pairs(nodes));
    Edges.Builder edges = Edges.builder();
    for (int a = 0; a < nodes; a++) {
      for (int b = a + 1; b < nodes; b++) {
        edges.add(a, b);
      }
    }
    return new Graph(nodes, edges.build());
  }

  /**
   * Scatters the nodes uniformly over the unit square and joins those within {@code radius}. A
   * graph that is not connected is drawn again, up to 50 times; with too small a radius the result
   * stays disconnected, and a run refuses it.
   */
  public static Graph geometric(int nodes, double radius, long seed) {
    Require.nodes(nodes);
    Require.positive("radius", radius);
    Require.room(Proximity.expectedEdges(nodes, radius));
    return firstConnected(
        nodes,
        draw -> {
          Random random = Seeds.stream(seed, "geometric", draw);
          double[] x = new double[nodes];
          double[] y = new double[nodes];
          for (int node = 0; node < nodes; node++) {
            x[node] = random.nextDouble();
            y[node] = random.nextDouble();
          }
          return positions(x, y, radius);
        });
  }

  /** Joins the points (x[i], y[i]) that are at most {@code radius} apart. */
  public static Graph positions(double[] x, double[] y, double radius) {
    Require.nodes(x.length);
    Require.positive("radius", radius);
    if (x.length != y.length) {
      throw new BadInputException("x has " + x.length + " entries, but y has " + y.length);
    }
    Arrays.stream(x).forEach(value -> Require.that(Double.isFinite(value), "x", "finite", value));
    Arrays.stream(y).forEach(value -> Require.that(Double.isFinite(value), "y", "finite", value));
    return new Graph(x.length, Proximity.within(x, y, radius));
  }

  /**
   * Returns a Watts-Strogatz graph: a ring lattice with some of its edges moved to random nodes. A
   * graph that is not connected is drawn again, as by {@link #geometric}.
   *
   * @param degree the mean number of neighbors, rounded to an even number from 2
   * @param rewire the probability that an edge is moved
   */
  public static Graph smallWorld(int nodes, double degree, double rewire, long seed) {
    Require.that(rewire >= 0 && rewire <= 1, "rewire", "from 0 to 1", rewire);
    int half = edgesPerNode(nodes, degree);
    if (2 * half >= nodes - 1) {
      return complete(nodes);
    }
    return firstConnected(
        nodes,
        draw ->
            Generators.wattsStrogatz(nodes, half, rewire, Seeds.stream(seed, "small-world", draw)));
  }

  /**
   * Returns a Barabasi-Albert graph, in which each new node prefers well-connected neighbors. It is
   * always connected.
   *
   * @param degree the mean number of neighbors in a large graph, rounded to an even number from 2
   */
  public static Graph scaleFree(int nodes, double degree, long seed) {
    int half = edgesPerNode(nodes, degree);
    return half >= nodes - 1
        ? complete(nodes)
        : Generators.barabasiAlbert(nodes, half, Seeds.stream(seed, "scale-free", 0));
  }

  static long pairs(int nodes) {
    return (long) nodes * (nodes - 1) / 2;
  }

  private static int edgesPerNode(int nodes, double degree) {
    Require.nodes(nodes);
    Require.positive("degree", degree);
    return (int) Math.max(1, Math.min(nodes, Math.round(degree / 2)));
  }

  private static Graph joining(int nodes, IntUnaryOperator partner) {
    Require.nodes(nodes);
    Edges.Builder edges = Edges.builder();
    for (int node = 0; node < nodes; node++) {
      edges.add(node, partner.applyAsInt(node));
    }
    return new Graph(nodes, edges.build());
  }

  private static Graph firstConnected(int nodes, IntFunction<Graph> draw) {
    int draws = Math.min(MOST_DRAWS, MOST_DRAWN_NODES / nodes);
    Graph graph = draw.apply(0);
    for (int next = 1; next < draws && !graph.edges().connects(nodes); next++) {
      graph = draw.apply(next);
    }
    return graph;
  }
}
