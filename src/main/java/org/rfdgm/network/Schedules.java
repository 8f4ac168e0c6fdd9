package org.rfdgm.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;

/**
 * The built-in schedules, which are directed if their graph or rounds are. A seed gives the same
 * rounds in every release.
 */
public final class Schedules {
  private Schedules() {}

  /** Returns the schedule that has the whole graph in every round. */
  public static Schedule fixed(Graph graph) {
    return new Periodic(graph, List.of(graph.edges()), 1);
  }

  /**
   * Deals the graph's edges at random into {@code period} groups of nearly equal size, which are
   * used in turn. With fewer edges than groups, the last groups are empty.
   */
  public static Schedule cyclic(Graph graph, int period, long seed) {
    Require.that(period >= 1, "period", "at least 1", period);
    Edges edges = graph.edges();
    int[] order = Permutations.random(edges.size(), Seeds.stream(seed, "cyclic", 0));
    int filled = Math.min(period, order.length);
    List<Edges> groups = new ArrayList<>();
    for (int first = 0; first < filled; first++) {
      Edges.Builder group = Edges.builder(edges.directed());
      for (int place = first; place < order.length; place += filled) {
        int k = order[place];
        group.copy(edges, k, edges.from(k), edges.to(k));
      }
      groups.add(group.build());
    }
    return new Periodic(graph, groups, period);
  }

  /** Draws a maximal matching of the graph in each round, so a node has at most one neighbor. */
  public static Schedule gossip(Graph graph, long seed) {
    return new Gossip(graph, seed);
  }

  /** Plays the given rounds, of which there must be at least one, over and over. */
  public static Schedule repeating(int nodes, List<Edges> rounds) {
    if (rounds.isEmpty()) {
      throw new BadInputException("rounds must hold at least one round");
    }
    Edges.Builder union = Edges.builder(rounds.stream().anyMatch(Edges::directed));
    rounds.forEach(union::addAll);
    return new Periodic(new Graph(nodes, union.build()), List.copyOf(rounds), rounds.size());
  }

  /**
   * Moves the nodes through the unit square from one random waypoint to the next, with a short
   * pause now and then. A round costs time linear in its nodes and edges.
   *
   * @param radius the distance up to which two nodes are neighbors
   * @param speed the distance that a node covers in a round, from 0 to 1
   */
  public static Schedule mobile(int nodes, double radius, double speed, long seed) {
    return new Mobile(nodes, radius, speed, seed);
  }

  /**
   * Removes edges from a schedule at random. Both ends of an edge see the same fault.
   *
   * @param linkLoss the long-run share of rounds in which a link is down, below 1
   * @param burst the mean length of a link's outage in rounds, at least 1. Independent losses have
   *     a mean length of 1 / (1 - linkLoss), and any value up to that gives independent losses
   * @param nodeSleep the probability, below 1, that a node has no edges in a round
   */
  public static Schedule withFaults(
      Schedule schedule, double linkLoss, double burst, double nodeSleep, long seed) {
    Schedule faulty = new Faults(schedule, linkLoss, burst, nodeSleep, seed);
    return linkLoss == 0 && nodeSleep == 0 ? schedule : faulty;
  }

  /** Returns a schedule's edges with this transmission of messages in place of its own. */
  public static Schedule withTransmission(Schedule schedule, Transmission transmission) {
    return transmission.perfect() && schedule.transmission().perfect()
        ? schedule
        : new Transmitting(schedule, transmission);
  }

  /**
   * Turns nodes off at random. A node that is off has no edges and takes no step.
   *
   * @param shares for each node, the long-run share of rounds in which it is off, below 1
   * @param length the mean length of an outage in rounds, as {@code burst} of {@link #withFaults}
   */
  public static Schedule withNodesOff(
      Schedule schedule, double[] shares, double length, long seed) {
    Schedule faulty = new NodesOff(schedule, shares, length, seed);
    return Arrays.stream(shares).allMatch(share -> share == 0) ? schedule : faulty;
  }

  /** Returns a schedule with this clock in place of any that it has. */
  public static Schedule withClock(Schedule schedule, NetworkClock clock) {
    return new Timed(schedule, Optional.of(clock.on(schedule.nodes())));
  }

  @Internal
  public static Schedule withoutClock(Schedule schedule) {
    return new Timed(schedule, Optional.empty());
  }

  /**
   * Returns the edges as they are before any link fails or node sleeps. Whatever follows from a
   * schedule's period, such as who meets whom how often, is read here, since faults never repeat.
   */
  @Internal
  public static Schedule withoutFaults(Schedule schedule) {
    if (schedule instanceof Watched watched) {
      return new Watched(withoutFaults(watched.base), watched.reader);
    }
    return schedule instanceof DerivedSchedule derived ? withoutFaults(derived.base()) : schedule;
  }

  /** Says in a report's words what goes wrong with links and nodes, and then with messages. */
  @Internal
  public static List<String> faults(Schedule schedule) {
    List<String> faults = schedule.transmission().faults();
    for (Schedule at = schedule; at instanceof DerivedSchedule derived; at = derived.base()) {
      faults.addAll(0, derived.faults());
    }
    return faults;
  }

  /** Returns the same schedule, which calls a reader whenever it is asked for edges. */
  @Internal
  public static Schedule watched(Schedule schedule, Runnable reader) {
    return new Watched(schedule, reader);
  }

  private record Watched(Schedule base, Runnable reader) implements DerivedSchedule {
    @Override
    public Edges edges(int round) {
      reader.run();
      return base.edges(round);
    }

    @Override
    public Edges union() {
      reader.run();
      return base.union();
    }
  }

  /** Returns the edges at the start of each of a run's rounds, which may outlast the links' own. */
  @Internal
  public static Schedule byRoundOfTheClock(Schedule schedule, NetworkClock clock) {
    double ratio = clock.asynchronous() ? clock.roundTime(schedule.nodes()) / clock.linkTime() : 1;
    return ratio == 1 || schedule.period() == 1 ? schedule : new Stretched(schedule, ratio);
  }

  private record Stretched(Schedule base, double ratio) implements DerivedSchedule {
    @Override
    public Edges edges(int round) {
      return base.edges((int) (round * ratio + 1e-9));
    }

    @Override
    public int period() {
      return 0;
    }
  }

  record Transmitting(Schedule base, Transmission transmission)
      implements DerivedSchedule, PortableSchedule {
    Transmitting(Decoder in) {
      this(ScheduleCodec.read(in), Transmission.read(in));
    }

    @Override
    public void write(Encoder out) {
      ScheduleCodec.writeKnown(base, out);
      transmission.write(out);
    }
  }

  record Timed(Schedule base, Optional<NetworkClock> clock)
      implements DerivedSchedule, PortableSchedule {
    Timed(Decoder in) {
      this(
          ScheduleCodec.read(in),
          in.readBoolean() ? Optional.of(NetworkClock.read(in)) : Optional.empty());
    }

    @Override
    public void write(Encoder out) {
      ScheduleCodec.writeKnown(base, out);
      out.writeBoolean(clock.isPresent());
      clock.ifPresent(given -> given.write(out));
    }
  }

  /** A schedule whose edges all come from one graph. */
  private interface OnGraph extends PortableSchedule {
    Graph graph();

    @Override
    default int nodes() {
      return graph().nodes();
    }

    @Override
    default boolean directed() {
      return graph().edges().directed();
    }

    @Override
    default Edges union() {
      return graph().edges();
    }
  }

  /** The stored rounds, then empty ones up to the period. */
  record Periodic(Graph graph, List<Edges> stored, int period) implements OnGraph {
    private static final Edges NO_EDGES = Edges.of();
    private static final Edges NO_ARCS = Edges.arcs();

    Periodic(Decoder in) {
      this(
          ScheduleCodec.readGraph(in),
          Stream.generate(() -> ScheduleCodec.readEdges(in))
              .limit(in.readCount(Integer.BYTES))
              .toList(),
          in.readInt());
    }

    @Override
    public void write(Encoder out) {
      ScheduleCodec.writeGraph(graph, out);
      out.writeInt(stored.size());
      stored.forEach(edges -> ScheduleCodec.writeEdges(edges, out));
      out.writeInt(period);
    }

    @Override
    public Edges edges(int round) {
      int phase = round % period;
      return phase < stored.size() ? stored.get(phase) : directed() ? NO_ARCS : NO_EDGES;
    }

    @Override
    public int filledRounds() {
      return stored.size();
    }
  }

  record Gossip(Graph graph, long seed) implements OnGraph {
    Gossip(Decoder in) {
      this(ScheduleCodec.readGraph(in), in.readLong());
    }

    @Override
    public void write(Encoder out) {
      ScheduleCodec.writeGraph(graph, out);
      out.writeLong(seed);
    }

    @Override
    public Edges edges(int round) {
      return graph.edges().matching(seed, round);
    }
  }
}
