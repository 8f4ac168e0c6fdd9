package org.rfdgm.network;

import java.util.stream.DoubleStream;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;

/**
 * A schedule whose links fail and whose nodes sleep.
 *
 * <p>Each link is a two-state Markov chain (Gilbert's model) in a form that needs no memory: in any
 * round the link draws its state afresh with probability {@code renewal}, and otherwise keeps it.
 * Its state is therefore the draw of its latest renewal. An outage ends with probability {@code
 * renewal * (1 - linkLoss)} a round, which is 1 / burst.
 */
final class Faults implements Schedule {
  private final Schedule base;
  private final double linkLoss;
  private final double burst;
  private final double nodeSleep;
  private final long seed;
  private final double renewal;
  private final double logOfKeeping;

  /** Renewals are drawn for this many rounds together, about one to a block. */
  private final long block;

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
    renewal = Math.min(1, 1 / (burst * (1 - linkLoss)));
    logOfKeeping = StrictMath.log1p(-renewal);
    block = (long) Math.ceil(1 / renewal);
  }

  Schedule base() {
    return base;
  }

  /** Writes the arguments after the base. */
  void write(Encoder out) {
    DoubleStream.of(linkLoss, burst, nodeSleep).forEach(out::writeDouble);
    out.writeLong(seed);
  }

  @Override
  public int nodes() {
    return base.nodes();
  }

  @Override
  public Edges edges(int round) {
    Edges edges = base.edges(round);
    return edges.filter(k -> works(edges.from(k), edges.to(k), round));
  }

  @Override
  public Edges union() {
    return base.union();
  }

  @Override
  public boolean directed() {
    return base.directed();
  }

  @Override
  public Transmission transmission() {
    return base.transmission();
  }

  private boolean works(int a, int b, int round) {
    return !asleep(a, round) && !asleep(b, round) && !lost((long) a << 32 | b, round);
  }

  private boolean asleep(int node, int round) {
    return nodeSleep > 0 && Seeds.uniform(seed, "node-sleep", node, round) < nodeSleep;
  }

  private boolean lost(long link, int round) {
    return linkLoss > 0
        && Seeds.uniform(seed, "link-loss", link, latestRenewal(link, round)) < linkLoss;
  }

  /**
   * Jumps back from renewal to renewal by geometric gaps, from the end of the round's block. Gaps
   * have no memory, so each block can start afresh, and the cost does not grow with the burst.
   * Blocks before round 0 exist too, which starts the chain in its long-run distribution.
   */
  private long latestRenewal(long link, int round) {
    if (renewal == 1) {
      return round;
    }
    for (long start = round - round % block; ; start -= block) {
      for (long at = before(link, start + block); at >= start; at = before(link, at)) {
        if (at <= round) {
          return at;
        }
      }
    }
  }

  private long before(long link, long round) {
    double draw = Seeds.uniform(seed, "link-renewal", link, round);
    return round - 1 - (long) (StrictMath.log(1 - draw) / logOfKeeping);
  }
}
