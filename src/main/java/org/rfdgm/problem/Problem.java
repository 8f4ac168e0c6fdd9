package org.rfdgm.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Frame;
import org.rfdgm.scales.Units;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/**
 * The nodes' common task: minimize the sum of their objectives over the points in all their sets.
 */
public final class Problem {
  private final List<String> variables;
  private final List<LocalProblem> nodes;
  private final Units units;
  private final Attachments attachments;
  private final Problem unframed;
  private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

  private record Starts(double[] common, Map<String, double[]> own) {}

  /** What the input knows beyond the nodes' problems. No node sees it, and no checkpoint. */
  private record Attachments(
      @Nullable Starts starts, String description, Provenance provenance, Changes changes) {}

  /**
   * Creates a problem in the variables x1, x2, and so on. The list's order is the node order.
   *
   * @throws BadInputException if there is no node, two share an id, or their dimensions differ
   */
  public Problem(List<LocalProblem> nodes) {
    this(numbered("x", 1, dimensionOf(nodes)), whole(nodes), Units.identity(dimensionOf(nodes)));
  }

  /** Creates a problem whose nodes work in other coordinates than the user's. */
  @Internal
  public Problem(List<String> variables, List<LocalProblem> nodes, Units units) {
    this.variables = List.copyOf(variables);
    this.nodes = List.copyOf(nodes);
    this.units = units;
    unframed = this;
    attachments = new Attachments(null, "", Provenance.UNKNOWN, Changes.none());
    int first = dimensionOf(nodes);
    boolean partitioned = !nodes.get(0).holdsAll();
    int dimension = partitioned ? variables.size() : first;
    Limits.require("nodes", nodes.size(), Limits.NODES);
    Require.length("variables", variables.size(), dimension);
    Require.length("units", units.dimension(), dimension);
    Set<String> ids = new HashSet<>();
    for (LocalProblem node : nodes) {
      if (node.holdsAll() == partitioned
          || (partitioned && Arrays.stream(node.variables()).anyMatch(v -> v >= dimension))) {
        throw new BadInputException(
            "node "
                + Text.quote(node.id())
                + " belongs to another problem; build a partitioned one with PartitionedProblem.of");
      }
      if (!partitioned && node.dimension() != dimension) {
        throw new BadInputException(
            "node "
                + Text.quote(node.id())
                + " has dimension "
                + node.dimension()
                + ", but the first node has "
                + dimension);
      }
      if (!ids.add(node.id())) {
        throw new BadInputException(
            "two nodes have the id " + Text.quote(node.id()) + "; give each its own");
      }
    }
  }

  private Problem(Problem from, List<LocalProblem> nodes, Attachments attachments) {
    unframed = nodes.get(0).frame().isPlain() ? this : from.unframed;
    this.variables = from.variables;
    this.nodes = nodes;
    this.units = from.units;
    this.attachments = attachments;
  }

  /**
   * Draws a synthetic instance of the paper's problem (31), with singular quadratics and loose
   * boxes, for nodes named 0, 1, and so on. The same arguments always give the same instance.
   */
  public static Problem l1Quadratic(int nodes, int dimension, long seed) {
    Limits.require("nodes", nodes, Limits.NODES);
    return L1Quadratic.generate(
        numbered("", 0, nodes), dimension, L1Quadratic.defaultRank(dimension), 0, false, seed);
  }

  /** Returns the nodes' problems, in node order. */
  public List<LocalProblem> nodes() {
    return nodes;
  }

  /** Returns the number of nodes. */
  public int size() {
    return nodes.size();
  }

  /** Returns the number of variables. */
  public int dimension() {
    return variables.size();
  }

  /** Returns whether each node holds only some variables, as in {@link PartitionedProblem}. */
  public boolean partitioned() {
    return !nodes.get(0).holdsAll();
  }

  /** Returns the variables' names. */
  public List<String> variables() {
    return variables;
  }

  /**
   * Returns this problem with changes in place of any that it has. It must list every node that is
   * ever present. A run refuses changes that do not fit it.
   */
  public Problem withChanges(Changes changes) {
    return new Problem(
        this, nodes, new Attachments(attachments.starts(), description(), provenance(), changes));
  }

  @Internal
  public Changes changes() {
    return attachments.changes();
  }

  /**
   * Returns a problem without changes, of other nodes in the same variables and units, and from the
   * same source.
   */
  @Internal
  public Problem withNodes(List<LocalProblem> others) {
    return new Problem(
        this,
        List.copyOf(others),
        new Attachments(attachments.starts(), description(), provenance(), Changes.none()));
  }

  @Internal
  public Units units() {
    return units;
  }

  /** Returns the starting point in the nodes' coordinates, or null. Callers do not change it. */
  @Internal
  public double @Nullable [] start() {
    Starts starts = attachments.starts();
    return starts == null ? null : starts.common();
  }

  /** Returns one node's own starting point, or else the common one. */
  @Internal
  public double @Nullable [] start(int node) {
    Starts starts = attachments.starts();
    return starts == null ? null : starts.own().getOrDefault(nodes.get(node).id(), starts.common());
  }

  /**
   * Returns this problem with starting points of their own for some nodes.
   *
   * @param points by the node's id, each with a value for every variable
   */
  public Problem withStarts(Map<String, double[]> points) {
    Set<String> ids = nodes.stream().map(LocalProblem::id).collect(Collectors.toSet());
    Map<String, double[]> own = new HashMap<>();
    points.forEach(
        (id, point) -> {
          if (!ids.contains(id)) {
            throw new BadInputException("there is no node " + Text.quote(id) + " to start");
          }
          own.put(id, units.fromUser(Require.vector("start", point, dimension())));
        });
    return with(new Starts(Objects.requireNonNullElse(start(), new double[dimension()]), own));
  }

  @Internal
  public Problem withStart(double[] start) {
    return with(new Starts(Require.vector("start", start, dimension()), Map.of()));
  }

  private Problem with(Starts starts) {
    return new Problem(
        this, nodes, new Attachments(starts, description(), provenance(), changes()));
  }

  /** Returns what is solved, in words for a report; may be empty. */
  @Internal
  public String description() {
    return attachments.description();
  }

  @Internal
  public Problem withDescription(String description) {
    return new Problem(
        this, nodes, new Attachments(attachments.starts(), description, provenance(), changes()));
  }

  @Internal
  public Provenance provenance() {
    return attachments.provenance();
  }

  @Internal
  public Problem with(Provenance provenance) {
    return new Problem(
        this, nodes, new Attachments(attachments.starts(), description(), provenance, changes()));
  }

  /** Returns what a later layer derives from this problem, and keeps it for the next caller. */
  @Internal
  public <T> T derived(Class<T> type, Function<Problem, T> derive) {
    // One derivation may need another, which computeIfAbsent does not allow.
    if (!derived.containsKey(type)) {
      derived.putIfAbsent(type, derive.apply(this));
    }
    return type.cast(derived.get(type));
  }

  /** Returns the problem as a method sees it that works in a frame. */
  @Internal
  public Problem in(Frame frame) {
    if (frame.isPlain()) {
      return this;
    }
    double[] start = start();
    Problem shown =
        new Problem(
            this, nodes.stream().map(node -> node.in(node.own(frame))).toList(), attachments);
    return start == null ? shown : shown.withStart(frame.coordinates(start));
  }

  /** Returns the rows of all nodes, where a node without any counts as one. */
  @Internal
  public double epoch() {
    record Epoch(long rows) {}
    return (double)
        derived(Epoch.class, p -> new Epoch(nodes.stream().mapToLong(LocalProblem::epoch).sum()))
            .rows();
  }

  /** Returns the problem in its own coordinates. */
  @Internal
  public Problem unframed() {
    return unframed;
  }

  /** Whether this JVM can read all rows of the nodes' data, so that none stay at a site. */
  @Internal
  public boolean rowsAtHand() {
    return unframed.nodes.stream().noneMatch(HolderLoss::isPartOf);
  }

  private static List<LocalProblem> whole(List<LocalProblem> nodes) {
    if (!nodes.get(0).holdsAll()) {
      throw new BadInputException(
          "these nodes hold only some variables each; use PartitionedProblem.of");
    }
    return nodes;
  }

  private static int dimensionOf(List<LocalProblem> nodes) {
    if (nodes.isEmpty()) {
      throw new BadInputException("nodes is empty; a problem needs at least one node");
    }
    return nodes.get(0).dimension();
  }

  private static List<String> numbered(String prefix, int first, int count) {
    return IntStream.range(first, first + count).mapToObj(k -> prefix + k).toList();
  }
}
