package org.rfdgm.network;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;
import org.rfdgm.util.Text;

/**
 * Simulated time: how long the nodes' steps and the messages take, and whether nodes wait for each
 * other. Immutable; {@link Schedules#withClock} gives it to a network.
 *
 * <p>Inside, times are nanoseconds in doubles. Whole ones add up exactly for 104 days, so moments
 * that coincide on paper do so here.
 */
public final class NetworkClock {
  /** At this spread, one step in a thousand already takes 10,000 times the median. */
  @Internal public static final double MOST_SPREAD = 3;

  /** The most steps of one node, and the most changes of the links, in an asynchronous round. */
  private static final int MOST_PER_ROUND = 10_000;

  private static final double NANOS = 1e9;

  private final long seed;
  private final boolean asynchronous;
  private final double compute;
  private final Map<Integer, Double> nodes;
  private final double spread;
  private final LinkSpeed speed;

  /** 0 until it is given, or an asynchronous clock meets its network. */
  private final double linkTime;

  private NetworkClock(
      long seed,
      boolean asynchronous,
      double compute,
      Map<Integer, Double> nodes,
      double spread,
      LinkSpeed speed,
      double linkTime) {
    this.seed = seed;
    this.asynchronous = asynchronous;
    this.compute = compute;
    this.nodes = nodes;
    this.spread = spread;
    this.speed = speed;
    this.linkTime = linkTime;
  }

  /** Returns a clock under which nodes wait and nothing takes time. Its draws follow the seed. */
  public static NetworkClock seeded(long seed) {
    return new NetworkClock(
        seed, false, 0, Map.of(), 0, new LinkSpeed(0, Double.POSITIVE_INFINITY), 0);
  }

  /** Sets the time of one node's step. */
  public NetworkClock withCompute(Duration step) {
    return new NetworkClock(
        seed, asynchronous, nanos("compute", step), nodes, spread, speed, linkTime);
  }

  /** Gives some nodes, by their index, another time for a step. */
  public NetworkClock withNodes(Map<Integer, Duration> steps) {
    Map<Integer, Double> times = new HashMap<>();
    steps.forEach((node, step) -> times.put(node, nanos("a node's step", step)));
    return new NetworkClock(seed, asynchronous, compute, times, spread, speed, linkTime);
  }

  /** Multiplies each step's time by exp(spread · a standard normal draw). */
  public NetworkClock withSpread(double deviation) {
    Require.that(deviation >= 0 && deviation <= MOST_SPREAD, "spread", "from 0 to 3", deviation);
    return new NetworkClock(seed, asynchronous, compute, nodes, deviation, speed, linkTime);
  }

  /** Sets the time that every message takes, besides that of its bits. */
  public NetworkClock withLatency(Duration latency) {
    LinkSpeed other = new LinkSpeed(nanos("latency", latency), speed.bandwidth());
    return new NetworkClock(seed, asynchronous, compute, nodes, spread, other, linkTime);
  }

  /** Sets the bits per second of every link, in each direction. */
  public NetworkClock withBandwidth(double bitsPerSecond) {
    Require.that(bitsPerSecond > 0, "bandwidth", "above 0", bitsPerSecond);
    LinkSpeed other = new LinkSpeed(speed.latency(), bitsPerSecond);
    return new NetworkClock(seed, asynchronous, compute, nodes, spread, other, linkTime);
  }

  /** Lets each node step as soon as its last step ends, with whatever has arrived. */
  public NetworkClock withoutWaiting() {
    return new NetworkClock(seed, true, compute, nodes, spread, speed, linkTime);
  }

  /** Lets each node wait for its neighbors' messages, as it does by default. */
  @Internal
  public NetworkClock withWaiting() {
    return new NetworkClock(seed, false, compute, nodes, spread, speed, linkTime);
  }

  /**
   * Sets how long each of the schedule's rounds lasts where nodes do not wait. By default that is
   * the median of the nodes' step times.
   */
  public NetworkClock withLinkTime(Duration time) {
    return new NetworkClock(
        seed, asynchronous, compute, nodes, spread, speed, nanos("link-time", time));
  }

  /** Whether the nodes step without waiting. */
  public boolean asynchronous() {
    return asynchronous;
  }

  /** Checks the clock against a network of so many nodes, and fills in the link time. */
  NetworkClock on(int size) {
    for (int node : nodes.keySet()) {
      Require.that(node >= 0 && node < size, "a node's index", "from 0 to " + (size - 1), node);
    }
    if (!asynchronous) {
      return this;
    }
    double fastest = medians(size)[0];
    if (fastest == 0) {
      throw new BadInputException(
          "nodes that do not wait need a step time above 0; set compute, as in compute = 10ms");
    }
    double round = roundTime(size);
    double links = linkTime > 0 ? linkTime : round;
    if (round > MOST_PER_ROUND * Math.min(fastest, links)) {
      throw new BadInputException(
          (fastest < links ? "a node steps" : "the links change")
              + " more than 10,000 times during the median node's step; bring the times closer together");
    }
    return new NetworkClock(seed, true, compute, nodes, spread, speed, links);
  }

  /** Returns the length of an asynchronous round: the median of the nodes' step times. */
  @Internal
  public double roundTime(int size) {
    return medians(size)[(size - 1) / 2];
  }

  /**
   * Returns the rounds in which the links go through a period and the slowest node takes a step.
   * Where nodes wait that is the period itself, which is 0 for links that do not repeat.
   */
  @Internal
  public int rounds(int period, int size) {
    if (!asynchronous) {
      return period;
    }
    double meanStep = medians(size)[size - 1] * StrictMath.exp(spread * spread / 2);
    return (int) Math.ceil(Math.max(Math.max(1, period) * linkTime, meanStep) / roundTime(size));
  }

  private double[] medians(int size) {
    double[] times = new double[size];
    Arrays.setAll(times, this::median);
    Arrays.sort(times);
    return times;
  }

  private double median(int node) {
    Double own = nodes.isEmpty() ? null : nodes.get(node);
    return own == null ? compute : own;
  }

  /** Returns the time of a node's step with this number. */
  @Internal
  public double stepTime(int node, long step) {
    if (spread == 0) {
      return median(node);
    }
    // Box and Muller's transform.
    double radius =
        Math.sqrt(-2 * StrictMath.log(1 - Seeds.uniform(seed, "step-radius", node, step)));
    double normal =
        radius * StrictMath.cos(Math.PI * Seeds.uniform(seed, "step-angle", node, step));
    return median(node) * StrictMath.exp(spread * normal);
  }

  @Internal
  public double spread() {
    return spread;
  }

  @Internal
  public LinkSpeed speed() {
    return speed;
  }

  @Internal
  public double linkTime() {
    return linkTime;
  }

  /** Says in words what takes how long, in a network of so many nodes. */
  @Internal
  public String describe(int size) {
    double[] steps = medians(size);
    StringJoiner text = new StringJoiner("; ");
    text.add(
        asynchronous
            ? "nodes do not wait, and a round is " + shown(roundTime(size))
            : "nodes wait");
    text.add(
        "a step takes "
            + shown(steps[0])
            + (steps[0] < steps[size - 1] ? " to " + shown(steps[size - 1]) : "")
            + (spread > 0 ? ", with a spread of " + Text.number(spread) : ""));
    if (speed.latency() > 0) {
      text.add("latency " + shown(speed.latency()));
    }
    if (Double.isFinite(speed.bandwidth())) {
      text.add(Text.number(speed.bandwidth()) + " bits per second on a link");
    }
    if (asynchronous && linkTime != roundTime(size)) {
      text.add("the links change every " + shown(linkTime));
    }
    return text.toString();
  }

  private static String shown(double nanos) {
    return nanos < NANOS
        ? Text.number(1000 * seconds(nanos), 4) + " ms"
        : Text.number(seconds(nanos), 4) + " s";
  }

  /** Converts the clock's times to seconds. */
  @Internal
  public static double seconds(double nanos) {
    return nanos / NANOS;
  }

  @Internal
  public static double nanos(String name, Duration time) {
    if (time.isNegative()) {
      throw new BadInputException(name + " must not be negative");
    }
    return (double) time.toSeconds() * NANOS + time.toNanosPart();
  }

  @Internal
  public void write(Encoder out) {
    out.writeLong(seed);
    out.writeBoolean(asynchronous);
    out.writeInt(nodes.size());
    new TreeMap<>(nodes)
        .forEach(
            (node, time) -> {
              out.writeInt(node);
              out.writeDouble(time);
            });
    DoubleStream.of(compute, spread, speed.latency(), speed.bandwidth(), linkTime)
        .forEach(out::writeDouble);
  }

  static NetworkClock read(Decoder in) {
    long seed = in.readLong();
    boolean asynchronous = in.readBoolean();
    Map<Integer, Double> nodes = new HashMap<>();
    for (int left = in.readCount(Double.BYTES); left > 0; left--) {
      nodes.put(in.readInt(), in.readDouble());
    }
    return new NetworkClock(
        seed,
        asynchronous,
        in.readDouble(),
        nodes,
        in.readDouble(),
        new LinkSpeed(in.readDouble(), in.readDouble()),
        in.readDouble());
  }
}
