package org.rfdgm.method.push;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.method.centered.CenteredPoint;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A node of {@link Push}. From its {@link CenteredPoint} under the weight γ follows c = z + η(y −
 * z).
 *
 * <p>g is a subgradient at y, so γ(y − z) is the mass that the node has no use for. It shares that
 * with the nodes that it sends to, and its next center is the mean of its own c and those that it
 * hears. A message holds c, the {@link Totals total} given to its receiver, and the {@link Vote}.
 */
final class PushNode implements NodeState {
  /** The part of its spare mass that a node shares in one round. */
  private static final double SHARED = 0.7;

  /** RFDGM's step on a link that works both ways. It adds to the sharing, so both are below 1. */
  private static final double ALPHA = 0.4;

  /** The center's longest step, in multiples of the longest first step of any node. */
  private static final double LONGEST_STEP = 2;

  /** The numbers at the end of a message: the first step, and the vote. */
  private static final int SCALARS = 1 + Vote.NUMBERS;

  private final CenteredPoint point;
  private final double firstGamma;
  private final boolean alone;
  private final double[] w;
  private final double[] z;
  private final double[] y;
  private final double[] c;
  private final double[] scratch;
  private final Epoch epoch;
  private final Vote vote;

  /** By the other node. Sorted, so that sums over them have the same bits after a resume. */
  private final Map<Integer, Totals> links = new TreeMap<>();

  private double gamma;
  private double eta = Tuning.LARGEST_ETA;

  /** The largest ‖y − z‖ in round 0 that the node has heard of. */
  private double firstStep = Double.POSITIVE_INFINITY;

  /** The rounds in which the node has heard something. */
  private int steps;

  PushNode(Site site, double gamma, int nodes) {
    point = new CenteredPoint(site);
    this.gamma = gamma;
    firstGamma = gamma;
    alone = nodes == 1;
    z = point.z;
    w = point.w;
    y = point.y;
    c = new double[z.length];
    scratch = new double[z.length];
    epoch = new Epoch(z.length);
    vote = new Vote(site.index(), nodes);
    solve();
    firstStep = Vectors.distance(y, z);
  }

  @Override
  public double[] send(Neighbors neighbors, int k) {
    Totals link = link(neighbors.index(k));
    link.give(SHARED * gamma / (1 + neighbors.outDegree()), y, z, w);
    double[] message = Arrays.copyOf(c, 2 * c.length + SCALARS);
    link.post(message, c.length);
    message[2 * c.length] = firstStep;
    vote.post(message);
    return message;
  }

  @Override
  public int scalars() {
    return SCALARS;
  }

  @Override
  public void receive(Neighbors neighbors) {
    steps++;
    Arrays.fill(scratch, 0);
    int fresh = 0;
    // From the back, so that of several messages from one node only the newest counts.
    for (int j = neighbors.size() - 1; j >= 0; j--) {
      double[] message = neighbors.heard(j);
      Totals link = link(neighbors.index(j));
      if (link.take(message, c.length, neighbors.sentIn(j), w)) {
        link.evenOut(ALPHA * gamma * neighbors.weight(j), c, message, steps, w);
        for (int k = 0; k < c.length; k++) {
          scratch[k] += message[k] - c[k];
        }
        fresh++;
        firstStep = Math.max(firstStep, message[2 * c.length]);
        if (neighbors.sentIn(j) >= epoch.start()) {
          vote.hear(message);
        }
      }
    }
    // With no word from others the center rests, or it would run off to the node's own optimum.
    for (int k = 0; fresh > 0 && k < z.length; k++) {
      z[k] = c[k] + scratch[k] / (1 + fresh);
    }
    receiveNothing(neighbors);
  }

  @Override
  public void receiveNothing(Neighbors neighbors) {
    solve();
    passTo(neighbors.round() + 1);
  }

  @Override
  public void idle(int from, int to) {
    for (int round = from; alone && round < to; round++) {
      System.arraycopy(c, 0, z, 0, z.length);
      solve();
      passTo(round + 1);
    }
    passTo(to);
  }

  private Totals link(int other) {
    return links.computeIfAbsent(other, key -> new Totals(z.length));
  }

  private void solve() {
    point.solve(gamma);
    double pace = pace();
    for (int k = 0; k < w.length; k++) {
      c[k] = z[k] + pace * (y[k] - z[k]);
    }
  }

  /**
   * Returns η, or less for a step far longer than the first ones. Where η is too large for the
   * network, this bounds the swings until a vote lowers it. Unbounded, they would overflow on a
   * long one-way ring, or leave totals too large to hold the solution's last digits.
   */
  private double pace() {
    double longest = LONGEST_STEP * firstStep * Math.max(1, firstGamma / gamma);
    double way = Vectors.distance(y, z);
    return eta * way > longest ? longest / way : eta;
  }

  /** Takes the samples that are due once so many rounds are done. */
  private void passTo(int round) {
    while (epoch.nextSample() <= round) {
      epoch.sample(y, z, point.g);
      links.values().forEach(Totals::sample);
      if (epoch.opensVote()) {
        double size = Vectors.norm(z) + Vectors.norm(w) / gamma;
        vote.open(epoch, Vectors.distance(c, z), size, gamma, eta);
      } else if (epoch.isOver()) {
        endEpoch();
      }
    }
  }

  /**
   * A node whose vote is not full keeps its steps. The nodes may differ in them meanwhile, which
   * moves no fixed point, and the next full vote unites them again.
   */
  private void endEpoch() {
    if (vote.isFull()) {
      Tuning.Decision decision = new Tuning(vote).decide();
      gamma = decision.gamma();
      eta = decision.eta();
      if (decision.start() == Tuning.Start.AT_THE_MEAN) {
        System.arraycopy(epoch.center.mean(), 0, z, 0, z.length);
        links.values().forEach(link -> link.returnToMean(epoch.end()));
      } else if (decision.start() == Tuning.Start.AFRESH) {
        links.values().forEach(link -> link.clear(epoch.end()));
        vote.forgetMoves();
      }
    }
    vote.close();
    // Summing w anew also keeps its rounding errors from piling up.
    Arrays.fill(w, 0);
    links.values().forEach(link -> link.settle(w));
    epoch.beginNext();
    solve();
  }

  @Override
  public double[] x() {
    return y;
  }

  @Override
  public boolean subgradient(double[] into) {
    System.arraycopy(point.g, 0, into, 0, y.length);
    return true;
  }

  @Override
  public void save(Encoder out) {
    out.writeBlock(
        "iterate",
        block -> {
          block.writeDouble(gamma);
          block.writeDouble(eta);
          block.writeDouble(firstStep);
          block.writeInt(steps);
          Stream.of(w, z, y, point.g, c).forEach(block::writeDoubles);
        });
    out.writeBlock("epoch", epoch::save);
    out.writeBlock("vote", vote::save);
    out.writeBlock(
        "links",
        block -> {
          block.writeInt(links.size());
          links.forEach(
              (other, link) -> {
                block.writeInt(other);
                link.save(block);
              });
        });
  }

  @Override
  public void restore(Decoder in) {
    in.readBlock(
        "iterate",
        block -> {
          gamma = block.readDouble();
          eta = block.readDouble();
          firstStep = block.readDouble();
          steps = block.readInt();
          Stream.of(w, z, y, point.g, c).forEach(block::readDoubles);
          point.findSubgradient(gamma);
        });
    in.readBlock("epoch", epoch::restore);
    in.readBlock("vote", vote::restore);
    in.readBlock(
        "links",
        block -> {
          for (int left = block.readCount(Integer.BYTES); left > 0; left--) {
            link(block.readInt()).restore(block);
          }
        });
  }
}
