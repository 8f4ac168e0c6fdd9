package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;

/**
 * The {@code network} block, read.
 *
 * @param ids the nodes, in the order in which the schedule numbers them
 * @param notes what was read, for the run's summary
 */
@Internal
public record NetworkInput(List<String> ids, Schedule schedule, List<String> notes) {
  private interface Kind {
    Schedule read(Section network, NetworkContext context);
  }

  private static final Map<String, Kind> KINDS = new LinkedHashMap<>();

  static {
    KINDS.put("static", (network, context) -> Schedules.fixed(GraphInput.read(network, context)));
    KINDS.put("cyclic", NetworkInput::cyclic);
    KINDS.put(
        "gossip",
        (network, context) -> Schedules.gossip(GraphInput.read(network, context), context.seed()));
    KINDS.put("mobile", NetworkInput::mobile);
    KINDS.put("explicit", NetworkInput::explicit);
    KINDS.put("contacts", ContactsReader::read);
  }

  /**
   * Says, without reading any file, whether a message can go one way only, be lost or be late, or a
   * node be off.
   */
  public static boolean isOneWayOrUnreliable(Section network) {
    return network.get("directed").flag()
        || FaultInput.read(network, 0).isUnreliable()
        || ClockInput.isAsynchronous(network);
  }

  /**
   * Reads the block and refuses a network that never connects.
   *
   * @param problemIds the problem's nodes, if it names any. The result keeps their order, and lacks
   *     some only under {@code keep = largest-component}
   * @param othersAllowed whether the network may add nodes to the problem's; all are then sorted
   * @param bytesPerNode the heap that the run takes for each node, besides the network
   * @param shared links the nodes of a partitioned problem that share a variable, and is otherwise
   *     null. Such a network need not connect all nodes
   * @param weightsNeeded whether the method uses the weights of the links
   */
  public static NetworkInput read(
      Section network,
      long seed,
      @Nullable List<String> problemIds,
      boolean othersAllowed,
      double bytesPerNode,
      @Nullable Supplier<Edges> shared,
      boolean weightsNeeded) {
    Kind kind = network.kind(KINDS);
    boolean directed = network.get("directed").flag();
    FaultInput faults = FaultInput.read(network, seed);
    ClockInput.isAsynchronous(network); // Refuses a misspelt key before any file is read.
    List<String> notes = new ArrayList<>();
    NetworkNodes nodes =
        new NetworkNodes(network, problemIds, othersAllowed, bytesPerNode, shared, notes);
    NetworkContext context = new NetworkContext(seed, directed, weightsNeeded, nodes, notes);
    Schedule schedule =
        ClockInput.applyTo(faults.applyTo(kind.read(network, context), context), network, context);
    return new NetworkInput(nodes.ids(), schedule, List.copyOf(notes));
  }

  private static Schedule cyclic(Section network, NetworkContext context) {
    int period = network.get("period").integer(1, Limits.ROUNDS);
    return Schedules.cyclic(GraphInput.read(network, context), period, context.seed());
  }

  private static Schedule mobile(Section network, NetworkContext context) {
    if (context.directed()) {
      throw network
          .get("directed")
          .error("a mobile network has no direction; remove the key, or choose another kind");
    }
    NetworkNodes nodes = context.nodes();
    network.allow("nodes", "radius", "speed");
    List<String> ids = nodes.generated(network);
    double radius = GraphInput.radius(network, ids.size());
    double speed = network.get("speed").number(0, 1);
    Schedule moving =
        network.check(() -> Schedules.mobile(ids.size(), radius, speed, context.seed()));
    if (speed == 0) {
      return Schedules.fixed(nodes.graph(ids, moving.union(), "raise radius or speed"));
    }
    nodes.keepAll(ids);
    return moving;
  }

  private static Schedule explicit(Section network, NetworkContext context) {
    NetworkNodes nodes = context.nodes();
    ConfigEntry setting = network.allow("rounds", "nodes").get("rounds");
    List<ConfigEntry> rounds = setting.list();
    if (rounds.isEmpty()) {
      throw setting.error("holds no round; write each round's edges, as in [[[a, b]], [[b, c]]]");
    }
    LinkList links = ListedEdges.onNodesOf(network, context);
    int[] firstLink = new int[rounds.size() + 1];
    for (int round = 0; round < rounds.size(); round++) {
      rounds.get(round).list().forEach(edge -> ListedEdges.add(edge, links));
      firstLink[round + 1] = links.size();
    }
    int[] index = nodes.select(links, "add edges between them to rounds");
    List<Edges> edges = new ArrayList<>();
    for (int round = 0; round < rounds.size(); round++) {
      edges.add(links.edges(IntStream.range(firstLink[round], firstLink[round + 1]), index));
    }
    return Schedules.repeating(nodes.ids().size(), edges);
  }
}
