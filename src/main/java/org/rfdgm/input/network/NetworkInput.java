package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/**
 * The {@code network} block, read.
 *
 * @param ids the nodes, in the order in which the schedule numbers them
 * @param notes what was read, for the run's summary
 */
@Internal
public record NetworkInput(List<String> ids, Schedule schedule, List<String> notes) {
  /**
   * Reads the block and refuses a network that never connects.
   *
   * @param problemIds the problem's nodes, if it names any. The result keeps their order, and lacks
   *     some only under {@code keep = largest-component}
   * @param othersAllowed whether the network may add nodes to the problem's; all are then sorted
   */
  public static NetworkInput read(
      Section network, long seed, @Nullable List<String> problemIds, boolean othersAllowed) {
    String kind = network.kind("static", "cyclic", "gossip", "mobile", "explicit", "contacts");
    boolean keepLargest = !network.get("keep").choice("all", "largest-component").equals("all");
    Section faults = network.section("faults").allow("link-loss", "burst", "node-sleep");
    List<String> notes = new ArrayList<>();
    NetworkNodes nodes = new NetworkNodes(network, problemIds, othersAllowed, keepLargest, notes);
    Schedule schedule =
        switch (kind) {
          case "static" -> Schedules.fixed(graph(network, seed, nodes, notes));
          case "cyclic" -> {
            int period = network.get("period").integer(1, Limits.ROUNDS);
            yield Schedules.cyclic(graph(network, seed, nodes, notes), period, seed);
          }
          case "gossip" -> Schedules.gossip(graph(network, seed, nodes, notes), seed);
          case "mobile" -> mobile(network.allow("nodes", "radius", "speed"), seed, nodes);
          case "explicit" -> explicit(network.allow("rounds").get("rounds"), nodes);
          default -> ContactsReader.read(network.allow("file", "window", "columns"), nodes, notes);
        };
    Schedule faulty = withFaults(schedule, faults, seed, notes);
    return new NetworkInput(nodes.ids(), faulty, List.copyOf(notes));
  }

  private static Graph graph(Section network, long seed, NetworkNodes nodes, List<String> notes) {
    return GraphInput.read(network.allow("graph").section("graph"), seed, nodes, notes);
  }

  private static Schedule mobile(Section network, long seed, NetworkNodes nodes) {
    List<String> ids = nodes.generated(network);
    double radius = GraphInput.radius(network, ids.size());
    double speed = network.get("speed").number(0, 1);
    Schedule moving = network.check(() -> Schedules.mobile(ids.size(), radius, speed, seed));
    if (speed == 0) {
      return Schedules.fixed(nodes.graph(ids, moving.union(), "raise radius or speed"));
    }
    nodes.keepAll(ids);
    return moving;
  }

  private static Schedule explicit(ConfigEntry setting, NetworkNodes nodes) {
    List<ConfigEntry> rounds = setting.list();
    if (rounds.isEmpty()) {
      throw setting.error("holds no round; write each round's edges, as in [[[a, b]], [[b, c]]]");
    }
    LinkList links = new LinkList();
    int[] firstLink = new int[rounds.size() + 1];
    for (int round = 0; round < rounds.size(); round++) {
      rounds.get(round).list().forEach(edge -> addEdge(edge, links));
      firstLink[round + 1] = links.size();
    }
    int[] index = nodes.select(links, "add edges between them to rounds");
    List<Edges> edges = new ArrayList<>();
    for (int round = 0; round < rounds.size(); round++) {
      edges.add(links.edges(IntStream.range(firstLink[round], firstLink[round + 1]), index));
    }
    return Schedules.repeating(nodes.ids().size(), edges);
  }

  private static void addEdge(ConfigEntry edge, LinkList links) {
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

  private static Schedule withFaults(
      Schedule schedule, Section faults, long seed, List<String> notes) {
    double linkLoss = share(faults.get("link-loss"));
    double burst = faults.get("burst").number(1, Limits.ROUNDS);
    double nodeSleep = share(faults.get("node-sleep"));
    if (burst > 1 && linkLoss == 0) {
      notes.add("network.faults.burst has no effect while link-loss is 0");
    } else if (burst > 1 && burst * (1 - linkLoss) < 1) {
      notes.add(
          "links are lost independently, which at this link-loss already makes outages of "
              + Text.number(1 / (1 - linkLoss), 3)
              + " rounds on average, longer than network.faults.burst");
    }
    return Schedules.withFaults(schedule, linkLoss, burst, nodeSleep, seed);
  }

  private static double share(ConfigEntry setting) {
    if (setting.number() < 0 || setting.number() >= 1) {
      throw setting.expected("a share from 0 to below 1, at which the network is never connected");
    }
    return setting.number();
  }
}
