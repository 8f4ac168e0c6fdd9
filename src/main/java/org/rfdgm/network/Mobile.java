package org.rfdgm.network;

import org.rfdgm.graph.UnionFind;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;

/**
 * Random-waypoint motion in the unit square.
 *
 * <p>A position must follow from the round alone, without a replay of all earlier legs. So a node's
 * journey is cut into trips of equal duration, each between two random waypoints. Within a trip the
 * node visits further random waypoints as long as it can still arrive on time, and pauses on
 * arrival for the time that is left.
 */
final class Mobile implements PortableSchedule {
  /** The distance that a node could cover in one trip; a leg is 0.52 long on average. */
  private static final double TRIP = 4;

  /** Up to this many nodes, the union lists every pair. */
  private static final int ALL_PAIRS_UP_TO = 2_000;

  private static final int MOST_SNAPSHOTS = 1_000;

  private final int nodes;
  private final double radius;
  private final double speed;
  private final long seed;

  Mobile(int nodes, double radius, double speed, long seed) {
    Require.nodes(nodes);
    Require.positive("radius", radius);
    Require.that(speed >= 0 && speed <= 1, "speed", "from 0 to 1, the side of the square", speed);
    Require.room(Proximity.expectedEdges(nodes, radius));
    this.nodes = nodes;
    this.radius = radius;
    this.speed = speed;
    this.seed = seed;
  }

  Mobile(Decoder in) {
    this(in.readInt(), in.readDouble(), in.readDouble(), in.readLong());
  }

  @Override
  public void write(Encoder out) {
    out.writeInt(nodes);
    out.writeDouble(radius);
    out.writeDouble(speed);
    out.writeLong(seed);
  }

  @Override
  public int nodes() {
    return nodes;
  }

  @Override
  public Edges edges(int round) {
    double[] x = new double[nodes];
    double[] y = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      Point point = position(node, round);
      x[node] = point.x();
      y[node] = point.y();
    }
    return Proximity.within(x, y, radius);
  }

  @Override
  public int period() {
    return speed == 0 ? 1 : 0;
  }

  /** Any two moving nodes meet in the end, but many nodes have too many pairs to list. */
  @Override
  public Edges union() {
    if (speed == 0) {
      return edges(0);
    }
    return nodes <= ALL_PAIRS_UP_TO ? Graphs.complete(nodes).edges() : untilConnected();
  }

  private Edges untilConnected() {
    int stride = (int) Math.min(Math.ceil(radius / speed), 1e6);
    Edges.Builder union = Edges.builder();
    UnionFind groups = new UnionFind(nodes);
    for (int snapshot = 0; snapshot < MOST_SNAPSHOTS && groups.count() > 1; snapshot++) {
      Cancellation.check();
      Edges edges = edges(snapshot * stride);
      union.addAll(edges);
      edges.joinAll(groups);
    }
    return union.build();
  }

  Point position(int node, int round) {
    // The head start keeps the nodes from pausing all at once.
    double odometer = speed * round + TRIP * Seeds.uniform(seed, "mobile-start", node, 0);
    long trip = (long) (odometer / TRIP);
    double ahead = odometer - TRIP * (double) trip;
    double allowance = TRIP;
    Point here = waypoint(node, trip, 0);
    Point end = waypoint(node, trip + 1, 0);
    for (int leg = 1; ; leg++) {
      Point next = waypoint(node, trip, leg);
      double length = here.distance(next);
      if (length + next.distance(end) > allowance) {
        return here.toward(end, ahead);
      }
      if (ahead <= length) {
        return here.toward(next, ahead);
      }
      ahead -= length;
      allowance -= length;
      here = next;
    }
  }

  private Point waypoint(int node, long trip, int leg) {
    long index = trip << 16 | leg;
    return new Point(
        Seeds.uniform(seed, "mobile-x", node, index), Seeds.uniform(seed, "mobile-y", node, index));
  }

  record Point(double x, double y) {
    double distance(Point other) {
      return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }

    Point toward(Point goal, double step) {
      double length = distance(goal);
      return step >= length
          ? goal
          : new Point(x + (goal.x - x) * step / length, y + (goal.y - y) * step / length);
    }
  }
}
