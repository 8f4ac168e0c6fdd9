package org.rfdgm.method.push;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
 *
 * <p>w is the sum over the links of what the node took less what it gave. If it leaves out the
 * links to nodes that its {@link ChangeWatch} finds gone, and the others do so too, the w of those
 * who remain add up to 0 again. The totals are kept, so nothing is lost if such a node is heard
 * again.
 */
final class PushNode implements NodeState {
  /** The part of its spare mass that a node shares in one round. */
  private static final double SHARED = 0.7;

  /** RFDGM's step on a link that works both ways. It adds to the sharing, so both are below 1. */
  private static final double ALPHA = 0.4;

  /** The center's longest step, in multiples of the longest first step of any node. */
  private static final double LONGEST_STEP = 2;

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

  /** Null in a run without changes, in which no silence is ever too long. */
  private final @Nullable ChangeWatch watch;

  /** The latest change that the epochs have followed. */
  private int followed;

  /** By the other node. Sorted, so that sums over them have the same bits after a resume. */
  private final Map<Integer, Totals> links = new TreeMap<>();

  private double gamma;
  private double eta = Tuning.LARGEST_ETA;

  /** The largest ‖y − z‖ in round 0 that the node has heard of. */
  private double firstStep = Double.POSITIVE_INFINITY;

  /** The rounds in which the node has heard something. */
  private int steps;

  PushNode(Site site, double gamma, int nodes, boolean changes) {
    watch = changes ? new ChangeWatch() : null;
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
    passTo(neighbors.round());
    int other = neighbors.index(k);
    Totals link = link(other);
    if (watch != null && watch.send(other, neighbors.round())) {
      link.count(1, w);
    }
    if (counts(other)) {
      link.give(SHARED * gamma / (1 + neighbors.outDegree()), y, z, w);
    }
    double[] message = Arrays.copyOf(c, 2 * c.length + scalars());
    link.post(message, c.length);
    message[2 * c.length] = firstStep;
    if (watch != null) {
      watch.post(message, 2 * c.length + 1);
    }
    vote.post(message);
    return message;
  }

  /**
   * Epochs must end together, so they count time. A node that has missed rounds catches up first.
   */
  @Override
  public boolean countsRoundsOfTheClock() {
    return true;
  }

  /** A message ends in the first step, the news of changes, and the vote. */
  @Override
  public int scalars() {
    return 1 + (watch == null ? 0 : ChangeWatch.NUMBERS) + Vote.NUMBERS;
  }

  @Override
  public void receive(Neighbors neighbors) {
    passTo(neighbors.round());
    steps++;
    Arrays.fill(scratch, 0);
    int fresh = 0;
    // From the back, so that of several messages from one node only the newest counts.
    for (int j = neighbors.size() - 1; j >= 0; j--) {
      double[] message = neighbors.heard(j);
      Totals link = link(neighbors.index(j));
      if (watch != null
          && watch.hear(neighbors.index(j), neighbors.round(), message, 2 * c.length + 1)) {
        link.count(1, w);
      }
      if (link.take(message, c.length, neighbors.sentIn(j), w)) {
        link.evenOut(ALPHA * gamma * neighbors.weight(j), c, message, steps, w);
        for (int k = 0; k < c.length; k++) {
          scratch[k] += message[k] - c[k];
        }
        fresh++;
        firstStep = Math.max(firstStep, message[2 * c.length]);
        if (neighbors.sentIn(j) >= epoch.start()) {
          vote.hear(message);
          if (watch != null) {
            watch.hearVoters(message, 2 * c.length + 1);
          }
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
    followChange(neighbors.round());
    passTo(neighbors.round() + 1);
  }

  @Override
  public void idle(int from, int to) {
    for (int round = from; alone && round < to; round++) {
      stepAlone();
      passTo(round + 1);
    }
    passTo(to);
  }

  @Override
  public void changed(int round, boolean joined) {
    double[] before = y.clone();
    point.solve(gamma);
    double shift = Vectors.distance(y, before);
    // The optimum may now lie much further off than the first steps went.
    firstStep = Math.max(firstStep, shift / Math.max(1, firstGamma / gamma));
    aim();
    if (watch != null) {
      if (joined) {
        watch.comeBack(round);
      }
      watch.shift(shift, round);
      followChange(round);
    }
  }

  /** Starts the epochs anew if the node has learnt of a later change. */
  private void followChange(int round) {
    if (watch != null && watch.latest() > followed) {
      followed = watch.latest();
      if (epoch.restart(followed, round)) {
        closeVote();
      }
    }
  }

  private boolean counts(int other) {
    return watch == null || !watch.isGone(other);
  }

  private Totals link(int other) {
    return links.computeIfAbsent(other, key -> new Totals(z.length));
  }

  private void solve() {
    point.solve(gamma);
    aim();
  }

  private void aim() {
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

  /** Takes the samples and ends the silences that are due once so many rounds are done. */
  private void passTo(int round) {
    while (true) {
      long deadline = watch == null ? Long.MAX_VALUE : watch.nextDeadline();
      if (epoch.nextSample() <= Math.min(round, deadline)) {
        sample();
      } else if (watch == null || deadline > round) {
        return;
      } else if (watch.giveUp(other -> link(other).count(-1, w))) {
        solve();
        followChange((int) deadline);
      }
    }
  }

  private void sample() {
    if (watch != null && watch.isLeftAlone()) {
      // Only at the samples, so that a long silence neither costs much nor leads far away.
      stepAlone();
    }
    epoch.sample(y, z, point.g);
    links.values().forEach(Totals::sample);
    if (epoch.opensVote()) {
      double size = Vectors.norm(z) + Vectors.norm(w) / gamma;
      vote.open(epoch, Vectors.distance(c, z), size, gamma, eta);
      if (watch != null) {
        watch.openVote(vote);
      }
    } else if (epoch.isOver()) {
      endEpoch();
    }
  }

  private void stepAlone() {
    System.arraycopy(c, 0, z, 0, z.length);
    solve();
  }

  /**
   * A node whose vote is not full keeps its steps. The nodes may differ in them meanwhile, which
   * moves no fixed point, and the next full vote unites them again.
   */
  private void endEpoch() {
    if (epoch.isDisturbed()) {
      vote.forgetMoves();
    } else if (vote.isFull() || (watch != null && watch.isFull(vote))) {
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
    closeVote();
    // Summing w anew also keeps its rounding errors from piling up.
    Arrays.fill(w, 0);
    links.forEach((other, link) -> link.count(counts(other) ? 1 : 0, w));
    epoch.beginNext();
    solve();
  }

  private void closeVote() {
    vote.close();
    links.values().forEach(Totals::forgetSamples);
    if (watch != null) {
      watch.closeVote();
    }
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
    if (watch != null) {
      out.writeBlock("changes", watch::save);
      out.writeBlock(
          "origin",
          block -> {
            block.writeInt(followed);
            epoch.saveOrigin(block);
          });
    }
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
    if (watch != null) {
      in.readBlock("changes", watch::restore);
      in.readBlock(
          "origin",
          block -> {
            followed = block.readInt();
            epoch.restoreOrigin(block);
          });
    }
    in.readBlock(
        "links",
        block -> {
          for (int left = block.readCount(Integer.BYTES); left > 0; left--) {
            link(block.readInt()).restore(block);
          }
        });
  }

  @Override
  public boolean isGradient(int vector) {
    return vector == 1;
  }
}
