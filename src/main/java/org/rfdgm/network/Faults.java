package org.rfdgm.network;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;

/** A schedule whose links fail and whose nodes sleep. */
final class Faults implements DerivedSchedule, PortableSchedule {
  private final Schedule base;
  private final double linkLoss;
  private final double burst;
  private final double nodeSleep;
  private final long seed;
  private final Outages links;

  Faults(Schedule base, double linkLoss, double burst, double nodeSleep, long seed) {
    Require.that(linkLoss >= 0 && linkLoss < 1, "link-loss", "at least 0 and below 1", linkLoss);
    Require.that(
        nodeSleep >= 0 && nodeSleep < 1, "node-sleep", "at least 0 and below 1", nodeSleep);
    Require.that(
        burst >= 1 && burst <= Limits.ROUNDS, "burst", "from 1 to " + Limits.ROUNDS, burst);
    this.base = base;
    this.linkLoss = linkLoss;
    this.burst = burst;
    this.nodeSleep = nodeSleep;
    this.seed = seed;
    links = new Outages(seed, "link-loss", "link-renewal", linkLoss, burst);
  }

  @Override
  public Schedule base() {
    return base;
  }

  Faults(Decoder in) {
    this(ScheduleCodec.read(in), in.readDouble(), in.readDouble(), in.readDouble(), in.readLong());
  }

  @Override
  public void write(Encoder out) {
    ScheduleCodec.writeKnown(base, out);
    DoubleStream.of(linkLoss, burst, nodeSleep).forEach(out::writeDouble);
    out.writeLong(seed);
  }

  @Override
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    if (linkLoss > 0) {
      faults.add(
          "links are down in " + Outages.describe(linkLoss, "of the rounds", burst, "bursts"));
    }
    if (nodeSleep > 0) {
      faults.add("nodes sleep in " + Outages.describe(nodeSleep, "of the rounds", 1, ""));
    }
    return faults;
  }

  @Override
  public int period() {
    return 0;
  }

  @Override
  public Edges edges(int round) {
    Edges edges = base.edges(round);
    return edges.filter(k -> works(edges.from(k), edges.to(k), round));
  }

  private boolean works(int a, int b, int round) {
    return !asleep(a, round) && !asleep(b, round) && !links.isDown((long) a << 32 | b, round);
  }

  private boolean asleep(int node, int round) {
    return nodeSleep > 0 && Seeds.uniform(seed, "node-sleep", node, round) < nodeSleep;
  }
}
