package org.rfdgm.method.recentered;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Frame;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.method.Steer;
import org.rfdgm.method.centered.CenteredPoint;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A node of {@link Recentered}: Algorithm 1 with κ = 0 around the center z of a {@link
 * CenteredPoint}, which moves part of the way to x in every exchange.
 *
 * <p>An answer that arrives at the end of an epoch scales γ, and its flag sends z and w back to
 * their means over the epoch. Any other answer scales the center's pace.
 */
final class RecenteredNode implements NodeState {
  /** The first and largest share of the way to x that a center moves in one exchange. */
  static final double FULL_PACE = 1.0 / 3;

  private static final double ALPHA = 0.9;

  private final CenteredPoint point;
  private final double inertia;
  private final boolean alone;
  private final Frame frame;
  private final double[] y;
  private final double[] w;
  private final double[] z;
  private final NodeEpoch epoch;
  private double gamma;
  private double pace = FULL_PACE;

  private int round;
  private double @Nullable [] message;

  /**
   * The regularizer weighs {@code inertia} times γ. A node that is {@code alone} is the whole
   * network, and steps without neighbors.
   */
  RecenteredNode(Site site, double gamma, double inertia, boolean alone) {
    point = new CenteredPoint(site);
    frame = site.problem().frame();
    this.gamma = gamma;
    this.inertia = inertia;
    this.alone = alone;
    y = point.y;
    w = point.w;
    z = point.z;
    epoch = new NodeEpoch(y.length);
    solve();
    epoch.begin(epoch.end(), z, w, point.g);
  }

  @Override
  public double[] send(Neighbors neighbors, int k) {
    if (message == null) {
      message = y.clone();
    }
    return message;
  }

  @Override
  public void receive(Neighbors neighbors) {
    for (int j = 0; j < neighbors.size(); j++) {
      double rate = ALPHA * gamma * neighbors.weight(j);
      double[] theirs = neighbors.heard(j);
      for (int k = 0; k < w.length; k++) {
        w[k] -= rate * (y[k] - theirs[k]);
      }
    }
    recenter();
    passTo(neighbors.round() + 1);
  }

  /** The center rests: moving with no word from others, it would run off to the node's optimum. */
  @Override
  public void idle(int from, int to) {
    for (int done = from + 1; alone && done <= to; done++) {
      recenter();
      passTo(done);
    }
    passTo(to);
  }

  @Override
  public void rest(int from, int to) {
    passTo(to);
  }

  @Override
  public void steer(Steer steer) {
    if (round != epoch.end()) {
      pace *= steer.factor();
      return;
    }
    if (steer.flag()) {
      epoch.returnToMean(z, w);
    }
    gamma *= steer.factor();
    solve();
  }

  private void recenter() {
    for (int k = 0; k < z.length; k++) {
      z[k] += pace * (y[k] - z[k]);
    }
    solve();
  }

  private void solve() {
    point.solve(gamma * inertia);
    message = null;
  }

  /** Shows the epoch the present state, once for each check up to a round. */
  private void passTo(int to) {
    for (int check = round / Supervisor.PERIOD + 1; check <= to / Supervisor.PERIOD; check++) {
      epoch.add(check * Supervisor.PERIOD, y, z, w, point.g);
    }
    round = to;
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

  /** Returns y, unless that is x, and the epoch's report. */
  @Override
  public double[] extras() {
    int own = frame.isPlain() ? 0 : y.length;
    double[] extras = epoch.report(round, own);
    System.arraycopy(y, 0, extras, 0, own);
    return extras;
  }

  @Override
  public void save(Encoder out) {
    out.writeBlock(
        "iterate",
        block -> {
          block.writeDouble(gamma);
          block.writeDouble(pace);
          block.writeInt(round);
          Stream.of(y, w, z).forEach(block::writeDoubles);
        });
    out.writeBlock("epoch", epoch::save);
  }

  @Override
  public void restore(Decoder in) {
    in.readBlock(
        "iterate",
        block -> {
          gamma = block.readDouble();
          pace = block.readDouble();
          round = block.readInt();
          Stream.of(y, w, z).forEach(block::readDoubles);
          point.findSubgradient(gamma * inertia);
        });
    in.readBlock("epoch", epoch::restore);
    in.readBlock("plain iterate", this::restorePlain);
  }

  /** Goes on from x, w and z in plain coordinates, with the first γ and pace. */
  private void restorePlain(Decoder in) {
    int epochEnd = in.readInt();
    round = in.readInt();
    double[] x = new double[y.length];
    Stream.of(x, w, z).forEach(in::readDoubles);
    System.arraycopy(frame.coordinates(x), 0, y, 0, y.length);
    System.arraycopy(frame.coordinates(z), 0, z, 0, y.length);
    frame.metric().whitenGradient(w);
    point.findSubgradient(gamma * inertia);
    epoch.begin(epochEnd, z, w, point.g);
  }
}
