package org.rfdgm.network;

import java.util.stream.DoubleStream;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;

/** A schedule whose links fail and whose nodes sleep. */
final class Faults implements DerivedSchedule {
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

  /** Writes the arguments after the base. */
  void write(Encoder out) {
    DoubleStream.of(linkLoss, burst, nodeSleep).forEach(out::writeDouble);
    out.writeLong(seed);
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
