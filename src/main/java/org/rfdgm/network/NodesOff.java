package org.rfdgm.network;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;

/** A schedule whose nodes go off for a while, and then have no edges. */
final class NodesOff implements DerivedSchedule, PortableSchedule {
  private final Schedule base;
  private final double[] shares;
  private final double length;
  private final long seed;
  private final Outages[] outages;

  NodesOff(Schedule base, double[] shares, double length, long seed) {
    Require.that(
        shares.length == base.nodes(),
        "the number of shares",
        "that of the nodes, " + base.nodes(),
        shares.length);
    Require.that(
        length >= 1 && length <= Limits.ROUNDS, "length", "from 1 to " + Limits.ROUNDS, length);
    this.base = base;
    this.shares = shares.clone();
    this.length = length;
    this.seed = seed;
    Map<Double, Outages> byShare = new HashMap<>();
    outages = new Outages[shares.length];
    Arrays.setAll(outages, node -> byShare.computeIfAbsent(shares[node], this::outages));
  }

  private Outages outages(double share) {
    Require.that(share >= 0 && share < 1, "share", "at least 0 and below 1", share);
    return new Outages(seed, "node-off", "node-renewal", share, length);
  }

  @Override
  public Schedule base() {
    return base;
  }

  @Override
  public Edges edges(int round) {
    boolean[] off = new boolean[shares.length];
    for (int node = 0; node < off.length; node++) {
      off[node] = outages[node].isDown(node, round);
    }
    Edges edges = base.edges(round);
    return edges.filter(k -> !off[edges.from(k)] && !off[edges.to(k)]);
  }

  @Override
  public int period() {
    return 0;
  }

  @Override
  public boolean turnsNodesOff() {
    return true;
  }

  @Override
  public boolean isOff(int node, int round) {
    return outages[node].isDown(node, round) || base.isOff(node, round);
  }

  @Override
  public void identifyOutages(Encoder out) {
    writeOutages(out);
    base.identifyOutages(out);
  }

  private void writeOutages(Encoder out) {
    out.writeDoubles(shares);
    out.writeDouble(length);
    out.writeLong(seed);
  }

  NodesOff(Decoder in) {
    this(ScheduleCodec.read(in), in.readDoubles(), in.readDouble(), in.readLong());
  }

  @Override
  public void write(Encoder out) {
    ScheduleCodec.writeKnown(base, out);
    writeOutages(out);
  }

  @Override
  public List<String> faults() {
    DoubleSummaryStatistics range = Arrays.stream(shares).summaryStatistics();
    return List.of(
        "nodes are off in "
            + (range.getMin() < range.getMax() ? "up to " : "")
            + Outages.describe(range.getMax(), "of the rounds", length, "outages"));
  }
}
